#pragma once

#include "kernels/kernels.h"
#include "model/matrix.h"
#include "rules/memberships.h"
#include "runtime/budget.h"

namespace mdgp {

// Four floats on every instruction set, so that sums are taken in one order everywhere.
typedef float Quad __attribute__((vector_size(16), aligned(4), may_alias));

inline float total(Quad q) { return (q[0] + q[2]) + (q[1] + q[3]); }
inline Quad quad_at(float const* numbers) { return *reinterpret_cast<Quad const*>(numbers); }

// Rows of numbers as the kernels take the second side of a `Panel`.
class Tiles {
public:
    Tiles(int count, int depth)
        : count_(count), depth_(depth), numbers_(std::size_t(padded(count)) * depth, 0) {}

    void set(int place, float const* row) {
        int const lane = place % row_padding;
        float* const tile = numbers_.data() + std::size_t(place - lane) * depth_;
        for (int k = 0; k < depth_; ++k) tile[k * row_padding + lane] = row[k];
    }
    float const* data() const { return numbers_.data(); }
    int count() const { return count_; }
    int depth() const { return depth_; }

private:
    int count_, depth_;
    Row<float> numbers_;
};

// The products of some rows with those in tiles. Returns false if the meter runs out.
bool products(std::vector<float> const& rows, Tiles const& tiles, Matrix<float>& out,
              KernelSet const& kernels, Meter& meter);

// Each unit's sum of features, less its section's mean for each element, on a scale near 1.
class Points {
public:
    Points(Units const& units, Checkpoint const& checkpoint);

    // The columns, and zeros up to a multiple of four.
    int depth() const { return depth_; }

    // What the features are multiplied by.
    double scale() const { return scale_; }

    // Nobody's row is zeros.
    float const* row(int u) const { return rows_.data() + std::size_t(u + 1) * depth_; }

    // For each column, 1 where groups are to be mixed, and −1 where they are to be alike.
    float const* signs() const { return signs_.data(); }

    // The sum of squares of a unit's elements in the columns of the second kind.
    float similar_squares(int u) const { return u == nobody ? 0 : similar_squares_[u]; }

    // The levels of categories that have too many for a column each, and then the sparse columns.
    // A level's weight is the square of its height, or of its step.
    Memberships const& levels() const { return levels_; }
    std::vector<double> const& level_weights() const { return level_weights_; }

    // The squared distance, leaving out those categories.
    float distance(int u, int v) const {
        Quad sum{};
        for (int k = 0; k < depth_; k += 4) {
            Quad const difference = quad_at(row(u) + k) - quad_at(row(v) + k);
            sum += difference * difference;
        }
        return total(sum);
    }
    Work distance_work() const { return 4 + depth_ / 4; }

private:
    int depth_;
    double scale_ = 1;
    Row<float> rows_;
    std::vector<float> signs_, similar_squares_;
    Memberships levels_;
    std::vector<double> level_weights_;
};

}  // namespace mdgp
