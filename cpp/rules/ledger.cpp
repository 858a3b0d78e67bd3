#include "rules/ledger.h"

namespace mdgp {
namespace {

std::int64_t outside(std::int64_t count, std::int64_t least, std::int64_t most) {
    return std::max<std::int64_t>({0, least - count, count - most});
}

void add(Costs& costs, Costs const& more) {
    for (int tier = 0; tier < tier_count; ++tier) costs[tier] += more[tier];
}

}  // namespace

Ledger::Ledger(Units const& units, Labels const& labels)
    : units_(&units),
      rules_(&units.problem().rules),
      common_(rules_->section_of(units.m() - 1) + 1),
      slot_(units.count()),
      members_(units.m()),
      counts_(int(rules_->tallies.size()), units.m()),
      broken_slot_(units.m()) {
    int const largest = units.problem().sizes.largest();
    for (int t = 0; t < int(rules_->tallies.size()); ++t)
        if (Tally const& tally = rules_->tallies[t];
            tally.kind == Tally::spread && std::int64_t(tally.total) * largest >= tally.population)
            common_[tally.section].push_back(t);
    labels_ = labels;
    set_crowds({});
}

void Ledger::set_crowds(Crowds crowds) {
    crowds_ = std::move(crowds);
    std::size_t edges = 0;
    for (auto const& crowd : crowds_) edges += crowd.size();
    change_work_ = 30 + 40 * units_->marks().density() + 4 * Work(edges) / units_->count();
    assign(labels_);
}

void Ledger::assign(Labels const& labels) {
    labels_ = labels;
    int const m = units_->m();
    sizes_.assign(m, 0), group_costs_.assign(m, 0);
    counts_.clear(), broken_.clear(), costs_ = {};
    for (auto& members : members_) members.clear();
    for (int u = 0; u < units_->count(); ++u) {
        slot_[u] = int(members_[group(u)].size());
        members_[group(u)].push_back(u), sizes_[group(u)] += units_->weight(u);
    }
    for (int g = 0; g < m; ++g) {
        Costs costs{};
        add_size_costs(costs, g, size(g), 1);
        for (int u : members_[g]) {
            units_->marks().for_each(u, [&](int tally, int amount) {
                add_tally_cost(costs, tally, counts_(tally, g), size(g), -1);
                counts_.add(tally, g, amount);
                add_tally_cost(costs, tally, counts_(tally, g), size(g), 1);
            });
            costs[crowding] += crowd_in(g, u, nobody);
        }
        costs[crowding] /= 2;
        charge(g, costs);
    }
}

// Those of the bounds, and of the common levels at their present counts.
void Ledger::add_size_costs(Costs& costs, int g, int size, int sign) const {
    Sizes const& bounds = units_->problem().sizes;
    costs[hard] += sign * outside(size, bounds.lower(g), bounds.upper(g));
    if (!rules_->even_lower.empty()) {
        std::int64_t const off = outside(size, rules_->even_lower[g], rules_->even_upper[g]);
        costs[evenness] += sign * off * off;
    }
    for (int tally : common_[rules_->section_of(g)])
        add_tally_cost(costs, tally, counts_(tally, g), size, sign);
}

void Ledger::add_tally_cost(Costs& costs, int t, int count, int size, int sign) const {
    Tally const& tally = rules_->tallies[t];
    if (tally.kind == Tally::apart) costs[hard] += sign * pairs_among(count);
    if (tally.kind == Tally::avoid) costs[wishes] += sign * pairs_among(count);
    if (tally.kind == Tally::not_alone) costs[loneliness] += sign * (count == 1);
    if (tally.kind != Tally::spread) return;
    // Held within these, the size does not matter to a level that is not common.
    std::int64_t const share =
        std::int64_t(tally.total) *
        std::clamp(size, int(size > 0 || count > 0), units_->problem().sizes.largest());
    std::int64_t const off = std::abs(std::int64_t(count) * tally.population - share);
    if (off >= tally.population) costs[wishes] += sign * (off / tally.population);
}

int Ledger::crowd_in(int g, int u, int except) const {
    int count = 0;
    if (!crowds_.empty() && u != nobody)
        for (int v : crowds_[u]) count += (labels_[v] == g) & (v != except);
    return count;
}

Costs Ledger::change_in(int g, int out, int in) const {
    Costs costs{};
    int const new_size = size(g) + units_->weight(in) - units_->weight(out);
    if (new_size != size(g))
        add_size_costs(costs, g, size(g), -1), add_size_costs(costs, g, new_size, 1);
    units_->marks().for_changes(out, in, [&](int tally, int change) {
        int const count = counts_(tally, g);
        add_tally_cost(costs, tally, count, new_size, -1);
        add_tally_cost(costs, tally, count + change, new_size, 1);
    });
    costs[crowding] = crowd_in(g, in, out) - crowd_in(g, out, nobody);
    return costs;
}

Costs Ledger::change(Move const& move) const {
    Costs costs = change_in(move.from, move.u, move.v);
    add(costs, change_in(move.to, move.v, move.u));
    return costs;
}

Costs Ledger::apply(Move const& move) {
    Costs costs = change_in(move.from, move.u, move.v);
    Costs const more = change_in(move.to, move.v, move.u);
    charge(move.from, costs), charge(move.to, more), add(costs, more);
    units_->marks().for_changes(move.u, move.v, [&](int tally, int change) {
        counts_.add(tally, move.from, change), counts_.add(tally, move.to, -change);
    });
    relocate(move.u, move.to);
    if (move.v != nobody) relocate(move.v, move.from);
    return costs;
}

void Ledger::charge(int g, Costs const& change) {
    bool const was_broken = broken(g);
    add(costs_, change);
    group_costs_[g] += std::accumulate(change.begin(), change.end(), std::int64_t(0));
    if (broken(g) && !was_broken) broken_slot_[g] = int(broken_.size()), broken_.push_back(g);
    if (!broken(g) && was_broken) {
        broken_slot_[broken_.back()] = broken_slot_[g];
        broken_[broken_slot_[g]] = broken_.back();
        broken_.pop_back();
    }
}

void Ledger::relocate(int u, int g) {
    std::vector<int>& old = members_[group(u)];
    slot_[old.back()] = slot_[u], old[slot_[u]] = old.back();
    old.pop_back();
    sizes_[group(u)] -= units_->weight(u), sizes_[g] += units_->weight(u);
    labels_[u] = g, slot_[u] = int(members_[g].size());
    members_[g].push_back(u);
}

bool Ledger::blamed(int u) const {
    int const g = group(u);
    bool found = crowd_in(g, u, nobody) > 0;
    units_->marks().for_each(u, [&](int tally, int) {
        Costs costs{};
        add_tally_cost(costs, tally, counts_(tally, g), size(g), -1);
        add_tally_cost(costs, tally, counts_(tally, g) - 1, size(g), 1);
        found |= costs < Costs{};
    });
    return found;
}

Move Ledger::random_move(int u, bool insert, Random& random) const {
    int const g = units_->any_allowed(u, random), count = int(members_[g].size());
    return {u, insert || count == 0 ? nobody : members_[g][random.below(count)], group(u), g};
}

}  // namespace mdgp
