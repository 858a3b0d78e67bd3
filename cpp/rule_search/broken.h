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

}  // namespace mdgp
