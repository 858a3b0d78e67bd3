#pragma once

#include <algorithm>
#include <functional>

#include "model/distances.h"
#include "model/matrix.h"
#include "model/sizes.h"

namespace mdgp {

// Called after each row of a long set-up; it throws to abandon the work.
using Checkpoint = std::function<void()>;

// What one pass over the distances tells about how to store them.
struct Survey {
    double least, greatest;
    double centre;       // a mean that outliers do not drag
    double spread;       // the typical distance from the centre
    double widest_row;   // the greatest sum of |d − centre| over a row
    double total;        // the sum of |d − centre| over all pairs
    double exact_scale;  // the least power of ten that makes every distance whole, or 0
};

Survey survey(Distances distances, Checkpoint const& checkpoint);

// A distance d is stored as round(scale · d) − offset. With the offset at the centre, an entry of M
// does not grow with the size of its group, so groups of any sizes compare on one scale.
struct FixedPoint {
    int bits;
    double scale;
    Value offset;
    double floor;  // the least distance; any below it are raised to it
};

// The narrowest form that holds the distances exactly or, failing that, resolves their spread.
// No sum or gain within groups of up to `largest` elements overflows it.
FixedPoint choose_fixed_point(Survey const& survey, int n, int largest);

// Calls visit(P{}) with the Precision of that many bits.
template <class Visit>
auto with_precision(int bits, Visit visit) {
    if (bits == 8) return visit(Bits8{});
    if (bits == 16) return visit(Bits16{});
    if (bits == 32) return visit(Bits32{});
    return visit(Bits64{});
}

inline Value nearest_whole(double x) { return Value(x + (x < 0 ? -0.5 : 0.5)); }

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
