#include "memetic/crossover.h"

#include <tuple>

#include "construction/completion.h"
#include "construction/renaming.h"

namespace mdgp {
namespace {

// A parent, less the units that the offspring has taken.
struct Donor {
    Labels const& labels;
    Groups members;
    std::vector<int> sizes, left;

    Donor(Units const& units, Labels const& given)
        : labels(given),
          members(groups_of(given, units.m())),
          sizes(units.sizes(given)),
          left(sizes) {}
};

}  // namespace

Labels partition_crossover(Units const& units, Labels const& first, Labels const& second,
                           std::vector<Interval> const& sizes, Random& random) {
    Rules const& rules = units.problem().rules;
    std::vector<bool> is_named = named_groups(units.problem());
    for (Clause const& clause : rules.traded)
        if (clause.tells_groups_apart()) is_named.assign(units.m(), true);
    Donor donors[] = {{units, first}, {units, second}};
    Labels offspring(units.count(), nobody);
    std::vector<int> const order = random.permutation(units.m());  // it breaks ties
    std::vector<int> empty = random.permutation(units.m());
    while (!empty.empty()) {
        Donor const& donor = donors[random.below(2)];
        int const g = *std::max_element(order.begin(), order.end(), [&](int a, int b) {
            return donor.left[a] < donor.left[b];
        });
        if (donor.left[g] == 0) break;
        // Its home is in its section, of its size, and where names matter, has its name.
        auto const misfit = [&](int home) {
            return std::tuple(rules.section_of(home) != rules.section_of(g),
                              rules.is_spare(home) != rules.is_spare(g),
                              (is_named[g] || is_named[home]) && home != g,
                              excess(donor.sizes[g], sizes[home]));
        };
        auto const home = std::min_element(empty.begin(), empty.end(),
                                           [&](int a, int b) { return misfit(a) < misfit(b); });
        for (int u : donor.members[g]) {
            if (offspring[u] != nobody) continue;
            offspring[u] = *home;
            for (Donor& each : donors) each.left[each.labels[u]] -= units.weight(u);
        }
        empty.erase(home);
    }
    complete(offspring, units, sizes, random);
    return offspring;
}

}  // namespace mdgp
