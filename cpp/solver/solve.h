#pragma once

#include <optional>

#include "model/distances.h"
#include "model/sizes.h"
#include "search/context.h"
#include "tpsdp/params.h"

namespace mdgp {

enum class Method { automatic, tpsdp };

struct Problem {
    Distances distances;
    Sizes sizes;
};

struct Options {
    Method method = Method::automatic;
    Params params;
    std::optional<Labels> initial;
};

// Searches until the budget ends. The incumbent has a solution afterwards, however soon that is.
void solve(Problem const& problem, Options const& options, Context const& context);

}  // namespace mdgp
