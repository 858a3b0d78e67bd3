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

inline void reprice(RelaxedView& s, int g, int price) {
    Short* const row = s.sums + g * s.stride;
    auto const rise = broadcast(Wrapping(price - s.price[g]));
    for (std::ptrdiff_t x = 0, end = s.stride; x < end; x += lanes<Short>)
        store(row + x, Vector<Short>(load_wrapping(row + x) - rise));
    s.price[g] = price;
}

// The same elements form a block on every instruction set, so that all make the same moves.
struct alignas(64) Block {
    Short best_group[row_padding];
    Short slack[row_padding];  // a move is made if this plus the difference of sums is positive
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
        auto const slack = load_wrapping(noise + at) - Wrapping(s.home + s.price_step);
        auto const reach = Vector<Short>(Vector<Wrapping>(most[k]) + slack);
        hits |= greater(tabu > 0 ? least[k] : reach, least[k]) << k * width;
        store(s.tabu + at, larger(tabu - 1, Vector<Short>{}));
        store(block.best_group + k * width, best[k]);
        store(block.slack + k * width, Vector<Short>(slack));
    }
    block.hits = s.n - x < row_padding ? hits & ((Mask(1) << (s.n - x)) - 1) : hits;
}

inline void relaxed_move(RelaxedView& s, int u, int h, int g) {
    Short *const from = s.sums + h * s.stride, *const to = s.sums + g * s.stride;
    s.value += to[u] + s.price[g] - from[u] - s.price[h] - s.home;
    s.price[g] += s.price_step, s.price[h] -= s.price_step;
    s.misplaced += (s.excess[g]++ >= 0) + (s.excess[h]-- <= 0) - 1;
    std::int8_t const* const d = s.d + u * s.stride;
    auto const step = broadcast(Wrapping(s.price_step));
    for (std::ptrdiff_t x = 0, end = s.stride; x < end; x += lanes<Short>) {
        auto const change = Vector<Wrapping>(load<Short>(d + x)) - step;
        auto const less = load_wrapping(from + x) - change, more = load_wrapping(to + x) + change;
        store(from + x, Vector<Short>(less));
        store(to + x, Vector<Short>(more));
    }
    to[u] = Short(to[u] - s.home), from[u] = Short(from[u] + s.home);
    s.labels[u] = Short(g), s.tabu[u] = Short(s.tenure);
    ++s.moves;
    if (s.misplaced == 0 && s.value > s.best_value) {
        s.best_value = s.value;
        __builtin_memcpy(s.best_labels, s.labels, std::size_t(s.n) * sizeof(Short));
    }
}

// Each block is scanned one step ahead of its moves, so that their rows of d can be on their way.
inline void relaxed_sweep(RelaxedView& state, Short const* noise) {
    RelaxedView s = state;  // a copy, which the vector stores cannot alias
    Block blocks[2];
    scan_block(s, 0, noise, blocks[0]);
    for (int x = 0, turn = 0; x < s.n; x += row_padding, turn ^= 1) {
        if (int const next = x + row_padding; next < s.n) {
            scan_block(s, next, noise, blocks[turn ^ 1]);
            if (Mask const hits = blocks[turn ^ 1].hits; s.n > 700 && hits)
                for (int line = 0; line < 8; ++line)
                    __builtin_prefetch(s.d + (next + first_lane(hits)) * s.stride + 64 * line);
        }
        Block const& block = blocks[turn];
        for (Mask hits = block.hits; hits; hits &= hits - 1) {
            int const lane = first_lane(hits), u = x + lane;
            int const h = s.labels[u], g = block.best_group[lane];
            // A move since the scan may have changed the gain.
            if (s.sums[g * s.stride + u] - s.sums[h * s.stride + u] + block.slack[lane] > 0 &&
                g != h)
                relaxed_move(s, u, h, g);
        }
    }
    state = s;
}

}  // namespace
}  // namespace mdgp
