#pragma once

#include "local_search/swap_anneal.h"
#include "methods/method.h"

namespace mdgp {

// For methods that are one swap anneal from a start that keeps the rules, and need nothing
// prepared.
class PlainAnneal final : public Method {
public:
    PlainAnneal(Facts const& facts, char const* name, Swaps swaps, double ample_sweeps)
        : Method({name, swap_sweep_work(facts.space, swaps), ample_sweeps}),
          facts_(facts),
          swaps_(swaps) {}

    std::unique_ptr<Improvement> begin(Start start, Random& random,
                                       BudgetSlice const& slice) const override {
        Labels const labels = lawful_start(facts_, start, random, slice);
        return swap_anneal(facts_.space, swaps_, labels, start.heat, random, slice.meter());
    }

private:
    Facts const& facts_;
    Swaps swaps_;
};

}  // namespace mdgp
