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
          has_inserts(!units.all_single()),
          opens_groups(mdgp::opens_groups(units.problem())) {
        for (Interval bounds : sizes)
            has_inserts |= units.problem().sizes.free() && bounds.least < bounds.most;
    }

    // Lists up to `most` groups, from `first` on, that are not yet `slack` beyond their upper
    // bound. Of empty groups that are all alike, one is enough.
    void list_open_groups(Grouping const& grouping, int slack, int first, int most,
                          std::vector<int>& open) const {
        open.clear();
        bool has_empty = false;
        for (int k = 0, seen = 0; k < units.m() && seen < most; ++k) {
            int const g = first + k < units.m() ? first + k : first + k - units.m();
            if (opens_groups && grouping.size(g) == 0 && std::exchange(has_empty, true)) continue;
            ++seen;
            if (grouping.size(g) < sizes[g].most + slack) open.push_back(g);
        }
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
    bool opens_groups;  // whether any empty group is as good as another, and none need be used
};

}  // namespace mdgp
