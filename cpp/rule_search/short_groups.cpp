#include "rule_search/short_groups.h"

#include "rule_search/broken.h"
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
        for (int h : groups)
            if (grouping.size(h) > 0) chain.offer(grouping.insert_of(u, h));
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

LeastSize const* least_sizes_in(Rulebook const& rulebook) {
    for (auto const& rule : rulebook.rules())
        if (auto const* const found = dynamic_cast<LeastSize const*>(rule.get())) return found;
    return nullptr;
}

// A group that holds too much of something calls for another. Where the rule does not say, either
// may help.
bool wants_another_group(Walk& walk, Constraint constraint, int g) {
    Rule const& rule = walk.rulebook[constraint.rule];
    bool const has_loads = rule.traits().needs_loads && rule.memberships().tallies() > 0;
    if (has_loads && !rule.is_pooled() && rule.subject(constraint.number).group == g) {
        int const tally = std::max(0, rule.subject(constraint.number).tally);
        if (std::optional<LoadBounds> const aim = rule.aim(tally, g, walk.grouping.size(g)))
            return walk.grouping.loads(constraint.rule)(tally, g) > aim->most;
    }
    return walk.random.below(2) == 0;
}

}  // namespace

void open_or_close_for(Walk& walk, Constraint constraint) {
    LeastSize const* const sizes = least_sizes_in(walk.rulebook);
    if (!sizes) return;
    Units const& units = walk.grouping.units();
    int g = any_group_of(constraint, walk.rulebook, walk.random);
    if (g == nobody) g = walk.grouping.group(walk.random.any_of(units.movable()));
    Chain chain(walk);
    if (!wants_another_group(walk, constraint, g)) {
        if (units.problem().sizes.lower(g) == 0 && !units.is_spare(g)) close(walk, g, chain);
        return;
    }
    Rules const& rules = units.problem().rules;
    std::vector<int> empty;
    for (int h = 0; h < units.m(); ++h)
        if (walk.grouping.size(h) == 0 && rules.section_of(h) == rules.section_of(g) &&
            !units.is_spare(h))
            empty.push_back(h);
    walk.meter.spend(3 * Work(units.m()));
    if (empty.empty()) return;
    int const opened = walk.random.any_of(empty);
    fill(walk, opened, sizes->least(opened), chain);
}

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
