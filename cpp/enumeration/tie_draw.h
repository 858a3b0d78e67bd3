#pragma once

#include <cmath>

#include "runtime/incumbent.h"
#include "runtime/random.h"

namespace mdgp {

// The best of the groupings that it is shown. Each of those that tie has the same chance, whatever
// their order (reservoir sampling).
class TieDraw {
public:
    // Values tie when they differ by at most `tolerance` times their size, so that rounding does
    // not choose among them.
    TieDraw(double tolerance, Random& random) : tolerance_(tolerance), random_(random) {}

    void consider(Labels const& labels, Standing const& standing) {
        int const order = labels_.empty() ? 1 : compared_with_best(standing);
        if (order > 0) {
            best_ = standing;
            ties_ = 0;
            keeps_ties_ = false;
        }
        if (order >= 0 && !keeps_ties_ && random_.below(++ties_) == 0) labels_ = labels;
    }

    // The present best gives way only to a better one.
    void keep_on_ties() { keeps_ties_ = true; }

    Labels const& labels() const { return labels_; }
    Costs const& costs() const { return best_.costs; }

private:
    // Positive if better, and zero for a tie.
    int compared_with_best(Standing const& other) const {
        if (other.costs != best_.costs) return other.costs < best_.costs ? 1 : -1;
        if (other.score.charge != best_.score.charge) {
            double const lead = other.score.net() - best_.score.net();
            double const size = std::abs(best_.score.value) + best_.score.charge;
            if (std::abs(lead) > tolerance_ * size) return lead > 0 ? 1 : -1;
        }
        int const by_value = compared(other.score.value, best_.score.value);
        return by_value != 0 ? by_value : compared(other.score.tie_break, best_.score.tie_break);
    }

    int compared(double a, double b) const {
        if (std::abs(a - b) <= tolerance_ * std::abs(b)) return 0;
        return a > b ? 1 : -1;
    }

    double const tolerance_;
    Random& random_;
    Labels labels_;
    Standing best_;
    int ties_ = 0;
    bool keeps_ties_ = false;
};

}  // namespace mdgp
