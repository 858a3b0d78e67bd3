#include "rules/units.h"

namespace mdgp {
namespace {

std::vector<int> weights(Problem const& problem) {
    std::vector<int> const& unit = problem.rules.unit;
    if (unit.empty()) return std::vector<int>(problem.sizes.n(), 1);
    std::vector<int> weight(*std::max_element(unit.begin(), unit.end()) + 1);
    for (int u : unit) ++weight[u];
    return weight;
}

}  // namespace

Units::Units(Problem const& problem)
    : problem_(problem),
      weight_(weights(problem)),
      marks_(count(), problem.rules.mark.size(),
             [&](std::size_t i) {
                 return std::pair(of(problem.rules.marked[i]), problem.rules.mark[i]);
             }),
      all_groups_(m()) {
    std::iota(all_groups_.begin(), all_groups_.end(), 0);
    if (!problem.rules.allowance.empty()) allowance_ = contracted(problem.rules.allowance);
    for (int u = 0; u < count(); ++u)
        if (allowed(u).size() > 1) movable_.push_back(u);
}

std::uint64_t Units::kind(int u, bool exactly) const {
    std::uint64_t hash = 0;
    auto const mix = [&](int a, int b) {
        hash = Random(hash ^ std::uint64_t(a) << 32 ^ std::uint64_t(b)).next();
    };
    mix(weight(u), allowance_.empty() ? 0 : allowance_[u]);
    marks_.for_each(u, [&](int tally, int amount) {
        Tally::Kind const kind = problem_.rules.tallies[tally].kind;
        if (exactly || kind == Tally::spread || kind == Tally::not_alone) mix(tally, amount);
    });
    return hash;
}

Labels Units::expanded(Labels const& of_units) const {
    Labels labels(problem_.sizes.n());
    for (int element = 0; element < int(labels.size()); ++element)
        labels[element] = of_units[of(element)];
    return labels;
}

Labels Units::contracted(Labels const& of_elements) const {
    Labels labels(count());
    for (int element = 0; element < int(of_elements.size()); ++element)
        labels[of(element)] = of_elements[element];
    return labels;
}

}  // namespace mdgp
