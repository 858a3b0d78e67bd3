// For any matrix: an anneal of every swap.

#include "methods/methods.h"
#include "methods/plain_anneal.h"

namespace mdgp {

std::unique_ptr<Method> try_make_all_swaps(Facts const& facts) {
    if (!facts.has_matrix || facts.favours_inserts) return nullptr;
    // Without a vector scan, trying every swap is far slower than trying those on a list.
    bool const has_list = !facts.space.candidates.pairs().empty();
    if (has_list && !facts.space.evaluator->traits().scans_fast) return nullptr;
    constexpr double ample_sweeps_each_unit = 90;
    double const ample_sweeps = ample_sweeps_each_unit * double(facts.space.units.movable().size());
    return std::make_unique<PlainAnneal>(facts, "all swaps", Swaps::all, ample_sweeps);
}

}  // namespace mdgp
