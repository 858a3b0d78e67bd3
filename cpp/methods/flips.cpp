// For a sparse matrix whose entries drive neighbours apart, as in max-cut, or for tiny groups: an
// anneal of single moves on the graph as it is.

#include "graphs/domains.h"
#include "methods/graph_method.h"
#include "methods/methods.h"

namespace mdgp {
namespace {

struct Tuning {
    // Past these, a crossover of several anneals gains more than a longer one.
    double ample_sweeps = 1000;
    double most_attraction = 0.9;  // Beyond this, the multilevel search does the same and more.
};
constexpr Tuning tuning;

class Flips final : public GraphMethod {
public:
    explicit Flips(Facts const& facts)
        : GraphMethod(facts, traits_for(facts, "flips", tuning.ample_sweeps)) {}

    std::unique_ptr<Improvement> begin(Start start, Random& /*random*/,
                                       BudgetSlice const& slice) const override {
        SearchSpace const& space = shared_.space;
        Labels& labels = start.individual.labels;
        if (!start.mate.empty())
            transcribe(shared_.graph, labels, start.mate, space.sizes, space.units, slice.meter());
        return graph_anneal(shared_, {}, std::move(labels), start.heat);
    }
};

}  // namespace

std::unique_ptr<Method> try_make_flips(Facts const& facts) {
    if (!GraphMethod::suits(facts)) return nullptr;
    bool const can_coarsen = GraphMethod::can_coarsen(facts);
    if (can_coarsen && facts.graph->attraction() > tuning.most_attraction) return nullptr;
    // One anneal would win a short race against a pool, and lose a long one.
    if (suits_domains(facts)) return nullptr;
    return std::make_unique<Flips>(facts);
}

}  // namespace mdgp
