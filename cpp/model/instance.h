#pragma once

#include <algorithm>

#include "model/fixed_point.h"
#include "model/matrix.h"
#include "model/sizes.h"

namespace mdgp {

// A problem as the search sees it: sizes, and distances in fixed point.
template <class P>
struct Instance {
    Sizes sizes;
    Value offset;
    typename P::Distance least;
    Matrix<typename P::Distance> d;

    Instance(Distances distances, Sizes const& bounds, FixedPoint form,
             Checkpoint const& checkpoint)
        : sizes(bounds),
          offset(form.offset),
          least(typename P::Distance(nearest_whole(form.floor * form.scale) - form.offset)),
          d(distances.n, distances.n) {
        int const n = distances.n;
        for (int u = 0; u < n; ++u) {
            double const* given = distances.row(u);
            auto* __restrict row = d[u];
            auto const store = [&](int from, int to) {
                for (int v = from; v < to; ++v)
                    row[v] = typename P::Distance(
                        nearest_whole(std::max(given[v], form.floor) * form.scale) - form.offset);
            };
            store(0, u), row[u] = 0, store(u + 1, n);
            std::fill(row + n, row + d.stride(), 0);
            checkpoint();
        }
    }
};

}  // namespace mdgp
