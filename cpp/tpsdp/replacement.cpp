#include "tpsdp/replacement.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace mdgp {

double solution_distance(Labels const& first, Labels const& second, int m) {
    // Pairs together in both solutions come from the table of group overlaps, a row at a time.
    std::int64_t differing = 0;
    std::vector<int> overlap(m), second_size(m);
    for (auto const& group : groups_of(first, m)) {
        differing += pairs_among(std::int64_t(group.size()));
        for (int u : group) differing += second_size[second[u]]++ - 2 * overlap[second[u]]++;
        for (int u : group) overlap[second[u]] = 0;
    }
    double const n = double(first.size());
    return double(differing) / (n * n / m);
}

double merit(Value value, Value reference, double distance, double alpha) {
    double const size = double(std::max<Value>(1, std::abs(reference)));
    return double(value - reference) / size + alpha * distance;
}

bool replaces(Scored const& offspring, Scored const& parent, int m, double alpha) {
    if (offspring.value >= parent.value) return true;
    if (alpha == 0) return false;
    double const distance = solution_distance(parent.labels, offspring.labels, m);
    return merit(offspring.value, parent.value, distance, alpha) > 0;
}

std::vector<int> survivors(std::vector<Scored> const& members, int count, int m,
                           Params const& params) {
    std::vector<int> order(members.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](int i, int j) { return members[i].value > members[j].value; });
    if (params.discard != Discard::value) {
        Scored const& best = members[order[0]];
        std::vector<double> worth;
        for (Scored const& member : members) {
            double const distance = solution_distance(best.labels, member.labels, m);
            worth.push_back(params.discard == Discard::distance
                                ? distance
                                : merit(member.value, best.value, distance, params.alpha));
        }
        std::stable_sort(order.begin() + 1, order.end(),
                         [&](int i, int j) { return worth[i] > worth[j]; });
    }
    order.resize(count);
    return order;
}

}  // namespace mdgp
