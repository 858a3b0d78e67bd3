#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// An optional group is either empty, or has at least its least size. In between, it costs the
// elements that would have to leave or to join, whichever are fewer.
class LeastSize final : public RuleOfGroups<LeastSize> {
public:
    LeastSize(Clause const& clause, Units const& units)
        : RuleOfGroups(clause, units), clause_(clause) {
        traits_.minds_sizes = true;
    }

    int least(int group) const { return int(clause_.bounds_of(group).least); }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& /*loads*/, Labels const& /*labels*/,
                    Visit visit) const {
        int const g = exchange.group;
        if (exchange.new_size != exchange.size)
            visit(g, cost(g, exchange.new_size) - cost(g, exchange.size));
    }

private:
    Cost cost(int group, int size) const { return std::clamp<Cost>(least(group) - size, 0, size); }

    Clause const& clause_;
};

}  // namespace mdgp
