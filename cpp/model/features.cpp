#include "model/features.h"

#include <algorithm>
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

}  // namespace

double Features::distance(int u, int v) const {
    auto const total = [&](auto term, auto finish) {
        double sum = sum_over(row(u), row(v), mixed(), term);
        for (int k = 0; k < categories; ++k)
            if (int const a = codes_of(u)[k], b = codes_of(v)[k]; a != b)
                sum += term(heights[a]) + term(heights[b]);
        if (has_sparse_columns()) sparse.for_differences(u, v, [&](double x) { sum += term(x); });
        if (similar == 0) return finish(sum);
        return finish(sum) - finish(sum_over(row(u) + mixed(), row(v) + mixed(), similar, term));
    };
    auto const as_it_is = [](double sum) { return sum; };
    auto const square = [](double x) { return x * x; };
    if (metric == Metric::manhattan) return total([](double x) { return std::abs(x); }, as_it_is);
    if (metric == Metric::sqeuclidean) return total(square, as_it_is);
    return total(square, [](double sum) { return std::sqrt(sum); });
}

void fill_distances(Features const& features, double* matrix, int first, int last) {
    constexpr int tile = 32;  // Both d(u, v) and d(v, u) stay in the cache.
    std::size_t const n = features.n;
    for (int left = 0; left < last; left += tile) {
        for (int u = first; u < last; ++u) {
            for (int v = left; v < std::min(u, left + tile); ++v) {
                double const distance = features.distance(v, u);
                matrix[u * n + v] = distance;
                matrix[v * n + u] = distance;
            }
        }
    }
    for (int u = first; u < last; ++u) matrix[u * n + u] = 0;
}

}  // namespace mdgp
