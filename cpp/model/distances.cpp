#include "model/distances.h"

#include <algorithm>
#include <cmath>

namespace mdgp {

double diversity(Distances distances, Labels const& labels) {
    Groups const groups = groups_of(labels, *std::max_element(labels.begin(), labels.end()) + 1);
    std::vector<std::size_t> seen(groups.size());
    double total = 0;
    for (int u = 0; u < distances.n; ++u) {
        auto const& group = groups[labels[u]];
        double const* row = distances.row(u);
        double sum = 0;
        for (std::size_t k = ++seen[labels[u]]; k < group.size(); ++k) sum += row[group[k]];
        total += sum;
    }
    return total;
}

std::optional<std::pair<int, int>> symmetrize(double* values, int n) {
    // A few units in the last place of a float32. Near zero, the error of a distance found by
    // cancellation follows the size of its neighbours, so the typical size counts too.
    constexpr double rounding = 1e-6;
    auto const at = [&](int u, int v) -> double& { return values[std::size_t(u) * n + v]; };
    std::vector<double> sample;
    for (int u = 1; u < n; ++u)
        if (std::isfinite(at(u, u / 2))) sample.push_back(std::abs(at(u, u / 2)));
    std::sort(sample.begin(), sample.end());
    double const typical = sample.empty() ? 0 : sample[(sample.size() - 1) / 2];

    std::optional<std::pair<int, int>> fault;
    for_each_pair(n, [&](int u, int v) {
        double const above = at(u, v), below = at(v, u), size = std::abs(above);
        if (above == below && size <= largest_distance) return;
        if (size <= largest_distance && std::abs(above - below) <= rounding * (size + typical))
            at(u, v) = at(v, u) = (above + below) / 2;
        else if (!fault || std::pair(u, v) < *fault)
            fault = {u, v};
    });
    for (int u = 0; u < n; ++u) at(u, u) = 0;
    return fault;
}

bool is_clean(Distances distances) {
    bool clean = true;
    for (int u = 0; u < distances.n; ++u) clean &= distances.row(u)[u] == 0;
    for_each_pair(distances.n, [&](int u, int v) {
        double const d = distances.row(u)[v];
        clean &= (d == distances.row(v)[u]) & (std::abs(d) <= largest_distance);
    });
    return clean;
}

}  // namespace mdgp
