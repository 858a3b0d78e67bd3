#include "objectives/points.h"

#include <cmath>

namespace mdgp {
namespace {

Marks marks_of_codes(Units const& units) {
    Features const& features = *units.problem().elements.features;
    return Marks(units.count(), std::size_t(features.n) * features.categories, [&](std::size_t i) {
        return std::pair(units.of(int(i / features.categories)), features.codes[i]);
    });
}

}  // namespace

Points::Points(Units const& units)
    : quads_((units.problem().elements.features->columns + 3) / 4),
      rows_(std::size_t(units.count() + 1) * quads_),
      marks_(marks_of_codes(units)) {
    Features const& features = *units.problem().elements.features;
    Rules const& rules = units.problem().rules;
    std::size_t const p = features.columns, sections = rules.section_of(units.m() - 1) + 1;
    auto const section = [&](int a) { return rules.section_of(units.allowed(units.of(a))[0]); };

    std::vector<double> means(sections * p), population(sections), reach(p);
    for (int a = 0; a < features.n; ++a) {
        double* const mean = means.data() + section(a) * p;
        ++population[section(a)];
        for (std::size_t k = 0; k < p; ++k) {
            mean[k] += features.row(a)[k];
            reach[k] = std::max(reach[k], std::abs(features.row(a)[k] - features.row(0)[k]));
        }
    }
    for (std::size_t i = 0; i < means.size(); ++i) means[i] /= population[i / p];
    reach.insert(reach.end(), features.heights, features.heights + features.levels);
    reach.push_back(1e-300);
    double const scale = 8 / *std::max_element(reach.begin(), reach.end());

    for (int a = 0; a < features.n; ++a) {
        Quad* const row = rows_.data() + std::size_t(units.of(a) + 1) * quads_;
        double const* const mean = means.data() + section(a) * p;
        for (std::size_t k = 0; k < p; ++k)
            row[k / 4][k % 4] += float((features.row(a)[k] - mean[k]) * scale);
    }
    for (int level = 0; level < features.levels; ++level)
        level_weights_.push_back(features.heights[level] * scale *
                                 (features.heights[level] * scale));
}

}  // namespace mdgp
