#pragma once

#include "general/partners.h"
#include "objectives/points.h"
#include "search/context.h"

namespace mdgp {

// Near neighbours from the leaves of a few random-projection trees, for about `work`. Where that
// does not stretch to all units, it takes the innermost, which lie closest together.
Partners approximate_partners(Units const& units, Points const& points, double work,
                              Context const& context);

}  // namespace mdgp
