#pragma once

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "model/rules.h"

namespace mdgp {

// How much of each tally is in each group. With thousands of both, nearly all loads are zero, and
// only the others are stored.
class Loads {
public:
    Loads(int tallies, int m, std::int64_t most_cells = 1 << 22)
        : tallies_(tallies),
          sparse_(tallies_ * m > most_cells),
          cells_(sparse_ ? 0 : tallies_ * m) {}

    Load operator()(int tally, int g) const {
        std::int64_t const cell = g * tallies_ + tally;
        return sparse_ ? sparse_load(cell) : cells_[cell];
    }

    // A group's loads side by side, or null if they are stored sparsely.
    Load const* of_group(int g) const { return sparse_ ? nullptr : cells_.data() + g * tallies_; }

    void add(int tally, int g, Load amount) {
        std::int64_t const cell = g * tallies_ + tally;
        if (!sparse_)
            cells_[cell] += amount;
        else if ((filled_[cell] += amount) == 0)
            filled_.erase(cell);
    }

private:
    // Kept out of line, so that the usual lookup is small enough to be inlined.
    [[gnu::noinline]] Load sparse_load(std::int64_t cell) const {
        auto const found = filled_.find(cell);
        return found == filled_.end() ? 0 : found->second;
    }

    std::int64_t tallies_;
    bool sparse_;
    std::vector<Load> cells_;
    std::unordered_map<std::int64_t, Load> filled_;
};

}  // namespace mdgp
