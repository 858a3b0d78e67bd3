// `dispersion` as a rule: pairs nearer than a threshold are in conflict, and must be kept apart.
// The threshold is raised for as long as the conflicts can be resolved, within half of the budget.

#include <cmath>

#include "bounds/crowd.h"
#include "construction/dsatur.h"
#include "rule_search/satisfy.h"
#include "starts/starts.h"

namespace mdgp {
namespace {

constexpr double infinity = HUGE_VAL;

// A grouping, and its nearest pairs.
struct Spacing {
    Labels labels;
    Costs costs;
    std::vector<double> across;  // each element's nearest in its group but not its unit, ascending
    double within = infinity;    // the least distance that no move can change
    bool is_optimal = false;

    Spacing(Grouping const& grouping, Meter& meter)
        : labels(grouping.labels()),
          costs(grouping.costs()),
          across(grouping.units().problem().sizes.n(), infinity) {
        Units const& units = grouping.units();
        Distances const d = *units.problem().elements.distances;
        Groups const groups = groups_of(units.expanded(labels), units.m());
        for (int g = 0; g < units.m(); ++g) {
            if (units.is_spare(g)) continue;
            std::vector<int> const& group = groups[g];
            for (int a : group)
                for (int b : group)
                    if (double& least = units.of(a) == units.of(b) ? within : across[a]; b < a)
                        least = std::min(least, d.row(a)[b]);
            meter.spend(Work(group.size()) * Work(50 + 2 * group.size()));
        }
        int const closest = int(std::min_element(across.begin(), across.end()) - across.begin());
        std::sort(across.begin(), across.end());
        is_optimal = costs == Costs{} && meets_bound(units.problem(), closest);
    }

    // With fewer elements than groups, or spare ones, the closest pair need not be there at all.
    bool meets_bound(Problem const& problem, int closest) const {
        if (problem.rules.leaves_out || problem.sizes.n() <= problem.sizes.m()) return false;
        int least = problem.sizes.n();
        for (Interval const size : wished_sizes(problem)) least = std::min(least, size.least);
        double const enough = std::nextafter(dispersion(), infinity);
        return within <= across.front() ||
               dispersion_bound_at(*problem.elements.distances, closest, problem.sizes.m() + 1,
                                   least - 1, enough) < enough;
    }

    double dispersion() const { return std::min(within, across.front()); }
};

// Tries to part all pairs up to `beaten`: by local search from the best so far, and then from a new
// colouring. Returns whether it did.
bool raise(Spacing& best, double beaten, Rulebook const& given, Work patience, Random& random,
           BudgetSlice const& slice) {
    // Distances that differ only by rounding go together, or regular data would lose its pattern.
    constexpr double rounding = 1e-9;
    Units const& units = given.units();
    Meter& meter = slice.meter();
    double const threshold = std::nextafter(beaten + rounding * std::abs(beaten), infinity);
    ConflictGraph const graph = conflicts_below(units, std::min(best.within, threshold),
                                                halting_checkpoint(meter.budget()));
    Rulebook const rulebook = given.with(std::make_shared<Conflicts>(graph));
    meter.spend(Work(units.problem().sizes.n()) * units.problem().sizes.n());
    auto const resolved = [&](Labels const& labels) {
        Grouping grouping(rulebook, labels);
        meter.spend(grouping.build_work());
        satisfy(grouping, best.costs, patience, random, slice);
        if (grouping.costs() > best.costs || grouping.costs()[crowding] > 0) return false;
        best = Spacing(grouping, meter);
        return true;
    };
    if (resolved(best.labels)) return true;
    std::optional<Labels> const coloured =
        dsatur(units, graph, units.sizes(best.labels), random, meter);
    return coloured && resolved(*coloured);
}

void raise_repeatedly(Spacing& best, Grouping const& start, Random& random,
                      BudgetSlice const& slice) {
    // An attempt goes for this many of the nearest pairs at once.
    std::size_t stride = best.across.size() / 8;
    Work patience = 25 * start.build_work();
    while (slice.progress() < 1 && best.across.front() < best.within && !best.is_optimal) {
        double const beaten = best.across[stride];
        if (beaten == infinity) {
            stride /= 2;
        } else if (raise(best, beaten, start.rulebook(), patience, random, slice)) {
            stride = std::min(2 * stride + 1, best.across.size() / 4);
        } else {
            if (stride == 0)
                patience = std::min(2 * patience, slice.meter().spent() / 8 + patience);
            stride /= 4;
        }
    }
}

bool applies(Groundwork const& groundwork) {
    return groundwork.problem().objective == Objective::dispersion;
}

bool run(Groundwork& groundwork) {
    Context const& context = groundwork.context;
    Rounds& rounds = groundwork.rounds;
    Grouping const start(groundwork.rulebook, groundwork.known.labels);
    int const lanes = rounds.lanes();
    std::vector<Random> streams;
    for (int lane = 0; lane < lanes; ++lane) streams.push_back(context.random.split());
    std::vector<std::optional<Spacing>> reached(lanes);
    Fractions const fractions =
        rounds.fractions(context.budget.work_left(lanes) / lanes / 2, lanes);
    std::atomic<bool> is_over{false};
    rounds.run(lanes, [&](int lane, Meter& meter) {
        Spacing& best = reached[lane].emplace(start, meter);
        BudgetSlice slice(meter, fractions);
        slice.end_when(is_over);
        try {
            raise_repeatedly(best, start, streams[lane], slice);
        } catch (Halted const&) {
            // The last attempt is lost, and no more.
        }
        // Without a clock, no lane may depend on how far another has come.
        if (best.is_optimal && context.budget.timed()) is_over = true;
        groundwork.reporter.report(best.labels, best.costs, rounds.turn(lane));
    });
    if (!rounds.running()) throw Halted{};
    auto const rank = [](auto const& one) {
        return std::tuple(one->costs, -one->dispersion(), !one->is_optimal);
    };
    Spacing const& best =
        **std::min_element(reached.begin(), reached.end(),
                           [&](auto const& a, auto const& b) { return rank(a) < rank(b); });
    ConflictGraph graph =
        conflicts_below(start.units(), best.dispersion(), halting_checkpoint(context.budget));
    // These conflicts protect the dispersion while the methods raise the diversity.
    groundwork.rulebook = groundwork.rulebook.with(std::make_shared<Conflicts>(std::move(graph)));
    groundwork.known.labels = best.labels;
    groundwork.known.costs = Grouping(groundwork.rulebook, best.labels).costs();
    groundwork.is_worth_keeping = true;
    // The descent will break the ties by diversity, and more of that is not worth the wait.
    groundwork.is_optimal = best.is_optimal;
    return best.labels != start.labels();
}

}  // namespace

StartStep const colouring_step{"colouring", applies, run};

}  // namespace mdgp
