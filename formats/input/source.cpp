#include "formats/input/source.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <optional>

#include "formats/input/text.hpp"
#include "quadrille/error.hpp"

namespace quadrille {
namespace {

constexpr char32_t byte_order_mark = 0xfeff;

struct WideEncoding {
    std::size_t unit_bytes;
    bool big_endian;

    char32_t unit_at(std::string_view bytes, std::size_t offset) const {
        char32_t unit = 0;
        for (std::size_t i = 0; i < unit_bytes; ++i) {
            const std::size_t next = offset + (big_endian ? i : unit_bytes - 1 - i);
            unit = unit << 8 | static_cast<unsigned char>(bytes[next]);
        }
        return unit;
    }
};

/// Detects UTF-32 or UTF-16, by a byte-order mark or because most of the first units are ASCII.
std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
    for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
        const std::size_t units = std::min<std::size_t>(bytes.size() / encoding.unit_bytes, 256);
        if (units == 0) continue;
        if (encoding.unit_at(bytes, 0) == byte_order_mark) return encoding;
        std::size_t ascii = 0;
        for (std::size_t i = 0; i < units; ++i) {
            const char32_t unit = encoding.unit_at(bytes, i * encoding.unit_bytes);
            ascii += unit >= '\t' && unit < 0x7f;
        }
        if (units >= 2 && 2 * ascii > units) return encoding;
    }
    return std::nullopt;
}

void append_code_point(std::string& out, char32_t point) {
    utf8proc_uint8_t bytes[4];
    out.append(bytes, bytes + utf8proc_encode_char(static_cast<utf8proc_int32_t>(point), bytes));
}

char32_t from_windows_1252(unsigned char byte) {
    constexpr std::u16string_view from_0x80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
    static_assert(from_0x80.size() == 32);
    return byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

bool has_high_bytes(std::string_view bytes) {
    unsigned char seen = 0;
    for (const char byte : bytes) seen |= static_cast<unsigned char>(byte);
    return seen >= 0x80;
}

}  // namespace

Source::Source(Bytes bytes, std::string name)
    : bytes_(unpack(std::move(bytes), name)), name_(std::move(name)) {
    decode_wide();
    // DOS ends a file with Ctrl-Z.
    if (text().ends_with('\x1a')) bytes_.resize(bytes_.size() - 1);
    unify_line_ends();
    if (const std::size_t zero = text().find('\0'); zero != std::string_view::npos) {
        fail(begin() + zero, "a zero byte: this is a binary or damaged file, not text");
    }
    if (has_high_bytes(text())) decode_narrow();
    bytes_.seal();
    if (std::ranges::all_of(text(), is_space)) fail("the file is empty");
}

void Source::decode_wide() {
    const std::string_view bytes = text();
    const auto encoding = wide_encoding_of(bytes);
    if (!encoding) return;
    const std::size_t step = encoding->unit_bytes;
    std::string decoded;
    decoded.reserve(bytes.size() / step);
    for (std::size_t offset = 0; offset < bytes.size(); offset += step) {
        char32_t point = offset + step <= bytes.size() ? encoding->unit_at(bytes, offset) : ~0U;
        if (step == 2 && point >> 10 == 0xd800 >> 10 && offset + 2 * step <= bytes.size()) {
            const char32_t low = encoding->unit_at(bytes, offset += step);
            if (low >> 10 == 0xdc00 >> 10)
                point = 0x10000 + ((point & 0x3ff) << 10) + (low & 0x3ff);
        }
        if (point > 0x10ffff || (point >= 0xd800 && point < 0xe000)) {
            bytes_ = Bytes(decoded);
            fail(end(), fmt::format("the UTF-{} text is damaged or cut short", 8 * step));
        }
        if (point != byte_order_mark) append_code_point(decoded, point);
    }
    bytes_ = Bytes(decoded);
}

void Source::decode_narrow() {
    std::string decoded;
    const char* copied = begin();
    const char* first_invalid = nullptr;
    bool has_utf8 = false;
    for (const char* at = begin(); at < end();) {
        if ((*at & 0x80) == 0) {
            ++at;
            continue;
        }
        utf8proc_int32_t point = 0;
        const auto length =
            utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(at), end() - at, &point);
        has_utf8 |= length > 0;
        if (length > 0 && point != byte_order_mark) {
            at += length;
            continue;
        }
        decoded.append(copied, at);
        if (length <= 0) {
            if (first_invalid == nullptr) first_invalid = at;
            append_code_point(decoded, from_windows_1252(static_cast<unsigned char>(*at)));
        }
        copied = at += std::max<utf8proc_ssize_t>(length, 1);
    }
    if (copied == begin()) return;
    if (first_invalid != nullptr && has_utf8) {
        warn(
            fmt::format("mixes encodings; bytes that are not UTF-8, first on line {}, were read "
                        "as Windows-1252",
                        line_of(first_invalid)));
    } else if (first_invalid != nullptr) {
        note(
            fmt::format("line {} is not UTF-8, so the file was read as Windows-1252; convert "
                        "any other code page with iconv",
                        line_of(first_invalid)));
    }
    bytes_ = Bytes(decoded.append(copied, end()));
}

void Source::unify_line_ends() {
    const std::size_t first = text().find('\r');
    if (first == std::string_view::npos) return;
    bytes_.seal();
    char* out = bytes_.data() + first;
    const char* const stop = end();
    for (const char* at = out; at < stop; ++at) {
        if (*at != '\r') {
            *out++ = *at;
            continue;
        }
        // CR CR LF results from converting a file twice, and is one line end.
        if (at[1] == '\r' && at[2] == '\n') ++at;
        if (at[1] == '\n') ++at;
        *out++ = '\n';
    }
    bytes_.resize(static_cast<std::size_t>(out - begin()));
}

bool Source::has_ending(std::string_view lower) const {
    std::string_view name = name_;
    if (name.ends_with(".gz")) name.remove_suffix(3);
    return name.size() >= lower.size() &&
           is_keyword(name.substr(name.size() - lower.size()), lower);
}

std::size_t Source::line_of(const char* place) const {
    return 1 + count_bytes({begin(), place}, '\n');
}

void Source::fail(const char* place, const std::string& cause) const {
    const std::string_view before(begin(), place);
    const std::size_t column = 1 + count_characters(before.substr(before.rfind('\n') + 1));
    throw InputError(name_, line_of(place), column, cause);
}

void Source::fail(const std::string& cause) const { throw InputError(name_, cause); }

void Source::note(const std::string& message) {
    remarks_.push_back({Remark::Kind::note, name_ + ": " + message});
}

void Source::warn(const std::string& message) {
    remarks_.push_back({Remark::Kind::warning, name_ + ": " + message});
}

}  // namespace quadrille
