#pragma once

#include <cstddef>

namespace mdgp {

// Cosine distance is half the squared Euclidean distance between rows of length 1.
enum class Metric { euclidean, sqeuclidean, manhattan };

// n rows of `columns` numbers. The caller keeps them alive.
struct Features {
    double const* values;
    int n, columns;

    double const* row(int u) const { return values + std::size_t(u) * columns; }
};

// Fills an n × n matrix. Unlike a BLAS product, it gives the same bits on every machine.
void pairwise_distances(Features features, Metric metric, double* matrix);

}  // namespace mdgp
