#include "local_search/trade_moves.h"

#include "rule_search/broken.h"

namespace mdgp {
namespace {

struct Tuning {
    int tries = 8;     // units in one step, between two looks at the temperature
    int breadth = 2;   // Many constraints with a few remedies each are better than the reverse.
    int partners = 5;  // That is all the members of a usual team.
    // Some swaps with strangers harm no wish, such as those among people who chose nothing.
    double chance_of_any_group = 0.2;
    std::size_t longest_cycle = 5;  // Each further group that it upsets makes a gain less likely.
};
constexpr Tuning tuning;

}  // namespace

double TradeMoves::sweep_work(SearchSpace const& space) {
    return space.units.count() * tuning.partners * double(space.evaluator->traits().gain_work);
}

int TradeMoves::offer_remedies(Metropolis& metropolis, Tolerance tolerance, Random& random) {
    Grouping const& wishes = *metropolis.solution().evaluator().traded_wishes();
    int tried = 0;
    for (int k = 0; k < tuning.tries; ++k) {
        std::optional<Constraint> const broken =
            any_broken(wishes, random, [](std::size_t) { return true; });
        if (!broken) break;
        std::vector<Move> const& inserts =
            leads_.inserts_for(*broken, wishes, tuning.breadth, random);
        metropolis.charge(30 + leads_.take_work());
        if (inserts.empty()) continue;
        offer_entry(metropolis, random.any_of(inserts), tolerance[k], random);
        ++tried;
    }
    return tried;
}

int TradeMoves::offer_homes(Metropolis& metropolis, Tolerance tolerance, Random& random) {
    Grouping const& grouping = metropolis.grouping();
    for (int k = 0; k < tuning.tries; ++k) {
        int const u = random.any_of(space_.units.movable());
        list_homes(metropolis, u);
        bool const goes_anywhere = homes_.empty() || random.uniform() < tuning.chance_of_any_group;
        int const g = random.any_of(goes_anywhere ? space_.units.allowed(u) : homes_);
        offer_entry(metropolis, grouping.insert_of(u, g), tolerance[k], random);
    }
    return tuning.tries;
}

int TradeMoves::offer_cycles(Metropolis& metropolis, Tolerance tolerance, Random& random) {
    for (int k = 0; k < tuning.tries; ++k)
        if (find_cycle(metropolis, random.any_of(space_.units.movable()), random))
            metropolis.offer_cycle(cycle_, tolerance[k]);
    return tuning.tries;
}

bool TradeMoves::has_homes(Metropolis& metropolis) {
    return std::any_of(space_.units.movable().begin(), space_.units.movable().end(), [&](int u) {
        list_homes(metropolis, u);
        return !homes_.empty();
    });
}

void TradeMoves::list_homes(Metropolis& metropolis, int u) {
    Rulebook const& traded = metropolis.solution().evaluator().traded_wishes()->rulebook();
    homes_.clear();
    for (Rulebook const* rulebook : {&traded, &space_.rulebook})
        for (auto const& rule : rulebook->rules())
            rule->add_homes(u, metropolis.grouping().labels(), homes_);
    metropolis.charge(40 + 2 * Work(homes_.size()));
}

void TradeMoves::list_suitors(Metropolis& metropolis, int g) {
    Rulebook const& traded = metropolis.solution().evaluator().traded_wishes()->rulebook();
    suitors_.clear();
    for (Rulebook const* rulebook : {&traded, &space_.rulebook})
        for (auto const& rule : rulebook->rules())
            rule->add_suitors(g, metropolis.grouping().members(g), suitors_);
    metropolis.charge(30 + Work(suitors_.size()));
}

// Whether u could be the next in the cycle, and make room for the one that is now its last.
bool TradeMoves::can_follow(Grouping const& grouping, int u) const {
    int const g = grouping.group(u);
    if (space_.units.weight(u) != space_.units.weight(cycle_[0])) return false;
    auto const is_there = [&](int v) { return grouping.group(v) == g; };
    return space_.units.allows(cycle_.back(), g) &&
           std::none_of(cycle_.begin(), cycle_.end(), is_there);
}

// A random walk from liked group to liked group, until it meets one who likes the first group. One
// who likes no group will take that too.
bool TradeMoves::find_cycle(Metropolis& metropolis, int first, Random& random) {
    Grouping const& grouping = metropolis.grouping();
    int const origin = grouping.group(first);
    list_suitors(metropolis, origin);
    cycle_.assign(1, first);
    while (cycle_.size() < tuning.longest_cycle) {
        list_homes(metropolis, cycle_.back());
        if (homes_.empty()) return cycle_.size() > 1 && space_.units.allows(cycle_.back(), origin);
        homes_.erase(std::remove(homes_.begin(), homes_.end(), grouping.group(cycle_.back())),
                     homes_.end());
        if (homes_.empty()) return false;
        int const g = random.any_of(homes_);
        if (g == origin) return space_.units.allows(cycle_.back(), origin);
        if (grouping.members(g).empty()) return false;

        // A suitor of the first group is taken if this one holds any.
        int next = random.any_of(grouping.members(g));
        int found = 0;
        for (int u : suitors_)
            if (grouping.group(u) == g && random.below(++found) == 0) next = u;
        metropolis.charge(30 + Work(suitors_.size()));
        if (!can_follow(grouping, next)) return false;
        cycle_.push_back(next);
        if (found > 0) return space_.units.allows(next, origin);
    }
    return false;
}

// The unit joins the group alone, or takes the place of one of its members. Returns whether it did.
bool TradeMoves::offer_entry(Metropolis& metropolis, Move insert, double may_lose,
                             Random& random) const {
    if (!metropolis.grouping().possible(insert)) return false;
    if (space_.has_inserts && metropolis.offer(insert, may_lose)) return true;
    std::vector<int> const& members = metropolis.grouping().members(insert.to);
    int const count = int(members.size());
    if (count == 0) return false;
    int const first = random.below(count);
    for (int k = 0; k < std::min(count, tuning.partners); ++k) {
        Move const swap = metropolis.grouping().swap_of(insert.u, members[(first + k) % count]);
        metropolis.charge(10);
        if (metropolis.offer(swap, may_lose)) return true;
    }
    return false;
}

}  // namespace mdgp
