#include "enumeration/exhaustive.h"

#include <limits>
#include <map>
#include <tuple>

#include "enumeration/enumeration.h"
#include "enumeration/tie_draw.h"
#include "objectives/trade.h"

namespace mdgp {
namespace {

// A matrix is exact, and only its sums are rounded. A table's z-scores come rounded to 11 decimals,
// which a distance feels in full, and a sum of squares only through the groups' small offsets.
double tie_tolerance(Problem const& problem) {
    if (!problem.elements.features) return 4e-15;
    return problem.objective == Objective::variance ? 1e-12 : 1e-11;
}

// Equal for groups that could trade all their members at no cost.
std::vector<int> kinds_of_groups(Problem const& problem) {
    Rules const& rules = problem.rules;
    std::vector<int> kinds(problem.sizes.m());
    if (rules.tell_groups_apart()) return std::iota(kinds.begin(), kinds.end(), 0), kinds;
    std::map<std::tuple<bool, int, int>, int> found;
    bool const even = !rules.even_lower.empty();
    for (int g = 0; g < problem.sizes.m(); ++g) {
        std::tuple const traits{rules.is_spare(g), even ? rules.even_lower[g] : 0,
                                even ? rules.even_upper[g] : 0};
        kinds[g] = found.try_emplace(traits, g).first->second;
    }
    return kinds;
}

// Plain diversity adds up along the way.
void by_diversity(Enumeration const& all, Problem const& problem,
                  std::optional<Labels> const& initial, Meter& meter, TieDraw& draw) {
    Distances const d = *problem.elements.distances;
    if (initial) {
        draw.consider(*initial, {{}, {diversity(d, *initial)}});
        draw.keep_on_ties();
    }
    all.visit(
        [&](int u, std::vector<int> const& members) {
            double sum = 0;
            for (int v : members) sum += d.row(u)[v];
            return sum;
        },
        [&](Labels const& labels, double value) {
            draw.consider(labels, {{}, {value}});
            return meter.spend(40);
        });
}

void by_any_standard(Enumeration const& all, Problem const& problem,
                     std::optional<Labels> const& initial, Meter& meter, TieDraw& draw) {
    Units const units(problem, nullptr);
    Rulebook const rulebook(units);
    // One grouping follows them all, since each differs little from the one before.
    Grouping grouping(rulebook, Labels(units.count()));
    std::optional<Trade> trade;
    std::optional<Grouping> wishes;
    if (has_trade(problem)) {
        trade.emplace(units);
        wishes.emplace(trade->rulebook(), grouping.labels());
    }
    auto const score_of = [&](Labels const& labels) {
        Score score = problem.score(labels);
        if (trade) {
            wishes->move_to(grouping.labels());
            score.charge = trade->charge(*wishes);
        }
        return score;
    };
    auto const consider = [&](Labels const& labels, double) {
        Labels const of_units = units.contracted(labels);
        for (int a = 0; a < int(labels.size()); ++a)
            if (of_units[units.of(a)] != labels[a] || !units.allows(units.of(a), labels[a]))
                return meter.spend(100);
        grouping.move_to(of_units);
        Costs const& costs = grouping.costs();
        if (draw.labels().empty() || costs <= draw.costs())
            draw.consider(labels, {costs, score_of(labels)});
        return meter.spend(1000);
    };
    if (initial) {
        consider(*initial, 0);
        draw.keep_on_ties();
    }
    all.visit([](int, std::vector<int> const&) { return 0.0; }, consider);
}

}  // namespace

bool try_all_groupings(Problem const& problem, std::optional<Labels> const& initial,
                       Context const& context) {
    bool const plain = is_plain_diversity(problem);
    double const work = std::min(plain ? 4e7 : 1e8, context.budget.work_left(1));
    auto const all =
        Enumeration::of(problem.sizes, kinds_of_groups(problem), work / (plain ? 40 : 1000));
    if (!all) return false;
    Meter meter(context.budget, std::numeric_limits<Work>::max());
    context.statistics.add_run("enumeration");
    WorkAccount const account(context.statistics, "enumeration", meter);
    TieDraw draw(tie_tolerance(problem), context.random);
    (plain ? by_diversity : by_any_standard)(*all, problem, initial, meter, draw);
    if (!draw.labels().empty()) context.incumbent.offer(draw.labels(), 0, draw.costs());
    context.statistics.add_improvements("enumeration", !context.incumbent.history().empty());
    context.budget.stop(StopReason::optimal);
    return true;
}

}  // namespace mdgp
