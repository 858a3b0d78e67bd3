#include "rules/grouping.h"

#include <cassert>

namespace mdgp {

// Each group first takes its size, and then its members one by one, so rules need only say what an
// exchange changes.
Grouping::Grouping(Rulebook const& rulebook, Labels const& labels, Checkpoint const& checkpoint)
    : rulebook_(&rulebook),
      labels_(labels.size(), nobody),
      sizes_(units().sizes(labels)),
      slot_(labels.size()),
      members_(units().m()),
      sums_(rulebook.size()) {
    for (auto const& rule : rulebook.rules()) {
        int const tallies = rule->traits().needs_loads ? rule->memberships().tallies() : 0;
        loads_.emplace_back(tallies, units().m());
        faults_.emplace_back(rule->constraints());
    }
    if (rulebook.has_pools()) count_pool_sizes();
    for (int g = 0; g < units().m(); ++g) {
        members_[g].reserve(size(g) + 1);
        for (std::size_t r = 0; r < rulebook.size(); ++r) {
            if (!covers(r, g) || !rulebook[r].pools().is_head(g)) continue;
            rulebook[r].add_faults_when_empty(g, faults_[r]);
            sums_[r] += rulebook[r].cost_when_empty(g);
            sums_[r] += record(r, {g, nobody, nobody, 0, pool_size(r, g)});
        }
    }
    for (int u = 0; u < units().count(); ++u) {
        int const g = labels[u];
        for (std::size_t r = 0; r < rulebook.size() && rulebook.concerns(u); ++r) {
            Exchange const joining = seen_by(r, {g, nobody, u, size(g), size(g)});
            sums_[r] += record(r, joining);
            if (rulebook[r].traits().needs_loads)
                rulebook[r].memberships().for_each(u, [&](int tally, Load amount) {
                    loads_[r].add(tally, joining.group, amount);
                });
        }
        labels_[u] = g;
        slot_[u] = int(members_[g].size());
        members_[g].push_back(u);
        if (checkpoint && checkpoint_due(u)) checkpoint();
    }
    for (std::size_t r = 0; r < rulebook.size(); ++r) {
        costs_[rulebook[r].tier()] += rulebook[r].counted(sums_[r]);
        breaks_any_ |= breaks(r);
    }
}

void Grouping::count_pool_sizes() {
    for (auto const& rule : rulebook_->rules()) {
        std::vector<int>& sizes = pool_sizes_.emplace_back();
        if (!rule->is_pooled()) continue;
        sizes.resize(units().m());
        for (int g = 0; g < units().m(); ++g) sizes[rule->pools().head(g)] += size(g);
    }
}

std::vector<int> const& Grouping::pool_members(std::size_t rule, int g,
                                               std::vector<int>& gathered) const {
    Pools const& pools = (*rulebook_)[rule].pools();
    if (pools.empty()) return members_[g];
    gathered.clear();
    for (int h : pools.groups_with(g))
        gathered.insert(gathered.end(), members_[h].begin(), members_[h].end());
    return gathered;
}

Cost Grouping::pooled_change(std::size_t rule, Move const& move) const {
    if (stays_in_pool(rule, move)) return 0;
    return change(rule, exchange(move.from, move.u, move.v)) +
           change(rule, exchange(move.to, move.v, move.u));
}

Costs Grouping::change(Move const& move) const {
    Costs costs{};
    for_changes(move, [&](Tier tier, Cost more) { costs[tier] += more; });
    return costs;
}

void Grouping::apply(Move const& move) {
#ifndef NDEBUG
    Costs predicted = costs_;
    for_changes(move, [&](Tier tier, Cost more) { predicted[tier] += more; });
#endif
    if (!unnoticed(move)) update_rules(move);
    relocate(move.u, move.to);
    if (move.v != nobody) relocate(move.v, move.from);
    assert(costs_ == predicted);
    assert(units().count() > most_units_recounted || agrees_with_recount());
}

// The exchange is as the rule sees it.
Cost Grouping::record(std::size_t r, Exchange const& exchange) {
    if (!covers(r, exchange.group)) return 0;
    return (*rulebook_)[r].record(exchange, loads_[r], labels_, faults_[r]);
}

void Grouping::update_rules(Move const& move) {
    Exchange const leaving = exchange(move.from, move.u, move.v);
    Exchange const joining = exchange(move.to, move.v, move.u);
    breaks_any_ = false;
    for (std::size_t r = 0; r < rulebook_->size(); ++r) {
        if ((*rulebook_)[r].is_pooled())
            update_pooled_rule(r, move);
        else
            update_rule(r, leaving, joining);
        breaks_any_ |= breaks(r);
    }
}

void Grouping::update_pooled_rule(std::size_t r, Move const& move) {
    if (stays_in_pool(r, move)) return;
    Exchange const leaving = seen_by(r, exchange(move.from, move.u, move.v));
    Exchange const joining = seen_by(r, exchange(move.to, move.v, move.u));
    update_rule(r, leaving, joining);
    pool_sizes_[r][leaving.group] = leaving.new_size;
    pool_sizes_[r][joining.group] = joining.new_size;
}

void Grouping::update_rule(std::size_t r, Exchange const& leaving, Exchange const& joining) {
    Rule const& rule = (*rulebook_)[r];
    costs_[rule.tier()] -= rule.counted(sums_[r]);
    sums_[r] += record(r, leaving);
    sums_[r] += record(r, joining);
    costs_[rule.tier()] += rule.counted(sums_[r]);
    if (!rule.traits().needs_loads) return;
    rule.memberships().for_changes(leaving.out, leaving.in, [&](int tally, Load more) {
        loads_[r].add(tally, leaving.group, more);
        loads_[r].add(tally, joining.group, -more);
    });
}

void Grouping::relocate(int u, int g) {
    std::vector<int>& old = members_[group(u)];
    slot_[old.back()] = slot_[u];
    old[slot_[u]] = old.back();
    old.pop_back();
    sizes_[group(u)] -= units().weight(u);
    sizes_[g] += units().weight(u);
    labels_[u] = g;
    slot_[u] = int(members_[g].size());
    members_[g].push_back(u);
}

bool Grouping::agrees_with_recount() const {
    Grouping const recount(*rulebook_, labels_);
    for (std::size_t r = 0; r < rulebook_->size(); ++r)
        for (int constraint = 0; constraint < (*rulebook_)[r].constraints(); ++constraint)
            if (faults_[r][constraint] != recount.faults_[r][constraint]) return false;
    return costs_ == recount.costs_;
}

Move Grouping::random_move(int u, bool insert, Random& random) const {
    int const g = random.any_of(units().allowed(u));
    return {u, insert || members_[g].empty() ? nobody : random.any_of(members_[g]), group(u), g};
}

}  // namespace mdgp
