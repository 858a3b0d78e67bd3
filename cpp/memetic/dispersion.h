#pragma once

// `dispersion` as a rule: pairs nearer than a threshold are in conflict, and must be kept apart.

#include "local_search/reporter.h"
#include "rules/grouping.h"
#include "runtime/rounds.h"

namespace mdgp {

struct Dispersed {
    Labels labels;
    Rulebook rulebook;  // with the conflicts that protect the dispersion reached
    bool is_optimal;    // it meets every wish, and a bound
};

// Raises the threshold for as long as the conflicts can be resolved, within half of the budget.
Dispersed disperse(Grouping const& start, Rounds& rounds, Reporter& reporter,
                   Context const& context);

}  // namespace mdgp
