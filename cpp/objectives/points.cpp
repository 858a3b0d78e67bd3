#include "objectives/points.h"

#include <cmath>

#include "model/fixed_point.h"

namespace mdgp {
namespace {

// The kernels see only columns, so levels get one each while the table stays of modest size.
int indicator_columns(Features const& features) {
    constexpr int most_levels = 256;
    constexpr double most_cells = 1e7;
    bool const fit =
        features.levels <= most_levels && double(features.n) * features.levels <= most_cells;
    return fit ? features.levels : 0;
}

// A sparse column is searched in whole steps, as a level with amounts. Counts stay exact.
std::vector<double> steps_of(SparseRows const& sparse) {
    constexpr int bits = 20;  // A sum over a billion rows is still exact in a double.
    std::vector<double> steps(sparse.width, 1e-280);
    for (std::int64_t k = 0; k < sparse.entries(); ++k)
        steps[sparse.columns[k]] = std::max(steps[sparse.columns[k]], std::abs(sparse.values[k]));
    for (double& step : steps) {
        int exponent = 0;
        std::frexp(step, &exponent);
        step = std::ldexp(1.0, exponent - bits);
    }
    return steps;
}

}  // namespace

bool products(std::vector<float> const& rows, Tiles const& tiles, Matrix<float>& out,
              KernelSet const& kernels, Meter& meter) {
    constexpr int most_lines = 16;  // at a time; they share each tile while it is in the cache
    int const depth = tiles.depth(), count = int(rows.size() / depth);
    for (int first = 0; first < count; first += most_lines) {
        int const lines = std::min(most_lines, count - first);
        kernels.products({lines, tiles.count(), depth, rows.data() + std::size_t(first) * depth,
                          tiles.data(), out[first], out.stride()});
        if (!meter.spend(Work(lines) * padded(tiles.count()) * (8 + depth) / 20)) return false;
    }
    return true;
}

Points::Points(Units const& units, Checkpoint const& checkpoint) {
    Features const& features = *units.problem().elements.features;
    std::size_t const p = features.columns, indicators = indicator_columns(features);
    std::size_t const width = p + indicators;
    std::size_t const sections = units.problem().rules.section_of(units.m() - 1) + 1;
    depth_ = std::max(4, int(width + 3) / 4 * 4);

    std::vector<double> means(sections * width), population(sections), reach(p);
    for (int a = 0; a < features.n; ++a) {
        int const section = units.section(units.of(a));
        double* const mean = means.data() + section * width;
        ++population[section];
        for (std::size_t k = 0; k < p; ++k) {
            mean[k] += features.row(a)[k];
            reach[k] = std::max(reach[k], std::abs(features.row(a)[k] - features.row(0)[k]));
        }
        for (int k = 0; k < features.categories && indicators; ++k)
            mean[p + features.codes_of(a)[k]] += features.heights[features.codes_of(a)[k]];
        if (checkpoint_due(a)) checkpoint();
    }
    for (std::size_t i = 0; i < means.size(); ++i) means[i] /= population[i / width];
    reach.insert(reach.end(), features.heights, features.heights + features.levels);
    reach.push_back(1e-300);
    for (std::int64_t k = 0; k < features.sparse.entries(); ++k)
        reach.back() = std::max(reach.back(), std::abs(features.sparse.values[k]));
    double const scale = 8 / *std::max_element(reach.begin(), reach.end());
    scale_ = scale;

    rows_.resize(std::size_t(units.count() + 1) * depth_);
    for (int u = nobody; u < units.count(); ++u) {
        std::fill_n(rows_.data() + std::size_t(u + 1) * depth_, depth_, 0.0f);
        if (checkpoint_due(u + 1)) checkpoint();
    }
    signs_.assign(depth_, 1);
    std::fill_n(signs_.begin() + features.mixed(), features.similar, -1.0f);
    similar_squares_.resize(units.count());
    std::vector<Memberships::Entry> coded;
    std::vector<double> heights(features.heights, features.heights + features.levels);
    std::vector<double> const steps = steps_of(features.sparse);
    heights.insert(heights.end(), steps.begin(), steps.end());
    for (int a = 0; a < features.n; ++a) {
        int const u = units.of(a);
        float* const row = rows_.data() + std::size_t(u + 1) * depth_;
        double const* const mean = means.data() + units.section(u) * width;
        for (std::size_t k = 0; k < p; ++k) row[k] += float((features.row(a)[k] - mean[k]) * scale);
        for (std::size_t k = features.mixed(); k < p; ++k) {
            double const x = (features.row(a)[k] - mean[k]) * scale;
            similar_squares_[u] += float(x * x);
        }
        for (std::size_t k = p; k < width; ++k) row[k] -= float(mean[k] * scale);
        for (int k = 0; k < features.categories; ++k) {
            int const level = features.codes_of(a)[k];
            if (indicators)
                row[p + level] += float(features.heights[level] * scale);
            else
                coded.push_back({u, level, 1});
        }
        if (features.has_sparse_columns())
            features.sparse.for_each(a, [&](int k, double x) {
                coded.push_back({u, features.levels + k, nearest_whole(x / steps[k])});
            });
        if (checkpoint_due(a)) checkpoint();
    }
    levels_ = Memberships(units.count(), coded);
    for (int level = 0; level < levels_.tallies(); ++level) {
        double const height = heights[level] * scale;
        level_weights_.push_back(height * height);
    }
}

}  // namespace mdgp
