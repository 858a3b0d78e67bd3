#include "solver/exhaustive.h"

#include <limits>

#include "rules/ledger.h"
#include "search/enumeration.h"

namespace mdgp {
namespace {

// Plain diversity adds up along the way.
void by_diversity(Enumeration const& all, Distances d, Meter& meter, Incumbent& incumbent) {
    Labels best;
    double most = -std::numeric_limits<double>::infinity();
    all.visit(
        [&](int u, std::vector<int> const& members) {
            double sum = 0;
            for (int v : members) sum += d.row(u)[v];
            return sum;
        },
        [&](Labels const& labels, double value) {
            if (value > most) most = value, best = labels;
            return meter.spend(40);
        });
    incumbent.offer(best, 1);
}

void by_any_standard(Enumeration const& all, Problem const& problem, Meter& meter,
                     Incumbent& incumbent) {
    Units const units(problem);
    Ledger ledger(units, Labels(units.count()));
    Labels best;
    Standing standing;
    all.visit(
        [](int, std::vector<int> const&) { return 0.0; },
        [&](Labels const& labels, double) {
            Labels const of_units = units.contracted(labels);
            for (int a = 0; a < int(labels.size()); ++a)
                if (of_units[units.of(a)] != labels[a] || !units.allows(units.of(a), labels[a]))
                    return meter.spend(100);
            ledger.assign(of_units);
            if (best.empty() || ledger.costs() <= standing.costs)
                if (Standing const now{ledger.costs(), problem.score(labels)};
                    best.empty() || now.beats(standing))
                    best = labels, standing = now;
            return meter.spend(1000);
        });
    if (!best.empty()) incumbent.offer(best, 1, standing.costs);
}

}  // namespace

bool try_all_groupings(Problem const& problem, Context const& context) {
    bool const plain = is_plain_diversity(problem);
    double const work = std::min(plain ? 4e7 : 1e8, context.budget.work_left(1));
    // Only pins and sections tell groups apart.
    std::vector<int> kinds(problem.sizes.m());
    if (!problem.rules.allowance.empty()) std::iota(kinds.begin(), kinds.end(), 0);
    auto const all = Enumeration::of(problem.sizes, kinds, work / (plain ? 40 : 1000));
    if (!all) return false;
    Meter meter(context.budget, std::numeric_limits<Work>::max());
    if (plain)
        by_diversity(*all, *problem.elements.distances, meter, context.incumbent);
    else
        by_any_standard(*all, problem, meter, context.incumbent);
    context.budget.stop(StopReason::optimal);
    return true;
}

}  // namespace mdgp
