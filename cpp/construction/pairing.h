#pragma once

// Groups of two are a matching, which can be solved exactly. Between points, an anneal would stay a
// few percent short of it.

#include "objectives/points.h"
#include "rules/rulebook.h"

namespace mdgp {

// Whether the groups are pairs, but for some that are single. A set of two is a pair already.
bool is_matching(Units const& units);

struct Pairs {
    Labels labels;
    // No rule was left to the caller, and nothing that matters was lost in making whole costs for
    // the edges.
    bool is_exact;
    std::optional<Tier> last_wish;  // the last tier, unless that is hard or holds only the sizes

    // An edge has one cost for all tiers, so a shortfall in one might have been traded for less in
    // the next.
    bool are_optimal_at(Costs costs) const {
        if (last_wish) costs[*last_wish] = 0;
        return is_exact && costs == Costs{};
    }
};

// The best pairs, the rules first. Pins and other rules that name groups are left to the caller.
// `variance` needs the `points`. Returns nothing if the meter runs
// out.
std::optional<Pairs> best_pairs(Rulebook const& rulebook, Points const* points, Random& random,
                                Meter& meter);

}  // namespace mdgp
