#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <stdexcept>

#include "core/system/buffer.hpp"
#include "core/system/parallel.hpp"
#include "quadrille/forest.hpp"
#include "quadrille/integer.hpp"

// Labels is a hash table of 2^k slots with linear probing. A slot holds a label's number plus one
// in its low k bits, and the high bits of its hash above them, so a probe seldom reads another
// label.
namespace quadrille {
namespace {

constexpr std::uint64_t each_byte = 0x0101010101010101;
constexpr std::uint64_t top_bits = each_byte * 0x80;
/// How many labels ahead a loop prefetches what it will read, so that the cache misses overlap.
constexpr std::size_t lookahead = 16;
/// A table of up to this many slots fits the cache.
constexpr std::size_t cached_slots = 1 << 16;

template <class Word>
std::uint64_t load_word(const char* bytes) {
    Word word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

/// Applies the rule to eight ASCII characters at once.
std::uint64_t fold_word(std::uint64_t word, LabelRule rule) {
    const auto between = [low_bits = word & ~top_bits, word](unsigned first, unsigned last) {
        const std::uint64_t from_first = low_bits + each_byte * (0x80 - first);
        const std::uint64_t past_last = low_bits + each_byte * (0x7f - last);
        return (from_first & ~past_last & ~word & top_bits) >> 7;
    };
    if (!rule.exact) word += between(' ', ' ') * ('_' - ' ');
    if (rule.ignore_case) word += between('A', 'Z') * ('a' - 'A');
    return word;
}

/// Calls `visit` on words that together cover the text, and may overlap.
template <class Visit>
[[gnu::always_inline]] inline void for_each_word(std::string_view text, Visit visit) {
    const char* bytes = text.data();
    const std::size_t size = text.size();
    if (size >= 8) {
        for (std::size_t i = 0; i + 8 < size; i += 8) visit(load_word<std::uint64_t>(bytes + i));
        visit(load_word<std::uint64_t>(bytes + size - 8));
    } else if (size >= 4) {
        visit(load_word<std::uint32_t>(bytes) | load_word<std::uint32_t>(bytes + size - 4) << 32);
    } else if (size > 0) {
        visit(load_word<std::uint8_t>(bytes) | load_word<std::uint8_t>(bytes + size / 2) << 8 |
              load_word<std::uint8_t>(bytes + size - 1) << 16);
    }
}

/// `same_bytes` and `copy_bytes` are faster than memcmp and memcpy on short labels.
[[gnu::always_inline]] inline bool same_bytes(std::string_view a, std::string_view b) {
    const std::size_t size = a.size();
    if (size != b.size()) return false;
    const auto differ = [&]<class Word>(Word, std::size_t offset) {
        return load_word<Word>(a.data() + offset) ^ load_word<Word>(b.data() + offset);
    };
    if (size < 4)
        return size == 0 || (a[0] == b[0] && a[size / 2] == b[size / 2] && a.back() == b.back());
    if (size <= 8) return (differ(std::uint32_t{}, 0) | differ(std::uint32_t{}, size - 4)) == 0;
    if (size <= 16) return (differ(std::uint64_t{}, 0) | differ(std::uint64_t{}, size - 8)) == 0;
    return a == b;
}

inline void copy_bytes(std::string_view from, char* to) {
    const std::size_t size = from.size();
    if (size >= 4 && size <= 8) {
        std::memcpy(to, from.data(), 4);
        std::memcpy(to + size - 4, from.data() + size - 4, 4);
    } else {
        std::ranges::copy(from, to);
    }
}

/// The spelling that all matching labels share.
std::string canonical_label(std::string_view label, LabelRule rule) {
    const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE |
                                                        (rule.ignore_case ? UTF8PROC_CASEFOLD : 0));
    std::string result(label);
    if (std::ranges::any_of(label, [](char c) { return (c & 0x80) != 0; })) {
        utf8proc_uint8_t* mapped = nullptr;
        const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(label.data()),
                                       std::ssize(label), &mapped, options);
        const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(mapped, &std::free);
        if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
        if (size >= 0) result.assign(mapped, mapped + size);
    }
    std::size_t kept = 0;
    for (std::size_t i = 0; i < result.size(); ++i) {
        if (result.compare(i, 2, "\u00a0") == 0) result[++i] = ' ';
        result[kept++] = static_cast<char>(fold_word(static_cast<std::uint8_t>(result[i]), rule));
    }
    result.resize(kept);
    return result;
}

[[gnu::always_inline]] inline std::uint32_t hash_words(std::string_view label, LabelRule rule,
                                                       std::uint64_t& bits_seen) {
    // Address space randomisation varies the seed, so that no file can be crafted to collide.
    // Labels are numbered in order of arrival, so no result depends on the seed.
    const auto seed = reinterpret_cast<std::uintptr_t>(&each_byte) * 0xd6e8feb86659fd93;
    const auto mix = [](std::uint64_t value) {
        const UInt128 product = UInt128{value} * 0x9e3779b97f4a7c15;
        return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
    };
    std::uint64_t state = seed + label.size() * 0xa0761d6478bd642f;
    for_each_word(label, [&](std::uint64_t word) {
        bits_seen |= word;
        state = mix(state ^ fold_word(word, rule));
    });
    return static_cast<std::uint32_t>(mix(state));
}

[[gnu::noinline]] std::uint32_t hash_unicode(std::string_view label, LabelRule rule) {
    std::uint64_t bits_seen = 0;
    return hash_words(canonical_label(label, rule), rule, bits_seen);
}

[[gnu::always_inline]] inline std::uint32_t hash_label(std::string_view label, LabelRule rule) {
    std::uint64_t bits_seen = 0;
    const std::uint32_t hash = hash_words(label, rule, bits_seen);
    return (bits_seen & top_bits) == 0 ? hash : hash_unicode(label, rule);
}

[[gnu::noinline]] bool labels_match(std::string_view a, std::string_view b, LabelRule rule) {
    return canonical_label(a, rule) == canonical_label(b, rule);
}

/// The first slot, from a hash's own on, that is empty or holds the same high bits.
[[gnu::always_inline]] inline std::uint32_t likely_slot(const std::vector<std::uint32_t>& slots,
                                                        std::uint32_t hash) {
    const auto mask = static_cast<std::uint32_t>(slots.size() - 1);
    const auto is_other = [&](std::uint32_t slot) {
        return std::uint32_t{slots[slot] != 0} & std::uint32_t{(slots[slot] ^ hash) > mask};
    };
    std::uint32_t slot = hash & mask;
    // A large table is up to half full, so the first steps are taken without a branch.
    if (slots.size() > cached_slots) {
        slot = (slot + is_other(slot)) & mask;
        slot = (slot + is_other(slot)) & mask;
    }
    while (is_other(slot) != 0) slot = (slot + 1) & mask;
    return slot;
}

}  // namespace

