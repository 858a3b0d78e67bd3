#include "local_search/checked_rules.h"

#include "rule_search/broken.h"

namespace mdgp {

CheckedRules::Standard::Standard(Rulebook chosen, Labels const& known)
    : rulebook(std::move(chosen)) {
    if (rulebook.size() == 0) return;
    Grouping const grouping(rulebook, known);
    for (std::size_t r = 0; r < rulebook.size(); ++r)
        allowed.push_back(std::max(grouping.sum(r), rulebook[r].forgiven()));
}

CheckedRules::CheckedRules(Standard const& standard, Labels const& labels, double price)
    : standard_(&standard), grouping_(standard.rulebook, labels), penalties_(standard.rulebook) {
    for (std::size_t r = 0; r < standard.rulebook.size(); ++r) {
        penalties_.take_as_whole(r, standard.allowed[r] > 0);
        penalties_.set_price(r, price);
        concerns_all_ |= standard.rulebook[r].traits().minds_sizes;
    }
    if (standard.rulebook.size() > 0) work_ = grouping_.build_work();
}

double CheckedRules::toll(Move const& move) {
    work_ += grouping_.change_work() / 2;
    return penalties_.of(grouping_, move);
}

int CheckedRules::apply(Move const& move) {
    int const before = violations();
    grouping_.apply(move);
    work_ += grouping_.change_work();
    return violations() - before;
}

bool CheckedRules::is_violated(std::size_t rule) const {
    return grouping_.sum(rule) > standard_->allowed[rule];
}

int CheckedRules::violations() const {
    int count = 0;
    for (std::size_t r = 0; r < standard_->allowed.size(); ++r) count += is_violated(r);
    return count;
}

std::optional<Constraint> CheckedRules::next_to_mend(Random& random) {
    // A weight rises in tens of calls, and fades in hundreds, so a rule seldom stays broken.
    constexpr double rise = 0.1, kept = 0.998;
    penalties_.fade(kept);
    std::optional<Constraint> const constraint =
        any_broken(grouping_, random, [this](std::size_t r) { return is_violated(r); });
    if (constraint) penalties_.raise(*constraint, rise);
    return constraint;
}

std::vector<Move> const& CheckedRules::inserts_for(Constraint constraint, Random& random) {
    constexpr int breadth = 16;
    return leads_.inserts_for(constraint, grouping_, breadth, random);
}

}  // namespace mdgp
