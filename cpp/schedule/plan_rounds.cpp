#include "schedule/plan_rounds.h"

#include <tuple>

#include "runtime/rounds.h"
#include "schedule/recast.h"
#include "schedule/transversal.h"
#include "schedule/untangle.h"

namespace mdgp {
namespace {

// A transversal design with the sizes of this round: its smaller groups lack their last point.
std::optional<std::vector<Labels>> designed(Schedule const& schedule, Random& random) {
    Units const& units = schedule.units();
    int const n = units.count(), m = units.m();
    auto design = transversal_design(m, (n + m - 1) / m, schedule.rounds());
    if (!design || !units.all_single() || units.restricted()) return {};
    std::vector<int> const points = random.permutation(n);
    for (int r = 0; r < schedule.rounds(); ++r) {
        Labels labels(n);
        for (int u = 0; u < n; ++u) labels[u] = (*design)[r][points[u]];
        std::vector<int> const sizes = units.sizes(labels);
        std::vector<int> ours = random.permutation(m), theirs = ours, name(m);
        std::stable_sort(ours.begin(), ours.end(),
                         [&](int g, int h) { return sizes[g] < sizes[h]; });
        std::stable_sort(theirs.begin(), theirs.end(), [&](int g, int h) {
            return schedule.round(r).size(g) < schedule.round(r).size(h);
        });
        for (int k = 0; k < m; ++k) name[ours[k]] = theirs[k];
        for (int& g : labels) g = name[g];
        (*design)[r] = labels;
    }
    return design;
}

// The lanes search on their own, and are compared after each stretch.
std::vector<Labels> untangled(Schedule const& start, double most_progress, Rounds& rounds,
                              Context const& context) {
    constexpr Work stretch = 2e7;
    // With groups larger than their number, repeats are sure, and a few more matter little.
    constexpr int patience = 100, patience_when_sure = 5;  // in stretches
    Units const& units = start.units();
    Cost const enough = fewest_repeats(start);
    bool const sure = enough > 0 || units.count() > units.m() * units.m();
    std::vector<Untangler> lanes;
    for (int lane = 0; lane < rounds.lanes(); ++lane)
        lanes.emplace_back(start, context.random.split());
    Untangler const* best = &lanes[0];
    for (int idle = 0; best->best_repeats() > enough && rounds.running();) {
        if (context.budget.progress() > most_progress) break;
        int const most_idle = sure || best->is_hemmed_in() ? patience_when_sure : patience;
        if (idle++ > most_idle && (sure || !context.budget.timed())) break;
        Costs const before = best->best_costs();
        rounds.run(int(lanes.size()),
                   [&](int lane, Meter& meter) { lanes[lane].run(stretch, enough, meter); });
        for (Untangler const& lane : lanes)
            best = lane.best_costs() < best->best_costs() ? &lane : best;
        if (best->best_costs() < before) idle = 0;
    }
    return best->best();
}

std::vector<Labels> recast(Recaster const& recaster, std::vector<Labels> const& start, double work,
                           Rounds& rounds, Context const& context) {
    int const lanes = rounds.lanes();
    Fractions const fractions = rounds.fractions(work / lanes, lanes);
    std::vector<Random> streams;
    for (int lane = 0; lane < lanes; ++lane) streams.push_back(context.random.split());
    std::vector<std::optional<Cast>> casts(lanes);
    rounds.run(lanes, [&](int lane, Meter& meter) {
        casts[lane] = recaster.annealed(start, streams[lane], BudgetSlice(meter, fractions));
    });
    Cast const* best = nullptr;
    for (auto const& cast : casts)
        if (cast && (!best || std::tie(cast->costs, cast->shortfall) <
                                  std::tie(best->costs, best->shortfall)))
            best = &*cast;
    return best ? best->rounds : start;
}

}  // namespace

void plan_rounds(Problem const& problem, Draft const& draft, Context const& context) {
    constexpr double most_for_repeats = 0.85;
    Units const units(problem, &context.random);
    if (units.movable().empty()) return;
    Rulebook const rulebook(units);
    Rounds rounds(context);
    context.statistics.add_run("rounds");
    WorkAccount const account(context.statistics, "rounds", context.budget);
    std::vector<Labels> labels;
    for (auto first = draft.labels.begin(); first != draft.labels.end(); first += problem.sizes.n())
        labels.push_back(units.contracted({first, first + problem.sizes.n()}));
    std::vector<bool> benches(units.m());
    for (int g : draft.benches) benches[g] = true;
    std::optional<Recaster> recaster;
    if (draft.recasting > 0 && problem.objective != Objective::dispersion)
        recaster.emplace(rulebook, labels[0], draft.repeats_tier,
                         halting_checkpoint(context.budget));

    Schedule::Tiers const tiers{draft.sitting_tier, draft.repeats_tier};
    Schedule schedule(rulebook, labels, benches, tiers);
    if (auto const design = designed(schedule, context.random))
        if (Schedule other(rulebook, *design, benches, tiers); other.costs() < schedule.costs())
            schedule = std::move(other);
    labels = untangled(schedule, recaster ? most_for_repeats : 1, rounds, context);
    if (recaster) labels = recast(*recaster, labels, draft.recasting, rounds, context);

    Labels all;
    for (Labels const& round : labels)
        for (int g : units.expanded(round)) all.push_back(g);
    context.statistics.add_improvements("rounds", all != draft.labels);
    context.incumbent.offer(all, 0);
    context.budget.stop(StopReason::effort);
}

}  // namespace mdgp
