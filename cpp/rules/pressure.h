#pragma once

#include <algorithm>

#include "model/rules.h"

namespace mdgp {

// The price of each tier's cost. A fixed price either never enforces a rule or freezes the search,
// so it rises while the tier costs more than it did in the best state, and falls otherwise.
class Pressure {
public:
    explicit Pressure(double price) { prices_.fill(price); }

    void set(int tier, double price) { prices_[tier] = price; }

    double price(Costs const& change) const {
        double sum = 0;
        for (int tier = 0; tier < tier_count; ++tier) sum += prices_[tier] * double(change[tier]);
        return sum;
    }

    // Adapts the first `tiers`, to no less than `least`.
    void adapt(Costs const& now, Costs const& best, int tiers, double least, double most) {
        for (int tier = 0; tier < tiers; ++tier)
            prices_[tier] = std::min(
                most, std::max(least, prices_[tier] * (now[tier] > best[tier] ? 1.04 : 0.94)));
    }

private:
    std::array<double, tier_count> prices_;
};

}  // namespace mdgp
