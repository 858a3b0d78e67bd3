#pragma once

// The inner loops of the capacity anneal.

#include "kernels/kernels.h"
#include "kernels/simd.h"

namespace mdgp {
namespace {

inline int priced_scan(PricedView const& s, float const* noise, float temperature, float gate,
                       Proposal* proposals) {
    using Int = std::int32_t;
    constexpr int width = lanes<float>, parts = 2;
    int count = 0;
    for (int x = 0; x < s.n; x += parts * width) {
        Vector<float> amount[parts], weight[parts], own[parts], most[parts];
        Vector<Int> label[parts], best[parts], g{};
        for (int k = 0; k < parts; ++k) {
            amount[k] = load<float>(s.amounts + x + k * width),
            label[k] = load<Int>(s.labels + x + k * width);
            weight[k] = load<float>(s.weights + x + k * width);
            own[k] = most[k] = broadcast(-1e30f), best[k] = g;
        }
        std::int16_t const* row = s.sums + x;
        for (int h = 0; h < s.m; ++h, row += s.stride, g += 1)
            for (int k = 0; k < parts; ++k) {
                auto const sum = __builtin_convertvector(load<Int>(row + k * width), Vector<float>);
                auto const worth = sum - (amount[k] * s.prices[h] + weight[k] * s.fees[h]);
                auto const at_home = label[k] == g, better = (worth > most[k]) & ~at_home;
                own[k] = at_home ? worth : own[k];
                most[k] = better ? worth : most[k], best[k] = better ? g : best[k];
            }
        for (int k = 0; k < parts; ++k) {
            int const first = x + k * width;
            auto const tolerance = load<float>(noise + first % noise_run) * temperature;
            Int groups[width];
            store(groups, best[k]);
            for (Mask hits = greater(most[k] - own[k] + tolerance, broadcast(gate)); hits;
                 hits &= hits - 1)
                if (int const lane = first_lane(hits); first + lane < s.n)
                    proposals[count++] = {first + lane, groups[lane]};
        }
    }
    return count;
}

inline void shift_row(std::int8_t const* d, std::int16_t* from, std::int16_t* to,
                      std::ptrdiff_t stride) {
    using Bits = Vector<std::uint16_t>;  // sums wrap round rather than overflow
    for (std::ptrdiff_t x = 0; x < stride; x += lanes<std::int16_t>) {
        auto const change = Bits(load<std::int16_t>(d + x));
        store(from + x, Vector<std::int16_t>(Bits(load<std::int16_t>(from + x)) - change));
        store(to + x, Vector<std::int16_t>(Bits(load<std::int16_t>(to + x)) + change));
    }
}

}  // namespace
}  // namespace mdgp
