#pragma once

#include "neighbourhoods/candidate_list.h"

namespace mdgp {

// What every step of a search shares, and none changes.
struct SearchSpace {
    SearchSpace(Rulebook const& rules, std::unique_ptr<Evaluator> objective, Costs reached,
                KernelSet const& set)
        : rulebook(rules),
          binding(rules),
          units(rules.units()),
          kernels(set),
          evaluator(std::move(objective)),
          least_costs(reached),
          sizes(wished_sizes(units.problem())),
          has_inserts(!units.all_single()) {
        for (Interval bounds : sizes)
            has_inserts |= units.problem().sizes.free() && bounds.least < bounds.most;
    }

    Rulebook const& rulebook;
    Rulebook binding;  // the rules that a shuffle would break; see rule_search/binding.h
    Units const& units;
    KernelSet const& kernels;
    std::unique_ptr<Evaluator> evaluator;  // to be copied; it has no grouping
    CandidateList candidates;              // may be empty
    Costs least_costs;                     // some grouping is known to have these
    std::vector<Interval> sizes;           // the wished bounds, or else the hard ones
    bool has_inserts;                      // whether moves other than swaps can be of use
};

}  // namespace mdgp
