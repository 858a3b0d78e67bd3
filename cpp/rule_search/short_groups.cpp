#include "rule_search/short_groups.h"

#include "rules/least_size.h"

namespace mdgp {
namespace {

constexpr int most_looks = 40;  // at random groups or units, beside those that the rules suggest

// Builds a chain of inserts, each the best of those that it is offered.
class Chain {
public:
    explicit Chain(Walk& walk) : walk_(walk) {}

    void offer(Move const& insert) {
        if (!walk_.grouping.possible(insert)) return;
        walk_.meter.spend(walk_.grouping.change_work());
        double const change = walk_.penalties.of(walk_.grouping, insert);
        if (!best_ || change < best_->change) best_ = {insert, change};
    }

    // Returns false if none was possible.
    bool take_best() {
        if (!best_) return false;
        walk_.apply(best_->move);
        made_.push_back(best_->move);
        change_ += best_->change;
        best_.reset();
        return true;
    }

    bool keep_if_better() {
        if (change_ < -Walk::tie) return true;
        for (auto move = made_.rbegin(); move != made_.rend(); ++move) walk_.apply(move->undone());
        return false;
    }

private:
    Walk& walk_;
    std::optional<Remedy> best_;
    std::vector<Move> made_;
    double change_ = 0;
};

void close(Walk& walk, int g, Chain& chain) {
    Grouping const& grouping = walk.grouping;
    for (int u : std::vector<int>(grouping.members(g))) {
        std::vector<int> groups;
        for (auto const& rule : walk.rulebook.rules())
            rule->add_homes(u, grouping.labels(), groups);
        std::vector<int> const& allowed = grouping.units().allowed(u);
        int const looks = std::min(most_looks, int(allowed.size()));
        int const first = walk.random.below(int(allowed.size()));
        for (int k = 0; k < looks; ++k) groups.push_back(allowed[(first + k) % allowed.size()]);
        for (int h : groups) chain.offer(grouping.insert_of(u, h));
        if (!chain.take_best()) return;
    }
}

void fill(Walk& walk, int g, int least, Chain& chain) {
    Grouping const& grouping = walk.grouping;
    while (grouping.size(g) < least) {
        std::vector<int> units;
        for (auto const& rule : walk.rulebook.rules())
            rule->add_suitors(g, grouping.members(g), units);
        for (int k = 0; k < most_looks; ++k)
            units.push_back(walk.random.any_of(grouping.units().movable()));
        for (int u : units) chain.offer(grouping.insert_of(u, g));
        if (!chain.take_best()) return;
    }
}

}  // namespace

bool try_closing_or_filling(Walk& walk, Constraint constraint) {
    auto const* const rule = dynamic_cast<LeastSize const*>(&walk.rulebook[constraint.rule]);
    if (!rule) return false;
    int const g = rule->subject(constraint.number).group;
    Chain chain(walk);
    if (walk.random.below(2) == 0)
        close(walk, g, chain);
    else
        fill(walk, g, rule->least(g), chain);
    return chain.keep_if_better();
}

}  // namespace mdgp
