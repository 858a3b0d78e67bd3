#pragma once

#include "rules/rule_of_sizes.h"

namespace mdgp {

// Bounds on the groups' sizes. Hard ones cost each element beyond them. Wished ones cost the
// square, which shares out what cannot be avoided.
class SizeBounds final : public RuleOfSizes<SizeBounds> {
public:
    SizeBounds(Tier tier, std::vector<Interval> const& bounds)
        : RuleOfSizes(tier, int(bounds.size())), bounds_(bounds) {
        traits_.covers_spares = true;
    }

    Cost cost_when_empty(int group) const override { return cost(group, 0); }

    void add_faults_when_empty(int group, Faults& faults) const override {
        faults.add(group, cost(group, 0));
    }

    Cost cost(int group, int size) const {
        Cost const beyond = excess(size, bounds_[group]);
        return tier() == hard ? beyond : beyond * beyond;
    }

private:
    std::vector<Interval> bounds_;
};

}  // namespace mdgp
