#pragma once

#include "rules/grouping.h"

namespace mdgp {

// The rules that really narrow the choice of groupings. A rule is left out if a shuffle of these
// labels nearly meets it. Steps that only trade alike units can ignore such a rule, and mend what
// little they break; otherwise a loose bound on a sum would leave no two units alike.
Rulebook binding_rules(Rulebook const& rulebook, Labels const& labels, Random& random,
                       Checkpoint const& checkpoint);

}  // namespace mdgp
