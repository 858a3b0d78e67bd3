#pragma once

// `variance`, from each group's sum vector S. The within-group sum of squares is a constant less
// Σ |S|² / c, so a move costs O(columns) and no matrix exists.

#include "objectives/points.h"
#include "rules/ledger.h"

namespace mdgp {

class Centroids {
public:
    using Data = Points;

    // Follows the ledger, to which each move is applied just after it is applied here.
    Centroids(Points const& points, Ledger const& ledger)
        : points_(points),
          ledger_(ledger),
          quads_(points.quads()),
          sums_(std::size_t(ledger.units().m()) * quads_),
          squares_(ledger.units().m()),
          counts_(int(points.level_weights().size()), ledger.units().m()) {
        std::vector<double> exact(4 * sums_.size());
        for (int u = 0; u < ledger.units().count(); ++u) {
            int const g = ledger.group(u);
            double* const sum = exact.data() + std::size_t(4) * g * quads_;
            for (int k = 0; k < 4 * quads_; ++k) sum[k] += points.row(u)[k / 4][k % 4];
            points.marks().for_each(u, [&](int level, int amount) {
                squares_[g] += level_change(level, g, amount), counts_.add(level, g, amount);
            });
        }
        for (std::size_t i = 0; i < exact.size(); ++i)
            sums_[i / 4][i % 4] = float(exact[i]), squares_[i / 4 / quads_] += exact[i] * exact[i];
    }

    double gain(Move const& move) const {
        auto const [from, to] = changes(move);
        int const weight = ledger_.units().weight(move.u) - ledger_.units().weight(move.v);
        double const a = ledger_.size(move.from), b = ledger_.size(move.to);
        if (weight == 0) return -(from * b + to * a) / (a * b);
        auto const term = [](double square, double size) { return size > 0 ? square / size : 0; };
        return term(squares_[move.from], a) - term(squares_[move.from] + from, a - weight) +
               term(squares_[move.to], b) - term(squares_[move.to] + to, b + weight);
    }

    void apply(Move const& move) {
        auto const [from, to] = changes(move);
        squares_[move.from] += from, squares_[move.to] += to;
        for (int k = 0; k < quads_; ++k) {
            Quad const shift = points_.row(move.v)[k] - points_.row(move.u)[k];
            sums_[at(move.from) + k] += shift, sums_[at(move.to) + k] -= shift;
        }
        points_.marks().for_changes(move.u, move.v, [&](int level, int change) {
            counts_.add(level, move.from, change), counts_.add(level, move.to, -change);
        });
    }

    // Long tables miss the cache.
    Work gain_work() const {
        return 34 + 4 * quads_ + 25 * points_.marks().density() +
               std::min(95, ledger_.units().count() / 900);
    }
    Work move_work() const { return 2 * gain_work(); }

private:
    std::size_t at(int g) const { return std::size_t(g) * quads_; }

    double level_change(int level, int g, int change) const {
        return points_.level_weights()[level] * change * (2.0 * counts_(level, g) + change);
    }

    // In |S|² of the two groups.
    std::pair<double, double> changes(Move const& move) const {
        Quad const *const out = points_.row(move.u), *const in = points_.row(move.v);
        Quad const *const a = sums_.data() + at(move.from), *const b = sums_.data() + at(move.to);
        Quad from{}, to{};
        for (int k = 0; k < quads_; ++k) {
            Quad const shift = in[k] - out[k];
            from += shift * (shift + a[k] + a[k]), to += shift * (shift - b[k] - b[k]);
        }
        std::pair<double, double> found(total(from), total(to));
        points_.marks().for_changes(move.u, move.v, [&](int level, int change) {
            found.first += level_change(level, move.from, change);
            found.second += level_change(level, move.to, -change);
        });
        return found;
    }

    Points const& points_;
    Ledger const& ledger_;
    int quads_;
    std::vector<Quad> sums_;
    std::vector<double> squares_;
    Counts counts_;
};

}  // namespace mdgp
