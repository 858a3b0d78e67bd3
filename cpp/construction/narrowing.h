#pragma once

// Where every item has hundreds of options, as with a rating for each group, few of them matter.
// Column generation finds those: it solves the problem with a few, and adds any that the prices
// show to be better, until there are none.

#include "construction/transport.h"

namespace mdgp {

// A problem with fewer options and the same least cost. If the meter runs out, its least cost may
// be greater. `prices` are set to those of its optimum.
Transport narrowed(Transport problem, std::vector<double>& prices, Meter& meter);

}  // namespace mdgp
