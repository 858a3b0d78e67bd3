#pragma once

#include <cmath>
#include <numeric>

#include "model/instance.h"
#include "search/random.h"

namespace mdgp {

// How unlike the distances of an element are to those of its nearest neighbour, relative to any
// other element's: about 1 in a random matrix, and near 0 between points in a few dimensions.
template <class P>
double roughness(Instance<P> const& instance) {
    int const n = instance.sizes.n();
    Random random(0);
    std::vector<double> gaps;
    auto const unlikeness = [&](int u, int v) {
        gaps.clear();
        for (int x = 0; x < n; x += 1 + n / 256)
            gaps.push_back(double(instance.d[u][x]) - double(instance.d[v][x]));
        // Medians and trimming, lest an outlying element or one huge entry decide.
        auto const middle = gaps.begin() + std::ptrdiff_t(gaps.size() / 2);
        std::nth_element(gaps.begin(), middle, gaps.end());
        double const median = *middle;
        for (double& gap : gaps) gap = std::abs(gap - median);
        std::sort(gaps.begin(), gaps.end());
        return std::accumulate(gaps.begin(), gaps.end() - std::ptrdiff_t(gaps.size() / 50), 0.0);
    };
    double near = 0, any = 0;
    for (int sample = 0; sample < 24; ++sample) {
        int const u = random.below(n), other = (u + 1 + random.below(n - 1)) % n;
        int nearest = other;
        for (int v = 0; v < n; ++v)
            if (v != u && instance.d[u][v] < instance.d[u][nearest]) nearest = v;
        near += unlikeness(u, nearest), any += unlikeness(u, other);
    }
    return any > 0 ? near / any : 1;
}

}  // namespace mdgp
