#include "api/probe.h"

#include "construction/random_start.h"
#include "rule_search/satisfy.h"

namespace mdgp {

Labels nearest_to_hard_rules(Problem const& problem) {
    constexpr double part_of_an_effort = 0.4, part_for_patience = 0.5;
    double const work = part_of_an_effort * work_per_effort(problem.sizes.n());
    Random random(0);
    Units const units(problem, nullptr);
    Rulebook const rulebook(units);
    Grouping grouping(rulebook,
                      random_start(units, size_profiles(units, false, 1, random)[0], random));
    Budget budget({{}, work});
    Meter meter(budget, Work(work));
    Costs enough;
    enough.fill(LoadBounds::unbounded), enough[hard] = 0;
    satisfy(grouping, enough, Work(part_for_patience * work), random, BudgetSlice(meter, {1, 1}));
    return units.expanded(grouping.labels());
}

}  // namespace mdgp
