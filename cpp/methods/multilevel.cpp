// For a sparse matrix whose entries draw neighbours together: coarsen, and anneal on the way back.

#include "graphs/growing.h"
#include "methods/graph_method.h"
#include "methods/methods.h"

namespace mdgp {
namespace {

struct Tuning {
    double ample_sweeps = 450;
    // Among more groups than these, a fresh start is unlikely to be better everywhere, so longer
    // anneals pay.
    double few_groups = 12;
    // A start that is worth keeping gets between these parts of the heat that is asked. The best
    // part differs from graph to graph.
    double least_reheating = 0.55, most_reheating = 1.15;
    // This share of the fresh starts is grown, and is then annealed at just under a full heat,
    // which would melt it.
    double share_grown = 0.7, heat_when_grown = 0.99;
    // Merged nodes may be heavier by up to this many times the usual limit. That finds the narrow
    // places between large clumps.
    double more_weight = 3;
    // Below this much attraction, merging neighbours would mostly join what belongs apart.
    double least_attraction = 0.1;
};
constexpr Tuning tuning;

class Multilevel final : public GraphMethod {
public:
    Multilevel(Facts const& facts, bool is_likely)
        : GraphMethod(facts, traits_for(facts, "multilevel", ample_sweeps(facts), is_likely)),
          heaviest_(heaviest_node(facts)) {}

    // Nodes are merged only where the start, and its mate, have them together. So both survive on
    // every level, and the coarse moves choose between them (Sanders and Schulz, 2012).
    std::unique_ptr<Improvement> begin(Start start, Random& random,
                                       BudgetSlice const& slice) const override {
        Units const& units = shared_.space.units;
        Labels const& given = start.individual.labels;
        Labels region = start.is_fresh ? Labels(given.size()) : given;
        if (!start.mate.empty()) region = overlay(given, start.mate, units.m());
        int const heaviest = int(heaviest_ * (1 + tuning.more_weight * random.uniform()));
        std::vector<Level> levels =
            coarsen(shared_.graph, std::move(region), heaviest, units, random, slice.meter());
        Graph const& coarsest = levels.empty() ? shared_.graph : levels.back().graph;
        Labels labels(coarsest.count());
        for (int u = 0; u < coarsest.count(); ++u) labels[u] = given[coarsest[u].unit];
        double const reheating =
            tuning.least_reheating +
            (tuning.most_reheating - tuning.least_reheating) * random.uniform();
        double heat = start.is_fresh ? 1 : start.heat * reheating;
        bool const may_grow = start.is_fresh && !shared_.space.units.has_groups_to_spare();
        if (may_grow && random.uniform() < tuning.share_grown) {
            grow_groups(coarsest, labels, start.profile, units, random);
            slice.meter().spend(10 * coarsest.pass_work());
            heat = tuning.heat_when_grown;
        }
        return graph_anneal(shared_, std::move(levels), std::move(labels), heat);
    }

private:
    static double ample_sweeps(Facts const& facts) {
        double const groups = facts.space.units.problem().sizes.n() / typical_size(facts.space);
        return tuning.ample_sweeps * std::max(1.0, groups / tuning.few_groups);
    }

    int heaviest_;
};

}  // namespace

std::unique_ptr<Method> try_make_multilevel(Facts const& facts) {
    if (!GraphMethod::suits(facts) || !GraphMethod::can_coarsen(facts)) return nullptr;
    double const attraction = facts.graph->attraction();
    bool const is_likely = attraction > GraphMethod::mostly_attracting;
    // It would win a short race against the other methods for two groups, and lose a long one.
    if (attraction < tuning.least_attraction || (!is_likely && facts.space.units.m() == 2))
        return nullptr;
    return std::make_unique<Multilevel>(facts, is_likely);
}

}  // namespace mdgp
