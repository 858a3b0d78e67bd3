#include "methods/size_probe.h"

#include "construction/random_start.h"
#include "local_search/descent.h"

namespace mdgp {
namespace {

// With a positive mean, a descent can leave a few groups short of a bound by chance.
bool settled_by_data(SearchSpace const& space, Grouping const& grouping) {
    int between = 0, used = 0;
    for (int g = 0, step = space.units.heaviest(); g < space.units.m(); ++g) {
        int const size = grouping.size(g);
        between += space.sizes[g].least + step <= size && size + step <= space.sizes[g].most;
        used += size > 0;
    }
    return between >= 2 && (space.evaluator->traits().offset <= 0 || 3 * between >= 2 * used);
}

double widest_gain(Solution const& solution) {
    constexpr int samples = 32;
    Grouping const& grouping = solution.grouping();
    std::vector<double> widest(std::min(samples, grouping.units().count()));
    for (int u = 0; u < int(widest.size()); ++u)
        for (int g = 0; g < grouping.units().m(); ++g)
            if (g != grouping.group(u))
                widest[u] = std::max(widest[u], std::abs(solution.gain(grouping.insert_of(u, g))));
    // A few huge entries are clipped, and must not set the scale.
    std::sort(widest.begin(), widest.end());
    return widest[widest.size() * 7 / 8];
}

}  // namespace

SizeProbe probe_sizes(SearchSpace const& space, Labels const& known, Context const& context) {
    constexpr int runners_up = 2;  // profiles with still fewer pairs all but never win
    Units const& units = space.units;
    if (!has_free_sizes(units.problem())) return {{{units.sizes(known)}}};
    std::vector<Profile> const even = size_profiles(units, false, 1, context.random);
    auto const is_tight = [](Interval bounds) { return bounds.most - bounds.least <= 1; };
    bool const tight = std::all_of(space.sizes.begin(), space.sizes.end(), is_tight);
    if (space.evaluator->traits().averaged) return {{even}, !tight};

    std::vector<Profile> const full = size_profiles(units, true, runners_up, context.random);
    if (profile_distance(full[0], even[0]) == 0) return {{full}};
    SizeProbe found{{full, even}};
    if (space.evaluator->traits().offset < 0) std::swap(found.families[0], found.families[1]);

    // Other rules would hold the inserts back, and hide where the objective leads.
    Rulebook const bounds_alone = space.rulebook.bounds_alone();
    SearchSpace const bare(bounds_alone, space.evaluator->clone(), {}, space.kernels);
    Meter meter(context.budget, Meter::allowance(context.budget, 1));
    std::optional<Solution> solution =
        Solution::of(bare, random_start(units, even[0], context.random), meter);
    if (!solution) throw Halted{};
    descend_by_inserts(*solution, bare, meter);
    Profile const reached = units.sizes(solution->grouping().labels());
    bool const is_settled = settled_by_data(bare, solution->grouping());
    // With about a group for each unit, even sizes would leave everyone alone.
    if (space.units.has_groups_to_spare()) {
        if (!is_settled && space.evaluator->traits().offset > 0) return {{full}};
        return {{{reached}}, true, widest_gain(*solution)};
    }
    if (!is_settled) return found;
    return {{{reached, even[0]}}, true, widest_gain(*solution)};
}

}  // namespace mdgp
