#pragma once

#include "rule_search/penalties.h"

namespace mdgp {

// A broken constraint of the rules whose numbers pass a test, each with the same chance.
template <class Test>
std::optional<Constraint> any_broken(Grouping const& grouping, Random& random, Test is_wanted) {
    std::optional<Constraint> found;
    int seen = 0;
    for (std::size_t r = 0; r < grouping.rulebook().size(); ++r) {
        if (!grouping.breaks(r) || !is_wanted(r)) continue;
        std::vector<int> const& broken = grouping.faults(r).broken();
        seen += int(broken.size());
        int const drawn = random.below(seen);
        if (drawn < int(broken.size())) found = {r, broken[drawn]};
    }
    return found;
}

// The group that a constraint is about, or one of its pool's groups, or nobody.
inline int any_group_of(Constraint constraint, Rulebook const& rulebook, Random& random) {
    Rule const& rule = rulebook[constraint.rule];
    int const g = rule.subject(constraint.number).group;
    return g == nobody ? nobody : rule.pools().any_group_with(g, random);
}

}  // namespace mdgp
