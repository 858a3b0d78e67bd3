#include "bounds/group_costs.h"

#include <stdexcept>

namespace mdgp {

GroupCosts::GroupCosts(Problem const& problem)
    : units_(problem, nullptr),
      rulebook_(units_),
      labels_(units_.count(), nobody),
      costs_(rulebook_.rules().size()) {
    for (auto const& rule : rulebook_.rules())
        loads_.emplace_back(rule->memberships().tallies(), units_.m());
}

// As when a `Grouping` is built: the group takes its size, and then its members one by one.
std::vector<Cost> const& GroupCosts::of(int g, std::vector<int> const& members) {
    int size = 0;
    for (int u : members) size += units_.weight(u);
    for (std::size_t r = 0; r < rules(); ++r) {
        Rule const& rule = *rulebook_.rules()[r];
        auto const load = [&](int u, int sign) {
            rule.memberships().for_each(
                u, [&](int tally, Load amount) { loads_[r].add(tally, g, sign * amount); });
            labels_[u] = sign > 0 ? g : nobody;
        };
        costs_[r] = 0;
        if (rule.is_pooled()) continue;
        if (units_.is_spare(g) && !rule.traits().covers_spares) continue;
        costs_[r] =
            rule.cost_when_empty(g) + rule.change({g, nobody, nobody, 0, size}, loads_[r], labels_);
        for (int u : members)
            costs_[r] += rule.change({g, nobody, u, size, size}, loads_[r], labels_), load(u, 1);
        for (int u : members) load(u, -1);
    }
    return costs_;
}

std::vector<Cost> GroupCosts::of_grouping(Labels const& labels) const {
    auto const is_group = [this](int g) { return g >= 0 && g < units_.m(); };
    if (int(labels.size()) != units_.count() ||
        !std::all_of(labels.begin(), labels.end(), is_group))
        throw std::invalid_argument("each unit needs a group");
    Grouping const grouping(rulebook_, labels);
    std::vector<Cost> costs(rules());
    for (std::size_t r = 0; r < rules(); ++r) costs[r] = grouping.sum(r);
    return costs;
}

}  // namespace mdgp
