// For any matrix: an anneal of every swap.

#include "local_search/swap_anneal.h"
#include "methods/methods.h"

namespace mdgp {
namespace {

constexpr double ample_sweeps_each_unit = 90;

class AllSwaps final : public Method {
public:
    explicit AllSwaps(Facts const& facts)
        : Method({"all swaps", swap_sweep_work(facts.space, Swaps::all),
                  ample_sweeps_each_unit * double(facts.space.units.movable().size())}),
          facts_(facts) {}

    std::unique_ptr<Improvement> begin(Start start, Random& random,
                                       BudgetSlice const& slice) const override {
        Labels const labels = lawful_start(facts_, start, random, slice);
        return swap_anneal(facts_.space, Swaps::all, labels, start.heat, random, slice.meter());
    }

private:
    Facts const& facts_;
};

}  // namespace

std::unique_ptr<Method> try_make_all_swaps(Facts const& facts) {
    if (!facts.has_matrix || facts.favours_inserts) return nullptr;
    // Without a vector scan, trying every swap is far slower than trying those on a list.
    bool const has_list = !facts.space.candidates.pairs().empty();
    if (has_list && !facts.space.evaluator->traits().scans_fast) return nullptr;
    return std::make_unique<AllSwaps>(facts);
}

}  // namespace mdgp
