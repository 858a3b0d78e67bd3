#pragma once

#include <vector>

#include "model/labels.h"

namespace mdgp {

// n elements and the bounds L_g and U_g of m groups, which some grouping is known to meet.
class Sizes {
public:
    // Throws std::invalid_argument when no grouping meets the bounds.
    Sizes(int n, std::vector<int> lower, std::vector<int> upper);

    int n() const { return n_; }
    int m() const { return int(lower_.size()); }
    int lower(int g) const { return lower_[g]; }
    int upper(int g) const { return upper_[g]; }

    // The most elements that one group can hold once the others have their least.
    int largest() const { return largest_; }

    // Whether the bounds leave a choice of sizes.
    bool free() const { return free_; }

    bool admit(Labels const& labels) const;

private:
    int n_;
    std::vector<int> lower_, upper_;
    int largest_ = 0;
    bool free_ = false;
};

}  // namespace mdgp
