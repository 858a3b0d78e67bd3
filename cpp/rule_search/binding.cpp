#include "rule_search/binding.h"

#include <map>

namespace mdgp {
namespace {

// Units trade places at random, as far as their weights and pins allow.
Labels shuffled(Labels labels, Units const& units, Random& random) {
    std::map<std::pair<int, int>, std::vector<int>> alike;
    for (int u : units.movable()) {
        std::vector<int>& earlier = alike[{units.weight(u), units.allowance(u)}];
        earlier.push_back(u);
        std::swap(labels[u], labels[random.any_of(earlier)]);
    }
    return labels;
}

}  // namespace

Rulebook binding_rules(Rulebook const& rulebook, Labels const& labels, Random& random,
                       Checkpoint const& checkpoint) {
    constexpr double few_faults = 2, units_each_further_fault = 500;
    Units const& units = rulebook.units();
    if (rulebook.bounds_sizes(rulebook.size() - 1)) return rulebook;
    Labels drawn = shuffled(labels, units, random);
    // Where all may be alone, as they are at first, no shuffle would show what a rule forbids.
    if (units.has_groups_to_spare()) {
        constexpr int usual_size = 10;
        for (int& g : drawn) g = random.below(1 + units.count() / usual_size);
    }
    Grouping const chance(rulebook, drawn, checkpoint);
    return rulebook.only([&](std::size_t r) {
        if (rulebook.bounds_sizes(r)) return true;
        if (!chance.breaks(r)) return false;
        Cost faults = 0;
        for (int constraint : chance.faults(r).broken()) faults += chance.faults(r)[constraint];
        return double(faults) / rulebook[r].traits().fault_grain >
               few_faults + units.count() / units_each_further_fault;
    });
}

}  // namespace mdgp
