#pragma once

#include "rules/grouping.h"

namespace mdgp {

// What each rule charges one group, whatever the others hold. A proof builds groupings from groups.
class GroupCosts {
public:
    explicit GroupCosts(Problem const& problem);
    GroupCosts(GroupCosts const&) = delete;

    Units const& units() const { return units_; }
    Rulebook const& rulebook() const { return rulebook_; }
    std::size_t rules() const { return loads_.size(); }

    // For these units in group g, before the rules' weights and what they forgive. The next call
    // overwrites it. A rule with pools charges no single group, so its entry is 0.
    std::vector<Cost> const& of(int g, std::vector<int> const& members);

    // The same for a whole grouping of the units, with what the pools cost.
    std::vector<Cost> of_grouping(Labels const& labels) const;

private:
    Units const units_;
    Rulebook const rulebook_;
    std::vector<Loads> loads_;
    Labels labels_;
    std::vector<Cost> costs_;
};

}  // namespace mdgp
