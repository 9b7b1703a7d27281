#include "algorithms/cycles/sparse.hpp"

#include <algorithm>

#include "algorithms/cycles/matrices/eigen.hpp"
#include "algorithms/cycles/shared/chunks.hpp"
#include "core/numbers/arithmetic.hpp"

// After eigen.hpp, which configures it.
#include <Eigen/SparseCore>

namespace quadrille::cycles {

Integer count_by_sparse_product(const Graph& graph, const MatrixLayout& layout,
                                std::size_t block_wedges) {
    using Matrix = Eigen::SparseMatrix<std::int32_t, Eigen::RowMajor>;
    const Index rows = layout.row_count();
    if (rows == 0) return 0;
    Matrix matrix(rows, layout.column_count);
    matrix.reserve(Eigen::Index{graph.edge_count()} * layout.diagonals);
    for (Index row = 0; row < rows; ++row) {
        matrix.startVec(row);
        layout.each_entry(graph, row,
                          [&](Index column, Index) { matrix.insertBack(row, column) = 1; });
    }
    matrix.finalize();
    const Matrix transposed = matrix.transpose();

    const std::size_t budget = std::max(block_wedges, std::size_t{rows} + layout.column_count);
    std::vector<Index> block_starts = {0};
    std::size_t wedges = 0;
    for (Index row = 0; row < rows; ++row) {
        const int* starts = transposed.outerIndexPtr();
        layout.each_entry(graph, row, [&](Index column, Index) {
            wedges += starts[column + 1] - starts[column];
        });
        if (wedges < budget && row + 1 < rows) continue;
        block_starts.push_back(row + 1);
        wedges = 0;
    }

    const Integer pairs = sum_over_tasks(block_starts.size() - 1, [&](std::size_t block, unsigned) {
        const Index first = block_starts[block];
        const Matrix part = matrix.middleRows(first, block_starts[block + 1] - first);
        // A result stored by columns spares Eigen one of the two transposes with which it sorts.
        const Eigen::SparseMatrix<std::int32_t> common = part * transposed;
        std::int64_t sum = 0;
        for (Eigen::Index other = 0; other < common.outerSize(); ++other) {
            for (decltype(common)::InnerIterator entry(common, other); entry; ++entry) {
                if (other < first + entry.row()) sum += choose2<std::int64_t>(entry.value());
            }
        }
        return sum;
    });
    return divide_exactly(pairs, layout.diagonals);
}

}  // namespace quadrille::cycles
