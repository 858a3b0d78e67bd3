#pragma once

#include "memetic/improver.h"
#include "memetic/population.h"

namespace mdgp {

// Short pilot anneals settle which method and which sizes to use, if the budget allows. They also
// give an early answer. The likeliest methods come first.
Improver race(Facts const& facts, std::vector<std::unique_ptr<Method>> const& methods,
              Rounds& rounds, Reporter& reporter);

}  // namespace mdgp
