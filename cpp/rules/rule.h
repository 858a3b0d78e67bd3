#pragma once

// What a rule must say to gain the whole search. To add one, derive from a class of rule_bases.h in
// a file of its own, and list it in rulebook.cpp.
//
// A rule has two measures. Its cost ranks groupings. Its faults guide the search: the rule consists
// of single constraints, such as "this pair is apart" or "this group has its quota", and each has a
// fault that is 0 when it is met. Most rules' faults add up to their cost. A rule has faults of its
// own where the cost would not show which moves come nearer to meeting it.

#include <optional>

#include "rules/faults.h"
#include "rules/loads.h"
#include "rules/memberships.h"
#include "rules/pools.h"
#include "runtime/budget.h"

namespace mdgp {

// What a move does to one of its two groups: `in` takes the place of `out`. Either may be nobody.
struct Exchange {
    int group, out, in;
    int size, new_size;
};

// A unit whose move would help a broken constraint, and the group that it should go to.
struct Lead {
    static constexpr int anywhere = -1;

    int unit, group;
};

// The group that a constraint is about, and the tally whose members could help it by joining.
// Either may be nobody.
struct Subject {
    int group = nobody, tally = nobody;
};

// A rule never changes, so all threads share it. Each `Grouping` keeps the loads of its tallies and
// the faults of its constraints.
class Rule {
public:
    struct Traits {
        // Its tallies are categories, which are best kept by swaps within each.
        bool stratifies = false;
        // It adds up amounts so unlike that a load is hard to hit. See rule_search/subset_sum.h.
        bool adds_amounts = false;
        // It wants sums to be equal, so that hardly any single move keeps its cost.
        bool equalises = false;
        bool covers_spares = false;  // it also has a cost in a spare group
        bool refunds = false;        // its cost in a group can be negative
        // Its cost depends only on where each unit is. Its tallies are groups.
        bool places_units = false;
        bool needs_loads = true;
        // It is a score to be lowered, such as a sum of ranks, and is not expected to reach 0.
        bool is_graded = false;
        bool names_groups = false;  // it tells apart groups that are not spare
        bool minds_sizes = false;   // a group's size bears on it, whoever the members are
        double grain = 1;           // how much a typical move changes its cost, ...
        double fault_grain = 1;     // ... and a fault
    };

    explicit Rule(Tier tier) : tier_(tier) {}
    Rule(Clause const& clause, Units const& units)
        : tier_(clause.tier),
          weight_(clause.weight),
          forgiven_(clause.forgiven),
          pools_(clause),
          memberships_(clause, units) {
        traits_.names_groups = clause.kind != Clause::placement && clause.tells_groups_apart();
    }
    virtual ~Rule() = default;

    Tier tier() const { return tier_; }
    Traits const& traits() const { return traits_; }
    Memberships const& memberships() const { return memberships_; }

    // With pools, each group below is the head of a pool, and each size is the pool's.
    Pools const& pools() const { return pools_; }
    bool is_pooled() const { return !pools_.empty(); }

    Cost weight() const { return weight_; }
    Cost forgiven() const { return forgiven_; }

    // What counts of the sum of its groups' costs.
    Cost counted(Cost sum) const { return weight_ * std::max<Cost>(0, sum - forgiven_); }

    // A group's cost is this, plus the change for each exchange since. The sum over all groups is
    // never negative.
    virtual Cost cost_when_empty(int /*group*/) const { return 0; }

    // Whether the rule asks nothing of this group while it is empty.
    virtual bool lapses_in(int /*group*/) const { return false; }

    // Here and below, `loads` and `labels` are as before the move. A unit that is in no group yet
    // has the label −1.
    virtual Cost change(Exchange const& exchange, Loads const& loads,
                        Labels const& labels) const = 0;
    virtual Work change_work() const { return 10 + 30 * memberships_.density(); }

    // The number of its constraints.
    virtual int constraints() const = 0;
    virtual void add_faults_when_empty(int /*group*/, Faults& /*faults*/) const {}

    // Brings the faults up to date with an exchange, and returns the change of the cost.
    virtual Cost record(Exchange const& exchange, Loads const& loads, Labels const& labels,
                        Faults& faults) const = 0;

    // The changes of all faults, each times its constraint's weight.
    virtual double weighted_change(Exchange const& exchange, Loads const& loads,
                                   Labels const& labels, float const* weights) const = 0;

    // The change of one constraint's fault.
    virtual Cost fault_change(int constraint, Exchange const& exchange, Loads const& loads,
                              Labels const& labels) const = 0;

    // For a constraint about a group, the search finds out by itself who should leave or join.
    virtual Subject subject(int /*constraint*/) const { return {}; }

    // A constraint that is about no group must name the units that could mend it.
    virtual void add_leads(int /*constraint*/, Loads const& /*loads*/, Labels const& /*labels*/,
                           std::vector<Lead>& /*leads*/) const {}

    // A rule that draws units to certain groups says so, since a random choice among many groups
    // would seldom find those. These add the groups that u likes, and the units that like group g.
    virtual void add_homes(int /*u*/, Labels const& /*labels*/,
                           std::vector<int>& /*groups*/) const {}
    virtual void add_suitors(int /*g*/, std::vector<int> const& /*members*/,
                             std::vector<int>& /*units*/) const {}

    // Whether the rule can tell u from any other unit of its weight.
    virtual bool concerns(int u) const { return memberships_.has(u); }

    // The loads that are best for a group of this size. An anneal can put a price on them; a rule
    // that has no such interval is checked move by move instead.
    virtual std::optional<LoadBounds> aim(int /*tally*/, int /*group*/, int /*size*/) const {
        return {};
    }

protected:
    Traits traits_;

private:
    Tier tier_;
    Cost weight_ = 1, forgiven_ = 0;
    Pools pools_;
    Memberships memberships_;
};

}  // namespace mdgp
