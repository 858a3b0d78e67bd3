#include "rule_search/group_moves.h"

namespace mdgp {
namespace {

bool is_free_to_make(Walk const& walk, Move const& insert) {
    if (!walk.grouping.possible(insert)) return false;
    for (std::size_t r = 0; r < walk.rulebook.size(); ++r) {
        Rule const& rule = walk.rulebook[r];
        if (!rule.traits().places_units || rule.tier() > walk.last_heeded()) continue;
        Cost const more =
            walk.grouping.change(r, walk.grouping.exchange(insert.from, insert.u, nobody)) +
            walk.grouping.change(r, walk.grouping.exchange(insert.to, nobody, insert.u));
        if (more > 0) return false;
    }
    return true;
}

// Returns whether any is free to go.
bool add_free_members(Walk& walk, int from, int to, std::vector<Move>& moves) {
    std::size_t const before = moves.size();
    for (int u : walk.grouping.members(from)) {
        Move const insert = walk.grouping.insert_of(u, to);
        if (is_free_to_make(walk, insert)) moves.push_back(insert);
    }
    walk.meter.spend(30 * Work(walk.grouping.members(from).size()));
    return moves.size() > before;
}

}  // namespace

bool try_trading_members(Walk& walk, int g, int h) {
    Units const& units = walk.grouping.units();
    if (g == h || units.is_spare(g) || units.is_spare(h)) return false;
    std::vector<Move> moves;
    if (!add_free_members(walk, g, h, moves) || !add_free_members(walk, h, g, moves)) return false;
    return walk.try_together(moves);
}

void scramble(Walk& walk, int g, int others) {
    Grouping const& grouping = walk.grouping;
    std::vector<int> pool = grouping.members(g);
    if (pool.empty()) return;
    std::vector<int> groups{g};
    for (int k = 0; k < others; ++k) {
        int const h = walk.random.any_of(grouping.units().allowed(walk.random.any_of(pool)));
        if (std::find(groups.begin(), groups.end(), h) != groups.end()) continue;
        groups.push_back(h);
        pool.insert(pool.end(), grouping.members(h).begin(), grouping.members(h).end());
    }
    for (int u : pool) {
        Move const swap = grouping.swap_of(u, walk.random.any_of(pool));
        if (grouping.possible(swap)) walk.apply(swap);
        if (!walk.meter.open()) return;
    }
}

}  // namespace mdgp
