// Groups of two are a matching, which is solved exactly.

#include "construction/pairing.h"
#include "starts/starts.h"

namespace mdgp {
namespace {

bool applies(Groundwork const& groundwork) {
    // It would not see a trade, whose two ends have had their matchings.
    if (has_trade(groundwork.problem())) return false;
    // It looks at every pair, which no other step on a large graph does.
    constexpr double work_each_cell = 250;
    double const n = groundwork.units.count();
    bool const is_too_slow = is_large_graph(groundwork.problem()) &&
                             work_each_cell * n * n > groundwork.context.budget.work_left(1);
    return !is_too_slow && is_matching(groundwork.units);
}

bool run(Groundwork& groundwork) {
    constexpr double part_for_repair = 0.2;
    std::optional<Pairs> pairs;
    Points const* const points = groundwork.points();
    groundwork.exactly([&](Meter& meter) {
        pairs = best_pairs(groundwork.rulebook, points, groundwork.context.random, meter);
    });
    if (!pairs) return false;
    Individual const before = groundwork.known;
    bool is_adopted = false;
    groundwork.alone(part_for_repair, [&](BudgetSlice const& slice) {
        is_adopted = groundwork.adopt(pairs->labels, slice);
        if (is_adopted) groundwork.report();
    });
    if (!is_adopted) return false;
    groundwork.is_worth_keeping = true;
    groundwork.is_refined = true;
    bool const is_unrepaired = groundwork.known.labels == pairs->labels;
    if (is_unrepaired && pairs->are_optimal_at(groundwork.known.costs))
        groundwork.context.budget.reach(StopReason::optimal);
    return !groundwork.takes_back(before);
}

}  // namespace

StartStep const matching_step{"matching", applies, run};

}  // namespace mdgp
