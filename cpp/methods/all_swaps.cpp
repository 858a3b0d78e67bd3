// For any matrix: an anneal of every swap.

#include "methods/methods.h"
#include "methods/plain_anneal.h"

namespace mdgp {
namespace {

// On a matrix without structure, swaps end a few percent behind the capacity anneal, yet a short
// pilot may favour them. They are worth a try only where other rules could hold that anneal back.
bool is_outdone_by_prices(Facts const& facts) {
    if (!facts.capacities || facts.is_smooth) return false;
    Rulebook const& binding = facts.space.binding;
    Rule const* const capacity = &facts.space.rulebook[facts.capacities->rule()];
    for (std::size_t r = 0; r < binding.size(); ++r)
        if (!binding.bounds_sizes(r) && &binding[r] != capacity) return false;
    return true;
}

}  // namespace

std::unique_ptr<Method> try_make_all_swaps(Facts const& facts) {
    if (!facts.has_matrix || facts.favours_inserts || is_outdone_by_prices(facts)) return nullptr;
    // Without a vector scan, trying every swap is far slower than trying those on a list.
    bool const has_list = !facts.space.candidates.pairs().empty();
    if (has_list && !facts.space.evaluator->traits().scans_fast) return nullptr;
    constexpr double ample_sweeps_each_unit = 90;
    double const ample_sweeps = ample_sweeps_each_unit * double(facts.space.units.movable().size());
    return std::make_unique<PlainAnneal>(facts, "all swaps", Swaps::all, ample_sweeps);
}

}  // namespace mdgp
