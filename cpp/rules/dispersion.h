#pragma once

// Dispersion as a rule: pairs nearer than some threshold form crowds, which cost like apart-sets.

#include "rules/ledger.h"
#include "search/span.h"

namespace mdgp {

// Raises the threshold for as long as the crowds can be dissolved, and the span lasts. It leaves
// the ledger with the crowds that protect the dispersion reached.
void disperse(Ledger& ledger, Random& random, Span const& span);

}  // namespace mdgp
