#pragma once

#include "local_search/graph_anneal.h"
#include "methods/method.h"

namespace mdgp {

// What the methods for a sparse matrix have in common.
class GraphMethod : public Method {
public:
    // The graph anneal adds up weights. Means of them rank groupings alike only if the sizes are
    // set.
    static bool suits(Facts const& facts) {
        Problem const& problem = facts.space.units.problem();
        return facts.graph && problem.sizes.m() > 1 &&
               !(is_averaged(problem) && has_free_sizes(problem));
    }

    // With this much attraction, neighbours that are merged at a guess mostly do belong together.
    static constexpr double mostly_attracting = 0.6;

    // Coarse levels cannot see the rules, and would break them for good in groups that open as
    // needed.
    static bool can_coarsen(Facts const& facts) {
        if (facts.space.units.has_groups_to_spare() && facts.has_binding_rule()) return false;
        return heaviest_node(facts) >= 2;
    }

    // The most elements of a merged node. Fewer nodes to a group could not be balanced.
    static int heaviest_node(Facts const& facts) {
        constexpr double nodes_each_group = 9;
        return int(typical_size(facts.space) / nodes_each_group);
    }

protected:
    GraphMethod(Facts const& facts, Traits const& traits)
        : Method(traits),
          shared_{facts.space,
                  *facts.graph,
                  {beyond_sizes(facts), facts.known.labels},
                  facts.graph->attraction() > mostly_attracting} {}

    static Traits traits_for(Facts const& facts, char const* name, double ample_sweeps,
                             bool is_likely = true) {
        Traits traits{name, double(facts.graph->pass_work()) / 2, ample_sweeps, is_likely};
        traits.recombines = true;
        return traits;
    }

    GraphSpace const shared_;

private:
    static Rulebook beyond_sizes(Facts const& facts) {
        Rulebook const& all = facts.space.rulebook;
        return all.only([&](std::size_t r) { return !all.bounds_sizes(r); });
    }
};

}  // namespace mdgp
