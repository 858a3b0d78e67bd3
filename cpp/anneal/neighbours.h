#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "model/checkpoint.h"

namespace mdgp {

// The same number of near neighbours for each element.
struct Neighbours {
    int count = 0;
    std::vector<int> lists;

    int const* of(int u) const { return lists.data() + std::size_t(u) * count; }
};

inline constexpr int most_neighbours = 24;

// The nearest by distance(u, v), among all. Of equally near ones, those just after u come first,
// so that a crowd of duplicates does not all name the same few.
template <class Distance>
Neighbours nearest_neighbours(int n, Distance distance, Checkpoint const& checkpoint) {
    Neighbours found{std::min(n - 1, most_neighbours), {}};
    using Entry = std::pair<decltype(distance(0, 0)), int>;
    std::vector<Entry> nearest;
    for (int u = 0; u < n && found.count > 0; ++u) {
        nearest.clear();
        auto const after = [&](int step) { return u + step - (u + step < n ? 0 : n); };
        for (int step = 1; step <= found.count; ++step)
            nearest.emplace_back(distance(u, after(step)), step);
        std::sort(nearest.begin(), nearest.end());
        for (int step = found.count + 1; step < n; ++step) {
            Entry const entry(distance(u, after(step)), step);
            if (entry.first >= nearest.back().first) continue;
            int k = found.count - 1;
            for (; k > 0 && entry.first < nearest[k - 1].first; --k) nearest[k] = nearest[k - 1];
            nearest[k] = entry;
        }
        for (Entry const& entry : nearest) found.lists.push_back(after(entry.second));
        checkpoint();
    }
    return found;
}

}  // namespace mdgp
