#pragma once

#include "rules/ledger.h"

namespace mdgp {

// Anneals the costs alone, a tier at a time from `first` on, and leaves the best state seen. It
// gives up on a tier after `patience` work with no gain, and on the later ones if that tier is
// hard.
void satisfy(Ledger& ledger, Tier first, Work patience, Random& random, Meter& meter);

}  // namespace mdgp
