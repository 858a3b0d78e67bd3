#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "model/labels.h"

namespace mdgp {

// The user's own n × n distances, symmetric with a zero diagonal. The caller keeps them alive.
struct Distances {
    double const* values;
    int n;

    double const* row(int u) const { return values + std::size_t(u) * n; }
};

// The sum of distances within groups. Renaming the groups changes no bit of it.
double diversity(Distances distances, Labels const& labels);

// Sums of this many distances of this size stay finite.
inline constexpr double largest_distance = 1e280;

// Zeroes the diagonal and averages d(u, v) with d(v, u), in place. Stops at, and returns, a pair
// that is not finite, is beyond `largest_distance`, or differs by more than rounding explains.
std::optional<std::pair<int, int>> symmetrize(double* values, int n);

// Whether `symmetrize` would neither change nor refuse anything.
bool is_clean(Distances distances);

// Calls visit(u, v) for each u < v, in tiles that keep both d(u, v) and d(v, u) in the cache.
template <class Visit>
void for_each_pair(int n, Visit visit) {
    constexpr int tile = 32;
    for (int top = 0; top < n; top += tile)
        for (int left = top; left < n; left += tile)
            for (int u = top; u < top + tile; ++u)
                for (int v = left > u ? left : u + 1; v < left + tile && v < n; ++v) visit(u, v);
}

}  // namespace mdgp
