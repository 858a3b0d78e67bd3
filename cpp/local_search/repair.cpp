#include "local_search/repair.h"

#include "rule_search/satisfy.h"

namespace mdgp {
namespace {

// The mean size of a random swap's gain.
double typical_gain(Solution const& solution, Random& random) {
    constexpr int samples = 50;
    Grouping const& grouping = solution.grouping();
    double sum = solution.traits().resolution;
    for (int k = 0; k < samples; ++k) {
        int const u = random.any_of(grouping.units().movable());
        Move const move = grouping.random_move(u, false, random);
        if (grouping.possible(move)) sum += std::abs(solution.gain(move));
    }
    return std::max(1e-30, sum / samples);
}

}  // namespace

void repair(Solution& solution, SearchSpace const& space, Work patience, Random& random,
            BudgetSlice const& slice) {
    // A typical swap weighs this much beside a fault, so the rules come first.
    constexpr double typical_loss = 0.05;
    if (solution.costs() <= space.least_costs || space.units.movable().empty()) return;
    Meter& meter = slice.meter();
    double const rate = typical_loss / typical_gain(solution, random);
    Follower const objective{[&](Move const& move) {
                                 meter.spend(solution.traits().gain_work);
                                 return -rate * solution.gain(move);
                             },
                             [&](Move const& move) { meter.spend(solution.apply(move)); }};
    satisfy(solution.grouping(), objective, space.least_costs, patience, random, slice);
}

void repair(Solution& solution, SearchSpace const& space, Random& random, Meter& meter) {
    constexpr Work patience = 50;  // in builds of a grouping
    constexpr double endless = 1e9;
    repair(solution, space, patience * solution.grouping().build_work(), random,
           BudgetSlice(meter, {endless, endless}));
}

std::optional<Labels> mended(SearchSpace const& space, Labels const& labels, Random& random,
                             BudgetSlice const& slice) {
    constexpr Work patience = 200;  // in builds of a grouping
    Grouping grouping(space.rulebook, labels);
    slice.meter().spend(grouping.build_work());
    satisfy(grouping, space.least_costs, patience * grouping.build_work(), random, slice);
    if (grouping.costs() > space.least_costs) return {};
    return grouping.labels();
}

}  // namespace mdgp
