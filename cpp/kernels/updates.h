#pragma once

// Equation 4.3: a move changes two rows of M, in one pass.

#include "kernels/kernels.h"
#include "kernels/simd.h"

namespace mdgp {
namespace {

// Adds change(x) to one group's sums and to those of its members in `own`.
template <class P, class Change>
void shift_row(StateView<P> const s, int g, Change change) {
    using Sum = typename P::Sum;
    Sum* const row = s.sums + g * s.stride;
    for (int x = 0; x < s.n; x += lanes<Sum>) {
        auto const sums = load<Sum>(row + x) + change(x);
        store(row + x, sums);
        store(s.own + x, load<Sum>(s.labels + x) == Sum(g) ? sums : load<Sum>(s.own + x));
    }
}

// Takes change(x) from one group's sums and adds it to another's.
template <class P, class Change>
void shift_rows(StateView<P> const s, int from, int to, Change change) {
    using Sum = typename P::Sum;
    Sum* const source = s.sums + from * s.stride;
    Sum* const target = s.sums + to * s.stride;
    for (int x = 0; x < s.n; x += lanes<Sum>) {
        auto const amount = change(x), labels = load<Sum>(s.labels + x);
        auto const less = load<Sum>(source + x) - amount, more = load<Sum>(target + x) + amount;
        auto const own = labels == Sum(from) ? less : load<Sum>(s.own + x);
        store(source + x, less);
        store(target + x, more);
        store(s.own + x, labels == Sum(to) ? more : own);
    }
}

template <class P>
void join(StateView<P> const& s, int u, int g) {
    shift_row(s, g, [d = s.d + u * s.stride](int x) { return load<typename P::Sum>(d + x); });
}

template <class P>
void leave(StateView<P> const& s, int u, int g) {
    shift_row(s, g, [d = s.d + u * s.stride](int x) { return -load<typename P::Sum>(d + x); });
}

template <class P>
void move(StateView<P> const& s, int u, int from, int to) {
    shift_rows(s, from, to,
               [d = s.d + u * s.stride](int x) { return load<typename P::Sum>(d + x); });
}

template <class P>
void swap(StateView<P> const& s, int u, int v) {
    using Sum = typename P::Sum;
    auto const *du = s.d + u * s.stride, *dv = s.d + v * s.stride;
    shift_rows(s, int(s.labels[v]), int(s.labels[u]),
               [=](int x) { return load<Sum>(du + x) - load<Sum>(dv + x); });
}

}  // namespace
}  // namespace mdgp
