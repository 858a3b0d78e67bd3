#pragma once

// The one mechanism behind all rules: a count for each (tally, group), and a cost for each count.
// A move changes a few counts. Together, Pin and Within need no cost, as no move can break them.

#include "rules/counts.h"
#include "rules/units.h"
#include "search/budget.h"

namespace mdgp {

// For each unit, those that are too near it; see dispersion.h.
using Crowds = std::vector<std::vector<int>>;

// A group for each unit, with what that leaves unmet.
class Ledger {
public:
    Ledger(Units const& units, Labels const& labels);

    void assign(Labels const& labels);
    void set_crowds(Crowds crowds);

    Units const& units() const { return *units_; }
    Labels const& labels() const { return labels_; }
    int group(int u) const { return labels_[u]; }
    int size(int g) const { return sizes_[g]; }
    std::vector<int> const& members(int g) const { return members_[g]; }
    Costs const& costs() const { return costs_; }

    // The groups that have a cost.
    bool broken(int g) const { return group_costs_[g] > 0; }
    std::vector<int> const& broken_groups() const { return broken_; }

    // Whether u's leaving would lower the cost of a tally or of a crowd.
    bool blamed(int u) const;

    // A swap of u with a random unit, or with `insert` a move to a random group. It may be a move
    // that is not `possible`.
    Move random_move(int u, bool insert, Random& random) const;
    bool possible(Move const& move) const {
        return move.from != move.to && units_->allows(move.u, move.to) &&
               (move.v == nobody || units_->allows(move.v, move.from));
    }

    Costs change(Move const& move) const;
    Costs apply(Move const& move);  // returns the change

    Work change_work() const { return change_work_; }
    Work assign_work() const { return units_->count() * (10 + change_work_ / 4); }

private:
    void add_size_costs(Costs& costs, int g, int size, int sign) const;
    void add_tally_cost(Costs& costs, int tally, int count, int size, int sign) const;
    int crowd_in(int g, int u, int except) const;
    Costs change_in(int g, int out, int in) const;
    void charge(int g, Costs const& change);
    void relocate(int u, int g);

    Units const* units_;
    Rules const* rules_;
    // By section: the levels so common that their bounds depend on a group's size.
    std::vector<std::vector<int>> common_;
    Crowds crowds_;
    Work change_work_ = 0;

    Labels labels_;
    std::vector<int> sizes_, slot_;
    Groups members_;
    Counts counts_;
    Costs costs_{};
    std::vector<std::int64_t> group_costs_;
    std::vector<int> broken_, broken_slot_;
};

}  // namespace mdgp
