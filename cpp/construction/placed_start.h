#pragma once

#include "rules/rulebook.h"
#include "runtime/budget_slice.h"

namespace mdgp {

// The grouping that is best for pins, sizes, one capacity and the costs of placement alone. For
// single elements that is a transportation problem, whose long chains of moves an anneal would
// seldom find. Sets first take what suits them. Returns nothing if there is no way, or the meter
// runs out.
//
// With optional groups it is a search, which goes on for as long as `for_openings` lets it.
std::optional<Labels> placed_start(Rulebook const& rulebook, Random& random, Meter& meter,
                                   BudgetSlice const* for_openings = nullptr);

}  // namespace mdgp
