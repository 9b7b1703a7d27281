#include "methods/batch/pairs.hpp"

#include "core/numbers/arithmetic.hpp"

namespace quadrille {
namespace {

std::uint64_t pairs_before_row(const BatchPairs& pairs, std::uint64_t first) {
    const std::uint64_t columns = pairs.seconds.size();
    if (pairs.pairing == Pairing::within) return choose2(columns) - choose2(columns - first);
    return pairs.pairing == Pairing::across ? first * columns : first;
}

}  // namespace

std::uint64_t BatchPairs::size() const { return pairs_before_row(*this, firsts.size()); }

std::size_t BatchPairs::row_begin(std::size_t first) const {
    if (pairing == Pairing::across) return 0;
    return pairing == Pairing::within ? first + 1 : first;
}

std::size_t BatchPairs::row_end(std::size_t first) const {
    return pairing == Pairing::in_step ? first + 1 : seconds.size();
}

std::uint64_t BatchPairs::number_of(std::size_t first, std::size_t second) const {
    return pairs_before_row(*this, first) + (second - row_begin(first));
}

void BatchPairs::name_pairs(std::uint64_t begin, std::span<Comparison> pairs) const {
    std::size_t first = 0;
    for (std::size_t past = firsts.size(); past - first > 1;) {
        const std::size_t middle = first + (past - first) / 2;
        (pairs_before_row(*this, middle) <= begin ? first : past) = middle;
    }
    std::size_t second = row_begin(first) + (begin - pairs_before_row(*this, first));
    for (Comparison& pair : pairs) {
        if (second == row_end(first)) second = row_begin(++first);
        pair.first = first;
        pair.second = second++;
    }
}

std::vector<TaxonTree> BatchPairs::all_trees() const {
    std::vector<TaxonTree> trees = firsts;
    if (pairing != Pairing::within) trees.insert(trees.end(), seconds.begin(), seconds.end());
    return trees;
}

}  // namespace quadrille
