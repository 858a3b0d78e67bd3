#include "memetic/population.h"

#include <cmath>

#include "tpsdp/replacement.h"

namespace mdgp {

Population::Population(int count, Rounds& rounds, Reporter& reporter, Context const& context)
    : rounds_(rounds), reporter_(reporter), statistics_(context.statistics) {
    for (int i = 0; i < count; ++i) members_.push_back({context.random.split(), {}, {}});
}

void Population::each(Fractions fractions, std::function<void(Turn const&)> const& step) {
    rounds_.run(size(), [&](int i, Meter& meter) {
        step({i, members_[i], members_[i].random, meter, BudgetSlice(meter, fractions)});
    });
    std::optional<Individual> record;
    for (Member const& member : members_)
        if (member.record && (!record || member.record->beats(*record))) record = member.record;
    for (Member& member : members_) member.record = record;
}

void Population::last_turn(Budget& budget, std::function<void(Turn const&)> const& step) {
    Meter meter(budget, 0);
    step({0, members_[0], members_[0].random, meter, BudgetSlice(meter, {0, 0})});
}

void Population::challenge(Turn const& turn, std::optional<Individual> rival, char const* method) {
    Member& member = turn.member;
    if (!rival || (member.best && member.best->beats(*rival))) return;
    member.best = std::move(rival);
    if (member.record && !member.best->beats(*member.record)) return;
    if (method) statistics_.add_improvements(method, 1);
    member.record = {{}, member.best->costs, member.best->value};
    if (reporter_.report(member.best->labels, member.best->costs, rounds_.turn(turn.index)))
        turn.meter.close();
}

void Population::shrink(int count, int m, Params const& params) {
    if (count >= size() || !rounds_.running()) return;
    // The thesis's rules take whole values. A member that meets fewer rules gets the lowest.
    constexpr double top = 0x1p52;
    Costs least = members_[0].best->costs;
    double widest = 1e-300;
    for (Member const& member : members_)
        least = std::min(least, member.best->costs),
        widest = std::max(widest, std::abs(member.best->value));
    std::vector<Scored> scored;
    for (Member const& member : members_) {
        double const value = member.best->costs == least ? member.best->value / widest : -2;
        scored.push_back({member.best->labels, Value(top * value)});
    }
    std::vector<Member> kept;
    for (int i : survivors(scored, count, m, params)) kept.push_back(std::move(members_[i]));
    members_ = std::move(kept);
}

}  // namespace mdgp
