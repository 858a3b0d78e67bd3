#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// Each level's count is to lie within its group's bounds, and costs what it lies beyond them.
class Quota final : public RuleOfCells<Quota> {
public:
    Quota(Clause const& clause, Units const& units) : RuleOfCells(clause, units), clause_(clause) {
        traits_.stratifies = true;
    }

    Cost fault(int /*tally*/, int group, Load load) const {
        return excess(load, clause_.bounds_of(group));
    }

    Cost cost_when_empty(int group) const override {
        return memberships().tallies() * fault(0, group, 0);
    }

    void add_faults_when_empty(int group, Faults& faults) const override {
        Cost const each = fault(0, group, 0);
        if (each == 0) return;
        for (int tally = 0; tally < memberships().tallies(); ++tally)
            faults.add(cell(tally, group), each);
    }

    std::optional<LoadBounds> aim(int /*tally*/, int group, int /*size*/) const override {
        return clause_.bounds_of(group);
    }

private:
    Clause const& clause_;
};

}  // namespace mdgp
