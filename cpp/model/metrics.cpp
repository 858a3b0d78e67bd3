#include "model/metrics.h"

#include <cmath>

#include "model/distances.h"

namespace mdgp {
namespace {

// Four running sums hide the latency of an addition, in an order that no compiler may change.
template <class Term>
double sum_over(double const* a, double const* b, int columns, Term term) {
    double sums[4] = {};
    int k = 0;
    for (; k + 4 <= columns; k += 4)
        for (int lane = 0; lane < 4; ++lane) sums[lane] += term(a[k + lane] - b[k + lane]);
    for (; k < columns; ++k) sums[0] += term(a[k] - b[k]);
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

double distance(Features features, Metric metric, int u, int v) {
    double const *a = features.row(u), *b = features.row(v);
    if (metric == Metric::manhattan)
        return sum_over(a, b, features.columns, [](double x) { return std::abs(x); });
    double const squares = sum_over(a, b, features.columns, [](double x) { return x * x; });
    return metric == Metric::euclidean ? std::sqrt(squares) : squares;
}

}  // namespace

void pairwise_distances(Features features, Metric metric, double* matrix) {
    std::size_t const n = features.n;
    for (std::size_t u = 0; u < n; ++u) matrix[u * n + u] = 0;
    for_each_pair(features.n, [&](int u, int v) {
        matrix[u * n + v] = matrix[v * n + u] = distance(features, metric, u, v);
    });
}

}  // namespace mdgp
