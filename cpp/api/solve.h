#pragma once

#include <optional>

#include "model/problem.h"
#include "runtime/context.h"
#include "schedule/plan_rounds.h"
#include "tpsdp/params.h"

namespace mdgp {

enum class Algorithm { automatic, tpsdp };

struct Options {
    Algorithm algorithm = Algorithm::automatic;
    Params params;
    std::optional<Labels> initial;
    std::optional<Draft> draft = {};  // to plan these rounds together, in place of a search
};

// Searches until the budget ends. However soon that is, the incumbent has a solution afterwards,
// unless none was found that meets the hard rules.
void solve(Problem const& problem, Options const& options, Context const& context);

}  // namespace mdgp
