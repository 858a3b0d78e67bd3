#pragma once

#include "rules/rule_of_sizes.h"

namespace mdgp {

// An optional group is either empty, or has at least its least size. In between, it costs the
// elements that would have to leave or to join, whichever are fewer.
class LeastSize final : public RuleOfSizes<LeastSize> {
public:
    LeastSize(Clause const& clause, Units const& units)
        : RuleOfSizes(clause, units), clause_(clause) {}

    int least(int group) const { return int(clause_.bounds_of(group).least); }

    Cost cost(int group, int size) const { return std::clamp<Cost>(least(group) - size, 0, size); }

private:
    Clause const& clause_;
};

}  // namespace mdgp
