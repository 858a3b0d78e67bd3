#include "rule_search/walk.h"

#include "rule_search/broken.h"

namespace mdgp {

Walk::Walk(Grouping const& walked, Follower const& follower, Costs const& enough, Random& stream,
           Meter& own_meter)
    : grouping(walked),
      rulebook(walked.rulebook()),
      random(stream),
      meter(own_meter),
      penalties(rulebook),
      follower_(follower),
      finder_(rulebook),
      enough_(enough),
      goals_(enough),
      best_(walked.costs()) {
    find_first_open();
}

void Walk::find_first_open() {
    first_open_ = tier_count;
    if (rulebook.compare(best_, enough_) <= 0) return;
    for (Tier tier : rulebook.tiers()) {
        if (best_[tier] > goals_[tier]) {
            first_open_ = tier;
            return;
        }
        // A tier that was given up may have gained since, and must then keep that gain.
        goals_[tier] = best_[tier];
    }
}

void Walk::settle_for_best(Tier tier) {
    std::copy_n(best_.begin(), tier + 1, goals_.begin());
    find_first_open();
}

void Walk::heed_up_to(Tier last) {
    last_heeded_ = last;
    last_gain_ = meter.spent();
    penalties.fade(0);
    for (std::size_t r = 0; r < rulebook.size(); ++r) {
        Tier const tier = rulebook[r].tier();
        penalties.take_as_whole(r, goals_[tier] > 0);
        penalties.set_price(r, tier <= last ? 1 : 0);
    }
}

std::optional<Constraint> Walk::any_broken_up_to(Tier last) {
    return any_broken(grouping, random, [&](std::size_t r) {
        Tier const tier = rulebook[r].tier();
        return tier <= last && grouping.costs()[tier] > goals_[tier];
    });
}

std::optional<Remedy> Walk::remedy_for(Constraint constraint, Breadth breadth, double tolerance) {
    constexpr Work step_work = 200;
    std::optional<Remedy> const remedy =
        finder_.best(constraint, grouping, penalties, follower_.loss, breadth, tolerance, random);
    meter.spend(step_work + finder_.take_work());
    return remedy;
}

void Walk::take(Remedy const& remedy, int rest) {
    apply(remedy.move);
    finder_.rest(remedy.move.u, rest);
}

void Walk::apply(Move const& move) {
    follower_.apply(move);
    seen_.follow(move, grouping.labels());
    Costs const& now = grouping.costs();
    if (rulebook.compare(now, best_) >= 0) return;
    int const decisive = std::min(first_open_ + 1, tier_count);
    if (!std::equal(now.begin(), now.begin() + decisive, best_.begin())) last_gain_ = meter.spent();
    best_ = now;
    seen_.mark();
    find_first_open();
}

bool Walk::try_together(std::vector<Move> const& moves, double tolerance) {
    if (moves.empty()) return false;
    double change = 0;
    for (Move const& move : moves) {
        change += penalties.of(grouping, move);
        if (follower_.loss) change += follower_.loss(move);
        meter.spend(grouping.change_work() / 2);
        apply(move);
    }
    if (change < tolerance) return true;
    for (auto move = moves.rbegin(); move != moves.rend(); ++move) apply(move->undone());
    return false;
}

void Walk::raise(Constraint constraint, double more) {
    // A longer memory would leave the weights too uneven to say what is wrong now.
    constexpr double rises_each_unit = 0.3, kept = 0.8;
    penalties.raise(constraint, more);
    ++rises_;
    if (rises_ < rises_each_unit * rulebook.units().count()) return;
    rises_ = 0;
    penalties.fade(kept);
}

void Walk::return_to_best() {
    if (grouping.costs() != best_) {
        Labels const labels = seen_.labels(grouping.labels());
        for (int u = 0; u < int(labels.size()); ++u)
            if (labels[u] != grouping.group(u)) follower_.apply(grouping.insert_of(u, labels[u]));
    }
    seen_.mark();
}

}  // namespace mdgp
