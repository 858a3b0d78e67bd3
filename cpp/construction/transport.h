#pragma once

// The transportation problem: each item takes one of its options, at the least total cost, so that
// every group's count is within bounds. It is solved exactly, by successive shortest paths between
// groups.

#include <optional>

#include "model/labels.h"
#include "model/rules.h"
#include "runtime/budget.h"

namespace mdgp {

struct Transport {
    // A place is a group, or from m on, a hub. A hub stands for any of its groups.
    struct Option {
        int place;
        double cost;
    };

    std::vector<Interval> sizes;
    Groups hubs;
    std::vector<Option> options;
    std::vector<std::size_t> ends;  // of each item's options

    // The groups of one pool have bounds on their counts together. Both are empty for none.
    std::vector<int> pools = {};  // of each group
    std::vector<Interval> pool_sizes = {};

    std::size_t first_option(int item) const { return item > 0 ? ends[item - 1] : 0; }
    void end_item() { ends.push_back(options.size()); }
};

// The group of each item, or nothing if there is no way or the meter runs out. The groups' `prices`
// may start at 0. Those of a similar problem make it quick.
std::optional<Labels> transport(Transport const& problem, std::vector<double>& prices,
                                Meter& meter);

}  // namespace mdgp
