// Diversity in a long table: the matrix search, on a few groups at a time.

#include "methods/methods.h"

namespace mdgp {
namespace {

class Blocks final : public Method {
public:
    explicit Blocks(Facts const& facts) : Method(traits_for(facts)), facts_(facts) {}

    std::unique_ptr<Improvement> begin(Start start, Random& /*random*/,
                                       BudgetSlice const& /*slice*/) const override {
        return block_search(facts_.space, start.individual, facts_.solver, facts_.context);
    }

private:
    // The outcome is scored after each sweep, so that Ctrl-C finds one that is not too old.
    static Traits traits_for(Facts const& facts) {
        constexpr double least_work = 2e9, work_each_row = 4e3;
        Traits traits{"blocks", std::max(least_work, work_each_row * facts.space.units.count()), 1};
        traits.works_on_parts = true;
        return traits;
    }

    Facts const& facts_;
};

}  // namespace

// In groups too large for blocks, the diversity hardly depends on more than their balance.
std::unique_ptr<Method> try_make_blocks(Facts const& facts) {
    if (!facts.is_long) return nullptr;
    if (!splits_into_blocks(facts.space.units.problem(), facts.sizes.families[0][0]))
        return nullptr;
    return std::make_unique<Blocks>(facts);
}

}  // namespace mdgp
