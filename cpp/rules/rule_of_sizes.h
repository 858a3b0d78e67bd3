#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// A rule about head counts alone. `Derived::cost(group, size)` is what a group costs.
template <class Derived>
class RuleOfSizes : public RuleOfGroups<Derived> {
public:
    RuleOfSizes(Tier tier, int m) : RuleOfGroups<Derived>(tier, m) {
        this->traits_.minds_sizes = true;
    }
    RuleOfSizes(Clause const& clause, Units const& units) : RuleOfGroups<Derived>(clause, units) {
        this->traits_.minds_sizes = true;
    }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& /*loads*/, Labels const& /*labels*/,
                    Visit visit) const {
        int const g = exchange.group;
        if (exchange.new_size != exchange.size)
            visit(g, this->derived().cost(g, exchange.new_size) -
                         this->derived().cost(g, exchange.size));
    }
};

}  // namespace mdgp