inline Index Labels::number_in(std::size_t slot) const {
    return (slots_[slot] & static_cast<std::uint32_t>(slots_.size() - 1)) - 1;
}

[[gnu::always_inline]] inline std::size_t Labels::slot_of(std::string_view label,
                                                          std::uint32_t hash) const {
    const auto mask = static_cast<std::uint32_t>(slots_.size() - 1);
    for (std::uint32_t slot = likely_slot(slots_, hash);; slot = (slot + 1) & mask) {
        if (slots_[slot] == 0) return slot;
        if ((slots_[slot] ^ hash) > mask) continue;
        const Index number = number_in(slot);
        const std::string_view known = (*this)[number];
        if (same_bytes(known, label)) return slot;
        if (hashes_[number] == hash && labels_match(known, label, rule_)) return slot;
    }
}

void Labels::grow_slots(std::size_t labels) {
    if (2 * labels <= slots_.size()) return;
    if (labels > std::size_t{1} << 31) throw std::length_error("too many labels");
    // Each collision costs a mispredicted branch, so a table that fits the cache is kept sparse.
    const std::size_t wanted =
        std::max(2 * labels, std::min<std::size_t>(8 * labels, cached_slots));
    slots_ = large_vector<std::uint32_t>(std::bit_ceil(wanted));
    const auto mask = static_cast<std::uint32_t>(slots_.size() - 1);
    for (Index number = 0; number < size(); ++number) {
        std::uint32_t slot = hashes_[number] & mask;
        while (slots_[slot] != 0) slot = (slot + 1) & mask;
        slots_[slot] = (hashes_[number] & ~mask) | (number + 1);
    }
}

