#pragma once

#include <cstddef>
#include <cstdint>

#include "model/sparse_rows.h"

namespace mdgp {

// Cosine distance is half the squared Euclidean distance between rows of length 1.
enum class Metric { euclidean, sqeuclidean, manhattan };

// n rows of `columns` numbers. The caller keeps all arrays alive.
//
// A category with many levels would need as many indicator columns, so it comes as one code a row
// instead. Codes run on from one category to the next.
struct Features {
    double const* values;
    int n, columns;
    Metric metric = Metric::euclidean;
    std::int32_t const* codes = nullptr;
    int categories = 0;
    double const* heights = nullptr;  // of each level's indicator
    int levels = 0;
    int similar = 0;         // in this many columns, the last, a group's members are to be alike
    SparseRows sparse = {};  // further mixed columns, which are mostly zeros

    bool has_sparse_columns() const { return sparse.entries() > 0; }
    // The columns that take as long to read as a typical row's numbers do.
    double row_length() const { return columns + 4 * double(sparse.entries()) / n; }
    int mixed() const { return columns - similar; }

    double const* row(int u) const { return values + std::size_t(u) * columns; }
    std::int32_t const* codes_of(int u) const { return codes + std::size_t(u) * categories; }

    // That in the mixed columns, less that in the similar ones. Unlike a BLAS product, it gives the
    // same bits on every machine.
    double distance(int u, int v) const;
};

// Fills a band of an n × n matrix, so that a caller can stop half way: the distances of rows
// `first` to `last` − 1 to all rows before them, and their mirror images.
void fill_distances(Features const& features, double* matrix, int first, int last);

}  // namespace mdgp
