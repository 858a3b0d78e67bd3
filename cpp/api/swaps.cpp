#include "api/swaps.h"

#include <tuple>

#include "objectives/trade.h"

namespace mdgp {

std::vector<int> ranked_partners(Problem const& problem, Labels const& labels, int element) {
    Units const units(problem, nullptr);
    Rulebook const rulebook(units);
    Grouping const grouping(rulebook, units.contracted(labels));
    Trade const trade(units);
    Grouping const wishes = trade.grouping_of(labels);
    Groups const groups = groups_of(labels, units.m());
    // `variance` is the average diversity of squared distances.
    Elements elements = problem.elements;
    bool const by_squares = problem.objective == Objective::variance;
    if (by_squares) elements.distances.reset(), elements.features->metric = Metric::sqeuclidean;
    bool const averaged = by_squares || problem.objective == Objective::average_diversity;
    auto const gain = [&](int out, int in) {
        std::vector<int> const& group = groups[labels[out]];
        double sum = 0;
        if (elements.graph) {
            auto const is_mate = [&](int v) { return v != out && labels[v] == labels[out]; };
            elements.graph->for_each(in, [&](int v, double d) { sum += is_mate(v) ? d : 0; });
            elements.graph->for_each(out, [&](int v, double d) { sum -= is_mate(v) ? d : 0; });
        } else {
            for (int v : group)
                if (v != out) sum += elements.distance(in, v) - elements.distance(out, v);
        }
        return units.is_spare(labels[out]) ? 0 : sum / double(averaged ? group.size() : 1);
    };

    std::vector<std::tuple<Costs, double, int>> ranked;
    for (int v = 0; v < problem.sizes.n(); ++v) {
        Move const move = grouping.swap_of(units.of(element), units.of(v));
        if (units.weight(move.u) > 1 || units.weight(move.v) > 1 || !grouping.possible(move))
            continue;
        double const loss = trade.change(wishes, move) - gain(element, v) - gain(v, element);
        ranked.emplace_back(grouping.change(move), loss, v);
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<int> partners;
    for (auto const& each : ranked) partners.push_back(std::get<int>(each));
    return partners;
}

}  // namespace mdgp
