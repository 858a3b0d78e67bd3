#include "memetic/improver.h"

#include "local_search/descent.h"
#include "local_search/repair.h"

namespace mdgp {

Start Improver::fresh_start(Profile const& profile, Random& random) const {
    return {Individual::unranked(facts_->fresh_start(profile, random)), profile, 1, true};
}

std::unique_ptr<Improvement> Improver::begin(Start start, Random& random,
                                             BudgetSlice const& slice) const {
    facts_->context.statistics.add_run(method().name);
    return method_->begin(std::move(start), random, slice);
}

Work Improver::finishing_work() const {
    constexpr Work finishing_builds = 8;  // a rebuild, a repair and a descent
    SearchSpace const& space = facts_->space;
    if (facts_->is_long) return 20 * Work(space.units.count());
    return finishing_builds * space.evaluator->traits().build_work;
}

std::optional<Individual> Improver::finish(Improvement& improvement, Random& random,
                                           BudgetSlice const& slice) const {
    SearchSpace const& space = facts_->space;
    Meter& meter = slice.meter();
    std::optional<Individual> outcome = improvement.finish(random, meter);
    if (!outcome || outcome->costs <= space.least_costs || !meter.open()) return outcome;
    std::optional<Labels> const labels = mended(space, outcome->labels, random, slice);
    if (!labels) return outcome;
    std::optional<Solution> solution = Solution::of(space, *labels, meter);
    if (!solution) return outcome;
    descend(*solution, space, meter);
    return solution->individual();
}

std::optional<Individual> Improver::improved(Start start, Random& random,
                                             BudgetSlice const& slice) const {
    std::unique_ptr<Improvement> const improvement = begin(std::move(start), random, slice);
    if (!improvement) return {};
    BudgetSlice const for_mending = slice.part_of_rest(1.5);
    BudgetSlice rest = slice.part_of_rest(1);
    rest.hold_back(finishing_work());
    improvement->run({}, random, rest);
    return finish(*improvement, random, for_mending);
}

}  // namespace mdgp
