#pragma once

#include <memory>
#include <utility>

#include "rules/grouping.h"
#include "schedule/timetable_problem.h"

namespace mdgp {

// The units and rules of one round, and how its numbers relate to those of all rounds.
class RoundRules {
public:
    RoundRules(RoundProblem const& round, int people, Random& random);
    RoundRules(RoundRules const&) = delete;

    Units const& units() const { return units_; }
    Rulebook const& rulebook() const { return rulebook_; }

    // It is `nobody` for a person who is absent.
    int unit_of(int person) const { return unit_of_[person]; }
    std::vector<int> const& people_of(int u) const { return people_of_[u]; }

    int label_of(int g) const { return labels_[g]; }
    // The group with that label, or `nobody` if u is not allowed there.
    int group_for(int u, int label) const;

private:
    Units units_;
    Rulebook rulebook_;
    std::vector<int> unit_of_, labels_, groups_;
    std::vector<std::vector<int>> people_of_;
};

using AllRoundRules = std::vector<std::unique_ptr<RoundRules const>>;

// In one round, a unit goes to another group.
struct Shift {
    int round, unit, to;
};
using Shifts = std::vector<Shift>;

// A grouping for each round, and who has met whom, got which group and sat out, how often. Doing
// any of the three k times costs k(k − 1)/2, which shares out what cannot be avoided.
class Timetable {
public:
    // Where `labels` puts a unit in a group that it is not allowed, the first start's is taken.
    Timetable(TimetableProblem const& problem, AllRoundRules const& rules, Labels const& labels);

    TimetableProblem const& problem() const { return problem_; }
    int rounds() const { return int(rounds_.size()); }
    Grouping const& round(int r) const { return rounds_[r]; }
    RoundRules const& rules(int r) const { return *rules_[r]; }

    // Of each round in turn. The absent have `left_out`.
    Labels labels() const;
    void move_to(Labels const& labels);

    // Over all rounds. Only these tiers can have a cost.
    Costs const& costs() const { return costs_; }
    std::vector<Tier> const& tiers() const { return tiers_; }

    Costs change(Shifts const& shifts);
    void apply(Shifts const& shifts);

    // The work done since this was last called.
    Work take_work() { return std::exchange(work_, 0); }

private:
    template <class Visit>
    void for_partners(int r, int g, int person, Visit visit) const;
    int base_for(int r, int g, int person) const;
    std::size_t visit_at(int person, int base) const { return person * bases_ + base; }
    std::size_t meeting_at(int person, int other) const { return person * people_ + other; }

    bool is_plain_swap(Shifts const& shifts) const;
    void add_move_of_one(int r, int u, int replaced, Costs& change) const;
    void shift(Shift const& shift);
    void count_seat(int r, int u, int step);
    void count_sitting(int person, int step);
    void count_if_alone(int r, int g, int step);

    TimetableProblem const& problem_;
    AllRoundRules const& rules_;
    std::size_t people_, bases_ = 0;
    std::vector<Grouping> rounds_;
    std::vector<std::uint16_t> meetings_, visits_, sittings_;
    std::vector<Tier> tiers_;
    Costs costs_{};
    Shifts way_back_;
    Work work_ = 0;
};

}  // namespace mdgp
