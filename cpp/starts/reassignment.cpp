// In a long table: assignment problems among weak members, for as long as that pays.

#include "local_search/reassignment.h"

#include "starts/starts.h"

namespace mdgp {
namespace {

bool applies(Groundwork const& groundwork) {
    Problem const& problem = groundwork.problem();
    return is_long(problem) && problem.objective == Objective::variance;
}

bool run(Groundwork& groundwork) {
    // It gains nearly all that it will in its first rounds.
    constexpr double part = 0.08;
    constexpr int patience = 5;
    SearchSpace const& space = groundwork.space();
    Context const& context = groundwork.context;
    Individual& known = groundwork.known;
    bool has_gained = false;
    groundwork.alone(part, [&](BudgetSlice const& slice) {
        std::optional<Solution> solution = Solution::of(space, known.labels, slice.meter());
        if (!solution) return;
        double const before = solution->value();
        reassign(*solution, space, patience, context.random, slice, &context.workers);
        known = solution->individual();
        has_gained = known.value > before;
        groundwork.reporter.note(known.labels, known.costs, groundwork.rounds.turn(0));
    });
    return has_gained;
}

}  // namespace

StartStep const reassignment_step{"reassignment", applies, run};

}  // namespace mdgp
