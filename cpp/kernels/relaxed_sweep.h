#pragma once

// The inner loop of the relaxed anneal. One pass down the rows of M finds, for a block of elements
// at once, both their own sum (the least) and their best other group (the greatest).
//
// Sums wrap round rather than overflow. On data that the coarse scale does not suit, that costs
// quality, never validity.

#include "kernels/kernels.h"
#include "kernels/simd.h"

namespace mdgp {
namespace {

using Short = std::int16_t;
using Wrapping = std::uint16_t;

inline Vector<Wrapping> load_wrapping(Short const* source) {
    return Vector<Wrapping>(load<Short>(source));
}

// The slope of a group's penalty at half of `twice_size`, less what a place there is worth for the
// pairs that it makes.
inline int price_at(RelaxedView const& s, RelaxedGroup const& group, int twice_size) {
    constexpr int highest = 6000;  // leaves room in 16 bits for the sums and `home`
    int const over = group.multiplier + s.stiffness * (twice_size - 2 * group.upper);
    int const under = group.multiplier + s.stiffness * (twice_size - 2 * group.lower);
    int const worth = int(Value(s.pair_worth) * (twice_size - 2 * s.mean_size) / (2 * s.fine));
    return smaller(highest, larger(-highest, larger(over, 0) + smaller(under, 0) - worth));
}

// Notes the price of a group's next place, and returns by how much it rose.
inline Wrapping update_price(RelaxedView const& s, RelaxedGroup& group) {
    int const before = group.price;
    group.price = price_at(s, group, 2 * group.size + 1);
    return Wrapping(group.price - before);
}

inline void reprice(RelaxedView& s, int g) {
    Short* const row = s.sums + g * s.stride;
    Short const* const weights = s.weights;
    Wrapping const rise = update_price(s, s.groups[g]);
    for (std::ptrdiff_t x = 0, end = rise ? s.stride : 0; x < end; x += lanes<Short>) {
        auto const charged = weights ? load_wrapping(weights + x) * rise : broadcast(rise);
        store(row + x, Vector<Short>(load_wrapping(row + x) - charged));
    }
}

inline void charge(RelaxedView const& s, int g, Short const* amounts, int inside, int outside) {
    Short* const row = s.sums + g * s.stride;
    Short const* const labels = s.labels;
    auto const members = broadcast(Wrapping(inside)), others = broadcast(Wrapping(outside));
    for (std::ptrdiff_t x = 0, end = s.stride; x < end; x += lanes<Short>) {
        auto const price = load<Short>(labels + x) == Short(g) ? members : others;
        store(row + x, Vector<Short>(load_wrapping(row + x) - load_wrapping(amounts + x) * price));
    }
}

// The same elements form a block on every instruction set, so that all make the same moves.
struct alignas(64) Block {
    Short best_group[row_padding];
    Mask hits;
};

inline void scan_block(RelaxedView const& s, int x, Short const* noise, Block& block) {
    constexpr int width = lanes<Short>, parts = row_padding / width;
    Short const* row = s.sums + x;
    Vector<Short> most[parts], least[parts], best[parts], g{};
    for (int k = 0; k < parts; ++k) most[k] = least[k] = load<Short>(row + k * width), best[k] = g;
    for (int left = s.m; --left > 0;) {
        row += s.stride, g += 1;
        for (int k = 0; k < parts; ++k) {
            auto const sums = load<Short>(row + k * width);
            best[k] = sums > most[k] ? g : best[k];
            most[k] = larger(most[k], sums), least[k] = smaller(least[k], sums);
        }
    }
    Mask hits = 0;
    for (int k = 0; k < parts; ++k) {
        int const at = x + k * width;
        auto const tabu = load<Short>(s.tabu + at);
        auto const slack = load_wrapping(noise + at) - load_wrapping(s.inertia + at);
        auto const reach = Vector<Short>(Vector<Wrapping>(most[k]) + slack);
        hits |= greater(tabu > 0 ? least[k] : reach, least[k]) << k * width;
        store(s.tabu + at, larger(tabu - 1, Vector<Short>{}));
        store(block.best_group + k * width, best[k]);
    }
    block.hits = s.n - x < row_padding ? hits & ((Mask(1) << (s.n - x)) - 1) : hits;
}

inline int beyond_bounds(RelaxedGroup const& group) {
    return larger(0, larger(group.size - group.upper, group.lower - group.size));
}

// The loops are built for each case. `weighted`: some units are sets. `given`: a single element
// moves between groups of given sizes; each member then adds 2μ to the price, and the scan's test
// is exact.
template <bool weighted, bool given>
void shift_sums(RelaxedView const& s, int u, int h, int g) {
    Short *const from = s.sums + h * s.stride, *const to = s.sums + g * s.stride;
    std::int8_t const* const d = s.d + u * s.stride;
    int const step = 2 * s.stiffness;
    if (given) s.groups[h].price -= step, s.groups[g].price += step;
    auto const rise_to = broadcast(given ? Wrapping(step) : update_price(s, s.groups[g]));
    auto const rise_from = given ? -rise_to : broadcast(update_price(s, s.groups[h]));
    for (std::ptrdiff_t x = 0, end = s.stride; x < end; x += lanes<Short>) {
        auto const change = Vector<Wrapping>(load<Short>(d + x));
        auto const weight = weighted ? load_wrapping(s.weights + x) : broadcast(Wrapping(1));
        auto const less = load_wrapping(from + x) - (change + rise_from * weight);
        auto const more = load_wrapping(to + x) + (change - rise_to * weight);
        store(from + x, Vector<Short>(less));
        store(to + x, Vector<Short>(more));
    }
    to[u] = Short(to[u] - s.home), from[u] = Short(from[u] + s.home);
}

// The scan only proposes: prices are linear there, and a move since then may have changed the gain.
// A move that no scan has passed may lose on the sums, and still gain by its toll.
template <bool weighted, bool given, bool scanned = true>
void try_move(RelaxedView& s, int u, int g, int noise) {
    int const h = s.labels[u], weight = weighted && !given ? s.weights[u] : 1;
    RelaxedGroup &from = s.groups[h], &to = s.groups[g];
    int gain = s.sums[g * s.stride + u] - s.sums[h * s.stride + u];
    if ((scanned && gain + noise <= s.inertia[u]) || g == h) return;
    gain += weight * (to.price - from.price) - s.home;
    int penalty = given ? to.price - from.price + 2 * s.stiffness
                        : weight * (price_at(s, to, 2 * to.size + weight) -
                                    price_at(s, from, 2 * from.size - weight));
    bool const concerned = s.hooks.concerned && s.hooks.concerned[u];
    if (concerned) {
        RelaxedHooks::Toll const toll = s.hooks.toll(s.hooks.rules, u, h, g);
        gain += toll.listed, penalty += toll.exact;
    }
    if ((concerned || !given) && gain + noise <= penalty) return;

    s.value += Value(gain) * s.fine;
    if (given) {
        s.violations += 2 * ((to.size++ >= to.upper) + (from.size-- <= from.upper) - 1);
    } else {
        s.value += Value(s.pair_worth) * weight * (to.size - from.size + weight);
        s.violations -= beyond_bounds(from) + beyond_bounds(to);
        from.size -= weight, to.size += weight;
        s.violations += beyond_bounds(from) + beyond_bounds(to);
    }
    s.labels[u] = Short(g), s.tabu[u] = Short(s.tenure);
    shift_sums<weighted, given>(s, u, h, g);
    if (concerned) s.violations += s.hooks.move(s.hooks.rules, u, h, g);
    ++s.moves, s.worsening += gain < penalty;
    if (s.violations == 0 && s.value > s.best_value) {
        s.best_value = s.value;
        __builtin_memcpy(s.best_labels, s.labels, std::size_t(s.n) * sizeof(Short));
    }
}

// Each block is scanned one step ahead of its moves, so that their rows of d can be on their way.
template <bool weighted, bool held>
void sweep(RelaxedView& state, Short const* noise) {
    constexpr int cached_rows = 700;  // a matrix of more has left the second-level cache
    RelaxedView s = state;            // a copy, which the vector stores cannot alias
    Block blocks[2];
    scan_block(s, 0, noise, blocks[0]);
    for (int x = 0, turn = 0; x < s.n; x += row_padding, turn ^= 1) {
        if (int const next = x + row_padding; next < s.n) {
            scan_block(s, next, noise, blocks[turn ^ 1]);
            if (Mask const hits = blocks[turn ^ 1].hits; s.n > cached_rows && hits)
                for (int line = 0; line < 8; ++line)
                    __builtin_prefetch(s.d + (next + first_lane(hits)) * s.stride + 64 * line);
        }
        for (Mask hits = blocks[turn].hits; hits; hits &= hits - 1) {
            int const lane = first_lane(hits), u = x + lane, g = blocks[turn].best_group[lane];
            if (weighted && held && s.weights[u] > 1)
                try_move<weighted, false>(s, u, g, noise[u]);
            else
                try_move<weighted, held>(s, u, g, noise[u]);
        }
    }
    state = s;
}

inline void relaxed_offer(RelaxedView& state, int u, int g, int noise) {
    if (state.weights)
        try_move<true, false, false>(state, u, g, noise);
    else
        try_move<false, false, false>(state, u, g, noise);
}

inline void relaxed_sweep(RelaxedView& state, Short const* noise) {
    if (state.weights)
        state.held ? sweep<true, true>(state, noise) : sweep<true, false>(state, noise);
    else
        state.held ? sweep<false, true>(state, noise) : sweep<false, false>(state, noise);
}

}  // namespace
}  // namespace mdgp
