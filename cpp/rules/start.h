#pragma once

#include "rules/units.h"

namespace mdgp {

// A random group for each unit, among those it is allowed, near the most even sizes. With equal
// sizes and no other rule, it meets Spread on one or two columns exactly.
Labels ruled_start(Units const& units, Random& random);

}  // namespace mdgp
