#include "memetic/race.h"

#include <cmath>

namespace mdgp {
namespace {

// A pilot's length, in sweeps of the slowest method. Shorter ones mislead.
constexpr double least_sweeps = 200, most_sweeps = 1000;
constexpr double part_for_each = 0.01, part_for_all = 1.0 / 12;

// About twice the difference that luck makes between two short anneals. It shrinks with n, relative
// to what the search has gained over a random grouping.
double luck(SearchSpace const& space, Individual const& pilot) {
    constexpr double spread = 1.5;
    double chance = 0;
    if (has_free_sizes(space.units.problem()) && !space.evaluator->traits().averaged)
        for (int size : space.units.sizes(pilot.labels))
            chance += space.evaluator->traits().offset * double(pairs_among(size));
    return spread * std::abs(pilot.value - chance) / space.units.count();
}

}  // namespace

Improver race(Facts const& facts, std::vector<std::unique_ptr<Method>> const& methods,
              Rounds& rounds, Reporter& reporter) {
    Context const& context = facts.context;
    std::vector<Improver> runners;
    for (std::vector<Profile> const& profiles : facts.sizes.families)
        for (auto const& method : methods) runners.emplace_back(facts, *method, profiles);
    if (facts.is_long) return runners[0];
    int const count = int(runners.size());
    double sweep = 0;
    for (Improver const& runner : runners) sweep = std::max(sweep, runner.method().sweep_work);
    double const left = context.budget.work_left(1);
    double const work = std::clamp(part_for_each * left, least_sweeps * sweep, most_sweeps * sweep);
    if (work * count > part_for_all * left) return runners[0];

    Population pilots(count, rounds, reporter, context);
    pilots.each(rounds.fractions(work, count), [&](Population::Turn const& turn) {
        Improver const& runner = runners[turn.index];
        char const* const name = runner.method().name;
        WorkAccount const account(context.statistics, name, turn.meter);
        Start start = runner.fresh_start(runner.profiles()[0], turn.random);
        pilots.challenge(turn, runner.improved(std::move(start), turn.random, turn.slice), name);
    });
    if (!rounds.running()) return runners[0];

    int best = 0;
    for (int i = 1; i < count; ++i) {
        Individual to_beat{{},
                           pilots[best].best->costs,
                           pilots[best].best->value + luck(facts.space, *pilots[best].best)};
        if (pilots[i].best->beats(to_beat)) best = i;
    }
    return runners[best];
}

}  // namespace mdgp
