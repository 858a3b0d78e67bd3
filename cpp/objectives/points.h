#pragma once

#include "rules/units.h"
#include "search/budget.h"

namespace mdgp {

// Four floats on every instruction set, so that sums are taken in one order everywhere.
typedef float Quad __attribute__((vector_size(16)));

inline float total(Quad q) { return (q[0] + q[2]) + (q[1] + q[3]); }

// Each unit's sum of features, less its section's mean for each element, on a scale near 1.
class Points {
public:
    explicit Points(Units const& units);

    int quads() const { return quads_; }

    // Nobody's row is zeros.
    Quad const* row(int u) const { return rows_.data() + std::size_t(u + 1) * quads_; }

    // The categories that come as codes, and the square of each level's height.
    Marks const& marks() const { return marks_; }
    std::vector<double> const& level_weights() const { return level_weights_; }

    // The squared distance, leaving out coded categories.
    float unlikeness(int u, int v) const {
        Quad sum{};
        for (int k = 0; k < quads_; ++k) {
            Quad const difference = row(u)[k] - row(v)[k];
            sum += difference * difference;
        }
        return total(sum);
    }
    Work unlikeness_work() const { return 4 + quads_; }

private:
    int quads_;
    std::vector<Quad> rows_;
    Marks marks_;
    std::vector<double> level_weights_;
};

}  // namespace mdgp
