#include "schedule/plan_rounds.h"

#include <tuple>

#include "schedule/fewer_repeats.h"
#include "schedule/shuffled_rounds.h"
#include "schedule/timetable_search.h"

namespace mdgp {
namespace {

constexpr double most_for_repeats = 0.85;  // of the budget, when the rest is for balance
constexpr Work grace_for_draft = 1e7;      // so that even no time at all gives rounds that differ

std::vector<Labels> recast(Recaster const& recaster, std::vector<Labels> const& start, double work,
                           Rounds& rounds, Context const& context) {
    int const lanes = rounds.lanes();
    Fractions const fractions = rounds.fractions(work / lanes, lanes);
    std::vector<Random> streams;
    for (int lane = 0; lane < lanes; ++lane) streams.push_back(context.random.split());
    std::vector<std::optional<Cast>> casts(lanes);
    rounds.run(lanes, [&](int lane, Meter& meter) {
        casts[lane] =
            recaster.annealed(start, streams[lane], BudgetSlice(meter, fractions), Aim::balance);
    });
    Cast const* best = nullptr;
    for (auto const& cast : casts)
        if (cast && (!best || std::tie(cast->costs, cast->shortfall) <
                                  std::tie(best->costs, best->shortfall)))
            best = &*cast;
    return best ? best->rounds : start;
}

// If it is halted, `rounds` holds the best so far.
void improve(std::vector<Labels>& rounds, Rulebook const& rulebook, Draft const& draft,
             std::vector<bool> const& benches, Context const& context) {
    Budget& budget = context.budget;
    Checkpoint const checkpoint = halting_checkpoint(budget);
    Rounds turns(context);
    double const began = budget.elapsed();
    Schedule schedule(rulebook, rounds, benches, {draft.sitting_tier, draft.repeats_tier},
                      checkpoint);
    // To copy a schedule or to free it cannot be halted, and takes no longer than to build it.
    if (budget.timed()) budget.hold_back(budget.elapsed() - began);
    std::optional<Recaster> recaster;
    if (draft.recasting > 0 && rulebook.units().problem().objective != Objective::dispersion)
        recaster.emplace(rulebook, rounds[0], draft.repeats_tier, checkpoint);
    if (recaster && !draft.kinds.empty())
        recaster->trade_only_within(rulebook.units().contracted(draft.kinds));

    double most_progress = recaster ? most_for_repeats : 1;
    if (std::optional<double> const work = budget.limits().work; recaster && work > 0)
        most_progress = std::min(most_progress, 1 - draft.recasting / *work);
    if (draft.kinds.empty())
        lower_repeats(rounds, std::move(schedule), recaster ? &*recaster : nullptr, most_progress,
                      turns, context);
    if (recaster) rounds = recast(*recaster, rounds, draft.recasting, turns, context);
}

void plan_timetable(TimetableProblem const& problem, Context const& context) {
    context.statistics.add_run("timetable");
    WorkAccount const account(context.statistics, "timetable", context.budget);
    Labels const labels = search_timetable(problem, context);
    context.statistics.add_improvements("timetable", labels != problem.starts[0]);
    context.incumbent.offer(labels, 0);
    context.budget.stop(StopReason::effort);
}

}  // namespace

void plan_rounds(Problem const& problem, Draft const& draft, Context const& context) {
    if (draft.timetable) return plan_timetable(*draft.timetable, context);
    Units const units(problem, &context.random);
    Rulebook const rulebook(units);
    context.statistics.add_run("rounds");
    WorkAccount const account(context.statistics, "rounds", context.budget);
    std::vector<Labels> rounds;
    for (auto first = draft.labels.begin(); first != draft.labels.end(); first += problem.sizes.n())
        rounds.push_back(units.contracted({first, first + problem.sizes.n()}));
    std::vector<bool> benches(units.m());
    for (int g : draft.benches) benches[g] = true;
    {
        Meter meter(context.budget, INT64_MAX);
        meter.grant_grace(grace_for_draft);
        add_shuffled_rounds(rulebook, rounds, draft.rounds, benches, draft.sitting_tier,
                            context.random, meter);
    }
    try {
        if (!units.movable().empty() && problem.sizes.n() <= long_table)
            improve(rounds, rulebook, draft, benches, context);
    } catch (Halted const&) {
        // The rounds so far are the answer.
    }

    Labels all;
    all.reserve(rounds.size() * problem.sizes.n());
    for (Labels const& round : rounds)
        for (int g : units.expanded(round)) all.push_back(g);
    context.statistics.add_improvements("rounds", all != draft.labels);
    context.incumbent.offer(all, 0);
    context.budget.stop(StopReason::effort);
}

}  // namespace mdgp
