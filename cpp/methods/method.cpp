#include "methods/method.h"

#include "construction/clusters.h"
#include "construction/completion.h"
#include "local_search/repair.h"

namespace mdgp {

Labels lawful_start(Facts const& facts, Start start, Random& random, BudgetSlice const& slice) {
    constexpr double part_for_clusters = 0.6, part_for_rules = 0.5;
    SearchSpace const& space = facts.space;
    Labels& labels = start.individual.labels;
    if (start.individual.costs <= space.least_costs) return labels;
    if (!facts.sizes.fluid && !start.is_fresh)
        complete(labels, space.units, bounds_of(start.profile), random);
    if (seeks_likeness(space.units.problem()))
        cluster(space.units, *facts.points, labels, start.is_fresh, random,
                slice.part_of_rest(part_for_clusters));
    return mended(space, labels, random, slice.part_of_rest(part_for_rules))
        .value_or(facts.known.labels);
}

}  // namespace mdgp