void Labels::reserve(std::size_t labels, std::size_t bytes) {
    grow_slots(labels);
    reserve_large(text_, bytes);
    reserve_large(ends_, labels);
    reserve_large(hashes_, labels);
}

[[gnu::always_inline]] inline Index Labels::add_hashed(std::string_view label, std::uint32_t hash) {
    const std::size_t slot = slot_of(label, hash);
    if (slots_[slot] != 0) return number_in(slot);
    // `text_` is kept longer than its labels, and grows in small steps within its capacity.
    const std::size_t start = ends_.empty() ? 0 : ends_.back();
    if (label.size() <= text_.size() - start) {
        copy_bytes(label, text_.data() + start);
    } else {
        const std::string copy(label);  // which may be part of the text
        text_.resize(start + copy.size() + std::min<std::size_t>(start + 64, 1 << 14));
        copy_bytes(copy, text_.data() + start);
    }
    ends_.push_back(start + label.size());
    hashes_.push_back(hash);
    slots_[slot] = (hash & ~static_cast<std::uint32_t>(slots_.size() - 1)) | size();
    return size() - 1;
}

Index Labels::add(std::string_view label) {
    grow_slots(std::size_t{size()} + 1);
    return add_hashed(label, hash_label(label, rule_));
}

void Labels::add(std::span<const std::string_view> labels, std::span<Index> numbers) {
    if (labels.size() != numbers.size()) throw std::invalid_argument("one number for each label");
    constexpr std::size_t labels_a_group = 512;
    std::array<std::uint32_t, labels_a_group> hashes;
    for (std::size_t first = 0; first < labels.size(); first += labels_a_group) {
        const std::size_t count = std::min(labels_a_group, labels.size() - first);
        grow_slots(size() + count);
        for (std::size_t i = 0; i < count; ++i) hashes[i] = hash_label(labels[first + i], rule_);
        const auto prefetch = [&](std::size_t i) {
            __builtin_prefetch(&slots_[hashes[i] & (slots_.size() - 1)]);
        };
        for (std::size_t i = 0; i < std::min(lookahead, count); ++i) prefetch(i);
        for (std::size_t i = 0; i < count; ++i) {
            prefetch(std::min(i + lookahead, count - 1));
            numbers[first + i] = add_hashed(labels[first + i], hashes[i]);
        }
    }
}

Index Labels::find(std::string_view label) const {
    return slots_.empty() ? no_index : number_in(slot_of(label, hash_label(label, rule_)));
}

std::vector<Index> Labels::find_all(const Labels& other) const {
    std::vector<Index> numbers(other.size(), no_index);
    if (size() == 0) return numbers;
    std::vector<std::uint32_t> rehashed;
    for (Index label = 0; label < other.size() && other.rule_ != rule_; ++label) {
        rehashed.push_back(hash_label(other[label], rule_));
    }
    const std::span<const std::uint32_t> hashes = rehashed.empty() ? other.hashes_ : rehashed;
    // The first pass guesses each number from its slot, and the second compares the spellings.
    const auto find_range = [&](std::size_t begin, std::size_t end) {
        const auto ahead = [end](std::size_t label, std::size_t steps) {
            return std::min(label + steps * lookahead, end - 1);
        };
        for (std::size_t label = begin; label < end; ++label) {
            __builtin_prefetch(&slots_[hashes[ahead(label, 2)] & (slots_.size() - 1)]);
            numbers[label] = std::min(number_in(likely_slot(slots_, hashes[label])), size() - 1);
        }
        for (std::size_t label = begin; label < end; ++label) {
            __builtin_prefetch(&ends_[numbers[ahead(label, 2)]]);
            __builtin_prefetch((*this)[numbers[ahead(label, 1)]].data());
            if (same_bytes((*this)[numbers[label]], other[label])) continue;
            numbers[label] = number_in(slot_of(other[label], hashes[label]));
        }
    };
    constexpr std::size_t labels_a_task = 1 << 14;
    parallel_for((numbers.size() + labels_a_task - 1) / labels_a_task, [&](auto task, unsigned) {
        find_range(task * labels_a_task, std::min(numbers.size(), (task + 1) * labels_a_task));
    });
    return numbers;
}

}  // namespace quadrille
