// Where bounds on a sum settle the sizes: single inserts, with prices on each size and load.

#include "local_search/capacity_anneal.h"
#include "methods/methods.h"

namespace mdgp {
namespace {

constexpr double ample_sweeps_each_unit = 35;

// The rules that the prices do not stand for.
Rulebook other_rules(Facts const& facts) {
    Rulebook const& all = facts.space.rulebook;
    return all.only(
        [&](std::size_t r) { return !all.bounds_sizes(r) && r != facts.capacities->rule(); });
}

class PricedInserts final : public Method {
public:
    explicit PricedInserts(Facts const& facts)
        : Method(traits_for(facts)),
          facts_(facts),
          coarse_(facts.space.units, *facts.space.evaluator, false, {facts.largest_group()},
                  halting_checkpoint(facts.context.budget)),
          other_rules_(other_rules(facts), facts.known.labels) {}

    std::unique_ptr<Improvement> begin(Start start, Random& /*random*/,
                                       BudgetSlice const& slice) const override {
        return capacity_anneal(facts_.space, coarse_, *facts_.capacities, other_rules_,
                               start.individual.labels, start.heat, slice.meter());
    }

private:
    static Traits traits_for(Facts const& facts) {
        Units const& units = facts.space.units;
        return {"capacity anneal", capacity_sweep_work(units),
                ample_sweeps_each_unit * double(units.movable().size())};
    }

    Facts const& facts_;
    Coarse coarse_;
    CheckedRules::Standard other_rules_;
};

}  // namespace

std::unique_ptr<Method> try_make_capacities(Facts const& facts) {
    if (!facts.capacities) return nullptr;
    return std::make_unique<PricedInserts>(facts);
}

}  // namespace mdgp
