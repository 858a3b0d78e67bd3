// For sparse rows, among which no near neighbours can be listed: an anneal of swaps drawn at
// random.

#include "methods/graph_method.h"
#include "methods/methods.h"
#include "methods/plain_anneal.h"

namespace mdgp {
namespace {

// Neighbours are found by the dense columns alone, which then say little.
bool lies_in_sparse_columns(Features const& features) {
    if (!features.has_sparse_columns()) return false;
    auto const variation = [](Features const& some) {
        return score({{}, some}, Objective::variance, Labels(some.n), {}, 0).value;
    };
    Features whole = features;
    whole.similar = 0;
    Features dense = whole;
    dense.sparse = {};
    return variation(whole) > 2 * variation(dense);
}

bool suits(Facts const& facts) {
    if (facts.has_matrix) return false;
    if (!facts.graph) return lies_in_sparse_columns(*facts.space.units.problem().elements.features);
    // Swaps can only beat the graph anneal where that has to make do with tolls or with sums.
    // It does not see a trade at all.
    return !GraphMethod::suits(facts) || facts.has_binding_rule() ||
           has_trade(facts.space.units.problem());
}

}  // namespace

std::unique_ptr<Method> try_make_drawn_swaps(Facts const& facts) {
    if (!suits(facts)) return nullptr;
    constexpr double ample_sweeps = 3000;  // A sweep draws only one swap for each unit.
    return std::make_unique<PlainAnneal>(facts, "drawn swaps", Swaps::drawn, ample_sweeps);
}

}  // namespace mdgp
