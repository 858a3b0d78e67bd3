#pragma once

#include "rules/rulebook.h"

namespace mdgp {

// A debug build checks each move against a recount, as far as that is bearable.
inline constexpr int most_units_recounted = 200;

// A group for each unit, and what that leaves unmet. Every move brings the costs up to date.
class Grouping {
public:
    Grouping(Rulebook const& rulebook, Labels const& labels, Checkpoint const& checkpoint = {});

    Rulebook const& rulebook() const { return *rulebook_; }
    Units const& units() const { return rulebook_->units(); }
    Labels const& labels() const { return labels_; }
    int group(int u) const { return labels_[u]; }
    int size(int g) const { return sizes_[g]; }
    std::vector<int> const& members(int g) const { return members_[g]; }
    Costs const& costs() const { return costs_; }

    // One rule's cost, before its weight and before anything is forgiven.
    Cost sum(std::size_t rule) const { return sums_[rule]; }
    Loads const& loads(std::size_t rule) const { return loads_[rule]; }
    Faults const& faults(std::size_t rule) const { return faults_[rule]; }

    // The size of g's pool under that rule, and its load of a tally. Without pools they are g's.
    int pool_size(std::size_t rule, int g) const {
        Pools const& pools = (*rulebook_)[rule].pools();
        return pools.empty() ? size(g) : pool_sizes_[rule][pools.head(g)];
    }
    Load pool_load(std::size_t rule, int tally, int g) const {
        return loads_[rule](tally, (*rulebook_)[rule].pools().head(g));
    }

    // The members of that pool. Those of several groups are gathered in `gathered`.
    std::vector<int> const& pool_members(std::size_t rule, int g, std::vector<int>& gathered) const;

    // Whether a move could lower that rule's cost, or any rule's.
    bool breaks(std::size_t rule) const {
        return !faults_[rule].broken().empty() && sums_[rule] > (*rulebook_)[rule].forgiven();
    }
    bool breaks_any() const { return breaks_any_; }

    Move swap_of(int u, int v) const { return {u, v, group(u), group(v)}; }
    Move insert_of(int u, int g) const { return {u, nobody, group(u), g}; }

    // A swap of u with a random unit, or with `insert` a move to a random group. It may be a move
    // that is not `possible`.
    Move random_move(int u, bool insert, Random& random) const;
    bool possible(Move const& move) const {
        return move.from != move.to && units().allows(move.u, move.to) &&
               (move.v == nobody || units().allows(move.v, move.from));
    }

    // Whether a move is sure to change no cost, as most are.
    bool unnoticed(Move const& move) const {
        return units().weight(move.u) == units().weight(move.v) && !rulebook_->concerns(move.u) &&
               !rulebook_->concerns(move.v);
    }

    // Whether a move could change that rule's cost.
    bool may_notice(std::size_t rule, Move const& move) const {
        if (rulebook_->concerns(rule, move.u) || rulebook_->concerns(rule, move.v)) return true;
        return (*rulebook_)[rule].traits().minds_sizes &&
               units().weight(move.u) != units().weight(move.v);
    }

    Exchange exchange(int g, int out, int in) const {
        return {g, out, in, size(g), size(g) + units().weight(in) - units().weight(out)};
    }

    // An exchange in a group as that rule sees it, which is as one in the group's pool.
    Exchange seen_by(std::size_t rule, Exchange const& exchange) const {
        Pools const& pools = (*rulebook_)[rule].pools();
        if (pools.empty()) return exchange;
        int const head = pools.head(exchange.group);
        int const size = pool_sizes_[rule][head];
        return {head, exchange.out, exchange.in, size, size + exchange.new_size - exchange.size};
    }

    // Such a move changes nothing for that rule, though each of its two exchanges alone would.
    bool stays_in_pool(std::size_t rule, Move const& move) const {
        return (*rulebook_)[rule].pools().joins(move.from, move.to);
    }

    // Calls visit(tier, change) for each rule whose cost the move would change.
    template <class Visit>
    void for_changes(Move const& move, Visit visit) const {
        if (unnoticed(move)) return;
        for (std::size_t r = 0; r < loads_.size(); ++r)
            if (Cost const more = counted_change(r, move))
                visit(rulebook_->rules()[r]->tier(), more);
    }

    Cost counted_change(std::size_t r, Move const& move) const {
        Rule const& rule = *rulebook_->rules()[r];
        Cost const more = change(r, move);
        return more ? rule.counted(sums_[r] + more) - rule.counted(sums_[r]) : 0;
    }

    // What one rule's cost would gain, before its weight and before anything is forgiven.
    Cost change(std::size_t rule, Move const& move) const {
        if ((*rulebook_)[rule].is_pooled()) return pooled_change(rule, move);
        return change_as_seen(rule, exchange(move.from, move.u, move.v)) +
               change_as_seen(rule, exchange(move.to, move.v, move.u));
    }

    // The part of that which falls in one group, unless the move `stays_in_pool`.
    Cost change(std::size_t rule, Exchange const& exchange) const {
        return change_as_seen(rule, seen_by(rule, exchange));
    }

    Costs change(Move const& move) const;
    void apply(Move const& move);
    void move_to(Labels const& labels) {
        for (int u = 0; u < int(labels.size()); ++u)
            if (labels[u] != group(u)) apply(insert_of(u, labels[u]));
    }

    Work change_work() const { return rulebook_->change_work(); }
    Work build_work() const { return units().count() * (10 + change_work() / 4); }

    bool covers(std::size_t rule, int g) const {
        return !units().is_spare(g) || (*rulebook_)[rule].traits().covers_spares;
    }

private:
    Cost change_as_seen(std::size_t rule, Exchange const& exchange) const {
        if (!covers(rule, exchange.group)) return 0;
        return rulebook_->rules()[rule]->change(exchange, loads_[rule], labels_);
    }

    // The code for pools is kept out of line, so that the loops over the rules stay small.
    Cost pooled_change(std::size_t rule, Move const& move) const;
    void update_pooled_rule(std::size_t rule, Move const& move);

    Cost record(std::size_t rule, Exchange const& exchange);
    void count_pool_sizes();
    void update_rules(Move const& move);
    void update_rule(std::size_t rule, Exchange const& leaving, Exchange const& joining);
    void relocate(int u, int g);
    bool agrees_with_recount() const;

    Rulebook const* rulebook_;
    Labels labels_;
    std::vector<int> sizes_, slot_;
    Groups members_;
    // These three have an entry for each rule.
    std::vector<Loads> loads_;
    std::vector<Faults> faults_;
    std::vector<Cost> sums_;
    std::vector<std::vector<int>> pool_sizes_;  // by rule and head, if any rule has pools
    Costs costs_{};
    bool breaks_any_ = false;
};

}  // namespace mdgp
