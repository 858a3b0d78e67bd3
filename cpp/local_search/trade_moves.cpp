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
    Rulebook const& traded = metropolis.solution().evaluator().traded_wishes()->rulebook();
    for (int k = 0; k < tuning.tries; ++k) {
        int const u = random.any_of(space_.units.movable());
        homes_.clear();
        for (Rulebook const* rulebook : {&traded, &space_.rulebook})
            for (auto const& rule : rulebook->rules())
                rule->add_homes(u, grouping.labels(), homes_);
        metropolis.charge(50 + 2 * Work(homes_.size()));
        bool const goes_anywhere = homes_.empty() || random.uniform() < tuning.chance_of_any_group;
        int const g = random.any_of(goes_anywhere ? space_.units.allowed(u) : homes_);
        offer_entry(metropolis, grouping.insert_of(u, g), tolerance[k], random);
    }
    return tuning.tries;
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
