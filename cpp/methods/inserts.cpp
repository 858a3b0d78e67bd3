// For clusters with free sizes: mostly single inserts, on exact sums.

#include "methods/methods.h"
#include "methods/plain_anneal.h"

namespace mdgp {

std::unique_ptr<Method> try_make_inserts(Facts const& facts) {
    if (!facts.has_matrix || !facts.favours_inserts) return nullptr;
    constexpr double ample_sweeps = 30;  // Clusters fall into place at once, or not at all.
    return std::make_unique<PlainAnneal>(facts, "inserts", Swaps::few, ample_sweeps);
}

}  // namespace mdgp
