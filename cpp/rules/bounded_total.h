#pragma once

#include "rules/rule_of_sums.h"

namespace mdgp {

// Total with bounds. A group costs what its sum lies beyond them.
class BoundedTotal final : public RuleOfSums<BoundedTotal> {
public:
    BoundedTotal(Clause const& clause, Units const& units) : RuleOfSums(clause, units) {
        // Among hard rules only a cost of 0 matters, so it can be counted in steps like theirs.
        constexpr double steps_each_amount = 8;
        double const typical = memberships().typical_amount();
        if (tier() == hard)
            cost_step_ = std::max<Load>(1, Load(typical / steps_each_amount));
        else
            traits_.grain = typical;
    }

    Cost cost(int group, Load load) const {
        Cost const beyond = excess(load, bounds(group));
        return cost_step_ == 1 ? beyond : (beyond + cost_step_ - 1) / cost_step_;
    }

private:
    Load cost_step_ = 1;
};

}  // namespace mdgp
