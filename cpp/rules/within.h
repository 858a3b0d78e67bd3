#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// Within as a wish: each pair in a group costs 1, unless it is of one level.
class Within final : public RuleOfGroups<Within> {
public:
    Within(Clause const& clause, Units const& units) : RuleOfGroups(clause, units) {
        traits_.stratifies = true;
        traits_.minds_sizes = true;
        // One stranger makes a pair with each of the others.
        traits_.grain = std::max(1.0, double(units.problem().sizes.n()) / units.m() - 1);
        traits_.fault_grain = traits_.grain;
    }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& loads, Labels const& /*labels*/,
                    Visit visit) const {
        Cost more_pairs = pairs_among(exchange.new_size) - pairs_among(exchange.size);
        memberships().for_changes(exchange.out, exchange.in, [&](int level, Load more) {
            Load const load = loads(level, exchange.group);
            more_pairs -= pairs_among(load + more) - pairs_among(load);
        });
        visit(exchange.group, more_pairs);
    }
};

}  // namespace mdgp
