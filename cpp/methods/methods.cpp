#include "methods/methods.h"

#include <cassert>

namespace mdgp {

namespace {

using Maker = std::unique_ptr<Method> (*)(Facts const&);

// The more special come first, since they do better where they apply.
std::vector<Maker> makers_for(Problem const& problem) {
    // Only these ask the evaluator about each move. The others serve the two ends of a trade.
    if (has_trade(problem))
        return {try_make_drawn_swaps, try_make_inserts, try_make_listed_swaps, try_make_all_swaps};
    return {try_make_blocks,      try_make_multilevel,   try_make_domains,    try_make_flips,
            try_make_drawn_swaps, try_make_subsets,      try_make_capacities, try_make_relaxed,
            try_make_inserts,     try_make_listed_swaps, try_make_all_swaps};
}

}  // namespace

std::vector<std::unique_ptr<Method>> methods_for(Facts const& facts) {
    std::vector<std::unique_ptr<Method>> methods;
    for (Maker const try_make : makers_for(facts.space.units.problem())) {
        if (std::unique_ptr<Method> method = try_make(facts)) methods.push_back(std::move(method));
        // A long table has no time for a race, nor for preparing a method that it will not use.
        if (facts.is_long && !methods.empty()) break;
    }
    assert(!methods.empty());
    std::stable_partition(methods.begin(), methods.end(),
                          [](auto const& method) { return method->traits().is_likely; });
    return methods;
}

}  // namespace mdgp
