#pragma once

// Algorithm 8's scan of the swap neighbourhood.
//
// With v in h and u in g, write a(v, g) = M[g][v] − own[v]. By equation 4.4 their swap gains when
// a(u, h) − 2·d(u, v) > −a(v, g). Call the right side the bar. One of the two halves a must then
// exceed the least distance, and on random matrices few do. So:
// - if no half of v does, only the few elements that are drawn to h need a look;
// - otherwise one vector pass covers all u. With few groups, each lane looks up its bar in
//   registers. With many, the pass uses the lowest bar and checks those that clear it.

#include "kernels/kernels.h"
#include "kernels/simd.h"

namespace mdgp {
namespace {

template <class P>
class SwapScan {
    using Sum = typename P::Sum;
    static constexpr int width = lanes<Sum>, reach = permute_reach<Sum>;
    static constexpr Sum unreachable = Sum(~std::uint64_t(0) >> (65 - 8 * sizeof(Sum)));

public:
    explicit SwapScan(StateView<P> const& view) : s(view) {
        for (int g = 0; g < s.m && g < listed_groups; ++g) drawn_[g].count = unknown;
    }

    Pair first(Pair start, int end, Sum const* slack) {
        // In short rows a list saves less than it costs.
        bool const listing = s.n > 8 * width && s.m <= listed_groups;
        for (int v = start.v, from = start.u; v < end;) {
            int const block = v / width * width;
            auto own = load<Sum>(s.own + block);
            if (slack)
                own = larger(own - load<Sum>(slack + block), broadcast<Sum>(-unreachable / 2));
            Sum lowest[width], owns[width];
            store(lowest, own - best_other_sums(block)), store(owns, own);
            for (; v < end && v < block + width; ++v, from = v + 1) {
                Sum const bar = lowest[v - block];
                own_ = owns[v - block];
                bool const listed = listing && -bar <= s.least && list_drawn(s.labels[v], v + 1);
                int const u = listed ? partner_in_list(v, from, bar) : partner_in_row(v, from, bar);
                if (u < s.n) return {v, u};
            }
        }
        return {end, end + 1};
    }

private:
    static constexpr int listed_groups = 64, longest_list = 24, unknown = -1;

    // The elements u drawn to one group h: those with a(u, h) above the least distance.
    struct Drawn {
        int count;
        Value top;  // the greatest of the margins
        struct {
            Sum const* sums;  // of u's group
            Value margin;     // a(u, h) − 2 · least
            int u;
        } entries[longest_list];
    };

    Sum const* row(int g) const { return s.sums + g * s.stride; }

    bool gains(int v, int u) const {
        return Value(row(s.labels[u])[v]) - own_ + row(s.labels[v])[u] - s.own[u] >
               2 * Value(s.d[v * s.stride + u]);
    }

    // The greatest M[g][v] over other groups g, for one vector of elements v.
    Vector<Sum> best_other_sums(int block) const {
        auto const labels = load<Sum>(s.labels + block);
        auto best = labels == 0 ? load<Sum>(row(1) + block) : load<Sum>(row(0) + block);
        for (int g = 1; g < s.m; ++g)
            best = labels == Sum(g) ? best : larger(best, load<Sum>(row(g) + block));
        return best;
    }

    // Returns false if they are too many. A list holds for the rest of the scan, which ends at the
    // first move.
    bool list_drawn(Sum h, int start) {
        if (drawn_[h].count == unknown) collect_drawn(h, start);
        return drawn_[h].count < longest_list;
    }

    [[gnu::noinline]] void collect_drawn(Sum h, int start) {
        Sum const *const sums = row(h), *const own = s.own, *const labels = s.labels;
        auto const least = broadcast(s.least), never = broadcast(unreachable);
        int count = 0;
        Value top = -Value(s.least);
        for_each_hit<width>(
            start, s.n,
            [=](int x) {
                return greater(load<Sum>(sums + x) - load<Sum>(own + x),
                               load<Sum>(labels + x) == h ? never : least);
            },
            [&](int u) {
                Value const margin = Value(sums[u]) - own[u] - 2 * s.least;
                drawn_[h].entries[count] = {row(labels[u]), margin, u};
                top = margin > top ? margin : top;
                return ++count < longest_list;
            });
        drawn_[h].count = count, drawn_[h].top = top;
    }

    int partner_in_list(int v, int start, Sum lowest_bar) const {
        Drawn const& drawn = drawn_[s.labels[v]];
        if (drawn.top <= lowest_bar) return s.n;
        Value const own = own_;
        for (int k = 0; k < drawn.count; ++k) {
            auto const& [sums, margin, u] = drawn.entries[k];
            if (margin + sums[v] > own && u >= start && gains(v, u)) return u;
        }
        return s.n;
    }

    template <class Bars>
    [[gnu::always_inline]] int pass(int v, int start, Bars bars) const {
        Sum const* const sums = row(s.labels[v]);
        auto const* const d = s.d + v * s.stride;
        Mask wanted = ~Mask(0) << start % width;
        for (int x = start / width * width, n = s.n; x < n; x += width, wanted = ~Mask(0)) {
            auto const distance = load<Sum>(d + x);
            Mask hits = greater(load<Sum>(sums + x) - load<Sum>(s.own + x) - distance - distance,
                                bars(load<Sum>(s.labels + x)));
            for (hits &= wanted; __builtin_expect(hits != 0, 0); hits &= hits - 1)
                if (int const u = x + first_lane(hits); u < n && gains(v, u)) return u;
        }
        return s.n;
    }

    template <int parts>
    [[gnu::always_inline]] int pass_with_exact_bars(int v, int start) {
        Sum const own = own_, *column = s.sums + v;
        for (int g = 0, m = s.m; g < m; ++g, column += s.stride) bars_[g] = Sum(own - *column);
        bars_[s.labels[v]] = unreachable;
        return pass(v, start, [&](auto labels) { return look_up<parts>(bars_, labels); });
    }

    int partner_in_row(int v, int start, Sum lowest_bar) {
        if constexpr (reach > 0)
            if (s.m <= reach && s.n <= 16 * width) return pass_with_exact_bars<1>(v, start);
        return partner_in_long_row(v, start, lowest_bar);
    }

    [[gnu::noinline]] int partner_in_long_row(int v, int start, Sum lowest_bar) {
        // The hardware would fetch the row only once the pass has stalled on it.
        for (int x = start; x < s.n && x < start + 512; x += 64 / int(sizeof(*s.d)))
            __builtin_prefetch(s.d + v * s.stride + x);
        Sum const h = s.labels[v];
        if constexpr (reach > 0) {
            if (s.m <= reach) return pass_with_exact_bars<1>(v, start);
            if (s.m <= 2 * reach) return pass_with_exact_bars<2>(v, start);
            if (s.m <= 3 * reach) return pass_with_exact_bars<3>(v, start);
            if (s.m <= 4 * reach) return pass_with_exact_bars<4>(v, start);
        }
        auto const never = broadcast(unreachable), lowest = broadcast(lowest_bar);
        return pass(v, start, [&](auto labels) { return labels == h ? never : lowest; });
    }

    StateView<P> const s;
    Sum own_ = 0;  // of the element v under scan, less its slack
    alignas(64) Sum bars_[4 * width] = {};
    Drawn drawn_[listed_groups];
};

template <class P>
Pair first_swap(StateView<P> const& state, Pair start, int end, typename P::Sum const* slack) {
    return SwapScan<P>(state).first(start, end, slack);
}

}  // namespace
}  // namespace mdgp
