#pragma once

#include "construction/size_profiles.h"
#include "local_search/search_space.h"

namespace mdgp {

// What settles the sizes. When distances are mostly positive, every further pair gains, and all
// groups but one end at a bound. With mixed signs, as in clique partitioning, the data decide.
struct SizeProbe {
    // Lists of profiles, each worth a trial of its own. The likeliest come first.
    std::vector<std::vector<Profile>> families;
    bool fluid = false;      // whether the data decide
    double widest_gain = 0;  // of an insert at a local optimum, if so
};

// Finds out by a descent of inserts. `known` are labels with the least costs so far.
SizeProbe probe_sizes(SearchSpace const& space, Labels const& known, Context const& context);

}  // namespace mdgp
