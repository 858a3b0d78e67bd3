#include "methods/facts.h"

#include "construction/random_start.h"
#include "local_search/relaxed_anneal.h"
#include "local_search/repair.h"
#include "neighbourhoods/roughness.h"

namespace mdgp {
namespace {

constexpr double rough = 0.8;  // Above this, near units are little more alike than any others.

}  // namespace

Facts::Facts(SearchSpace& search_space, Individual const& least_costly, Points const* rows,
             Graph const* edges, BlockSolver const& block_solver, Context const& search_context)
    : space(search_space),
      known(least_costly),
      points(rows),
      graph(edges),
      solver(block_solver),
      context(search_context),
      is_long(mdgp::is_long(space.units.problem())),
      has_matrix(space.units.problem().elements.distances &&
                 space.units.problem().objective != Objective::variance) {
    Units const& units = space.units;
    if (is_long) {
        sizes.families = {{units.sizes(known.labels)}};
        return;
    }
    if (is_large_graph(units.problem())) {
        // Its methods let the sizes find their own level.
        sizes = {{size_profiles(units, false, 1, context.random)}, has_free_sizes(units.problem())};
        return;
    }
    bool const is_plain_sum =
        units.problem().objective == Objective::diversity && !has_trade(units.problem());
    if (is_plain_sum && can_relax(space)) capacities = Capacities::of(space.rulebook);
    if (capacities) {
        sizes.families = {{units.sizes(capacities->filled(context.random))}};
    } else {
        sizes = probe_sizes(space, known.labels, context);
        favours_inserts = sizes.fluid && !space.evaluator->traits().averaged;
    }
    if (has_matrix) {
        Roughness const found = roughness(units, *space.evaluator);
        is_smooth = found.nearest <= rough;
        is_clustered = is_smooth || found.farthest <= rough;
    }
}

Labels Facts::fresh_start(Profile const& profile, Random& random) const {
    if (capacities) return capacities->filled(random);
    return random_start(space.units, profile, random);
}

bool Facts::has_tight_rules() const {
    constexpr double most_part = 0.05;
    if (space.units.problem().rules.empty()) return false;
    Meter meter(context.budget, Work(most_part * context.budget.work_left(1)));
    Labels const fresh = fresh_start(sizes.families[0][0], context.random);
    return !mended(space, fresh, context.random, BudgetSlice(meter, {most_part, most_part}));
}

int Facts::largest_group() const {
    int largest = 1;
    for (std::vector<Profile> const& profiles : sizes.families)
        largest = std::max(largest, *std::max_element(profiles[0].begin(), profiles[0].end()));
    return largest;
}

}  // namespace mdgp
