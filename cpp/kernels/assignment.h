#pragma once

// The linear assignment problem by shortest augmenting paths (Jonker and Volgenant, 1987), on whole
// costs. A path's length and its group share one integer, so that one vector minimum finds both.

#include "kernels/kernels.h"
#include "kernels/simd.h"

namespace mdgp {
namespace {

class Assignment {
    using Int = std::int32_t;
    static constexpr int most = Batch::most, width = lanes<Int>;
    static constexpr Int far = 1 << 30;

public:
    explicit Assignment(Batch const& batch)
        : count_(batch.count),
          padded_((count_ + width - 1) / width * width),
          point_of_(batch.point_of) {
        find_costs(batch);
        for (int g = 0; g < padded_; ++g) price_[g] = 0;
        for (int g = 0; g < count_; ++g) point_of_[g] = -1;
    }

    int solve() {
        int steps = 0;
        for (int point = 0; point < count_; ++point) steps += augment(point);
        return steps;
    }

private:
    // No product is larger than the two greatest lengths' in absolute terms, which fixes the scale.
    void find_costs(Batch const& batch) {
        float longest_point = 1e-20f, longest_sum = 1e-20f;
        for (int i = 0; i < count_; ++i) {
            float point = 0, sum = 0;
            for (int k = 0; k < batch.columns; ++k) {
                point += batch.points[i * batch.columns + k] * batch.points[i * batch.columns + k];
                sum += batch.sums[k * most + i] * batch.sums[k * most + i];
            }
            longest_point = larger(longest_point, point), longest_sum = larger(longest_sum, sum);
        }
        float const scale = 0x1p19f / __builtin_sqrtf(longest_point) / __builtin_sqrtf(longest_sum);
        for (int i = 0; i < count_; ++i)
            for (int x = 0; x < padded_; x += width) {
                Vector<float> dot{};
                for (int k = 0; k < batch.columns; ++k)
                    dot += batch.points[i * batch.columns + k] *
                           load<float>(batch.sums + k * most + x);
                store(costs_[i] + x, __builtin_convertvector(dot * scale, Vector<Int>) * most);
            }
    }

    int augment(int start) {
        alignas(64) Int length[most], before[most], offset[most];
        int reached[most], steps = 0;
        Int at[most];
        for (int g = 0; g < padded_; ++g)
            before[g] = 0, length[g] = far, offset[g] = g < count_ ? g - price_[g] : far;

        Int base = 0;
        int point = start, g = 0;
        for (; point >= 0; point = point_of_[g]) {
            if (steps > 0) base = at[steps - 1] - costs_[point][g] + price_[g];
            auto least = broadcast(far);
            for (int x = 0; x < padded_; x += width) {
                auto const shift = load<Int>(offset + x), known = load<Int>(length + x);
                auto const open = shift < far;
                auto const through = load<Int>(costs_[point] + x) + (shift & open) + base;
                auto const shorter = open & (through < known);
                auto const now = shorter ? through : known;
                store(length + x, now);
                store(before + x, shorter ? broadcast(Int(point)) : load<Int>(before + x));
                least = open ? smaller(least, now) : least;
            }
            Int nearest = far;
            for (int lane = 0; lane < width; ++lane) nearest = smaller(nearest, Int(least[lane]));
            g = nearest & (most - 1);
            offset[g] = far, reached[steps] = g, at[steps++] = nearest - g;
        }
        for (int step = 0; step < steps; ++step) price_[reached[step]] += at[step] - at[steps - 1];
        while (point != start) {
            point = point_of_[g] = before[g];
            int const left = group_of_[point];
            group_of_[point] = g, g = left;
        }
        return steps;
    }

    int const count_, padded_;
    int* const point_of_;
    alignas(64) Int costs_[most][most];
    Int price_[most];
    int group_of_[most] = {};
};

inline int assign(Batch const& batch) { return Assignment(batch).solve(); }

}  // namespace
}  // namespace mdgp
