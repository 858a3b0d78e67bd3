// For clusters with free sizes: mostly single inserts, on exact sums.

#include "local_search/swap_anneal.h"
#include "methods/methods.h"

namespace mdgp {
namespace {

constexpr double ample_sweeps = 30;  // Clusters fall into place at once, or not at all.

class Inserts final : public Method {
public:
    explicit Inserts(Facts const& facts)
        : Method({"inserts", swap_sweep_work(facts.space, Swaps::few), ample_sweeps}),
          facts_(facts) {}

    std::unique_ptr<Improvement> begin(Start start, Random& random,
                                       BudgetSlice const& slice) const override {
        Labels const labels = lawful_start(facts_, start, random, slice);
        return swap_anneal(facts_.space, Swaps::few, labels, start.heat, random, slice.meter());
    }

private:
    Facts const& facts_;
};

}  // namespace

std::unique_ptr<Method> try_make_inserts(Facts const& facts) {
    if (!facts.has_matrix || !facts.favours_inserts) return nullptr;
    return std::make_unique<Inserts>(facts);
}

}  // namespace mdgp
