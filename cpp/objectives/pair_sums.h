#pragma once

// `diversity` and `average-diversity` over units, in double precision.

#include "model/matrix.h"
#include "rules/ledger.h"

namespace mdgp {

// The sums of distances between units, and within each.
class UnitDistances {
public:
    explicit UnitDistances(Units const& units)
        : units_(units), count_(units.count()), inner_(count_) {
        Distances const d = *units.problem().elements.distances;
        values_ = d.values;
        Problem const& problem = units.problem();
        if (!problem.sizes.free() || !problem.rules.even_lower.empty()) {
            for_each_pair(d.n, [&](int a, int b) { offset_ += d.row(a)[b]; });
            offset_ /= double(std::max<std::int64_t>(1, pairs_among(d.n)));
        }
        if (problem.rules.unit.empty()) return;
        merged_.resize(count_ * count_);
        values_ = merged_.data();
        for_each_pair(d.n, [&](int a, int b) {
            std::size_t const u = units.of(a), v = units.of(b);
            if (u == v)
                inner_[u] += d.row(a)[b];
            else
                merged_[v * count_ + u] = merged_[u * count_ + v] += d.row(a)[b];
        });
    }

    double const* row(int u) const { return values_ + u * count_; }
    // Where the sizes are settled, the mean distance is taken off each pair. That changes no
    // ranking, and a move that breaks the sizes no longer gains by making more pairs.
    double offset() const { return offset_; }

    double inner(int u) const { return inner_[u]; }
    double unlikeness(int u, int v) const {
        return row(u)[v] / (double(units_.weight(u)) * units_.weight(v));
    }
    Work unlikeness_work() const { return 4; }

private:
    Units const& units_;
    std::size_t count_;
    double const* values_;
    double offset_ = 0;
    std::vector<double> inner_, merged_;
};

class PairSums {
public:
    using Data = UnitDistances;

    // Follows the ledger, to which each move is applied just after it is applied here.
    PairSums(Data const& d, Ledger const& ledger)
        : d_(d),
          ledger_(ledger),
          count_(ledger.units().count()),
          averaged_(ledger.units().problem().objective == Objective::average_diversity),
          sums_(ledger.units().m(), count_),
          totals_(ledger.units().m()) {
        std::fill(sums_[0], sums_[ledger.units().m()], 0);
        for (int u = 0; u < count_; ++u) {
            totals_[ledger.group(u)] += change_in(ledger.group(u), nobody, u);
            double* __restrict const sums = sums_[ledger.group(u)];
            double const* const row = d.row(u);
            for (int x = 0; x < count_; ++x) sums[x] += row[x];
        }
    }

    double gain(Move const& move) const {
        double const from = change_in(move.from, move.u, move.v),
                     to = change_in(move.to, move.v, move.u);
        int const weight = ledger_.units().weight(move.u) - ledger_.units().weight(move.v);
        double const more_pairs =
            double(weight) * (ledger_.size(move.to) - ledger_.size(move.from) + weight);
        if (!averaged_) return from + to - d_.offset() * more_pairs;
        return average_gain(move.from, from, -weight) + average_gain(move.to, to, weight);
    }

    void apply(Move const& move) {
        totals_[move.from] += change_in(move.from, move.u, move.v);
        totals_[move.to] += change_in(move.to, move.v, move.u);
        shift(move.u, move.from, move.to);
        if (move.v != nobody) shift(move.v, move.to, move.from);
    }

    Work gain_work() const { return (averaged_ ? 18 : 10) + count_ / 200; }
    Work move_work() const { return 2 * count_; }

private:
    double change_in(int g, int out, int in) const {
        double const left = out == nobody ? 0 : sums_[g][out] + d_.inner(out);
        if (in == nobody) return -left;
        return sums_[g][in] + d_.inner(in) - left - (out == nobody ? 0 : d_.row(out)[in]);
    }

    double average_gain(int g, double change, int growth) const {
        int const size = ledger_.size(g);
        if (growth == 0) return change / size;
        return (totals_[g] + change) / std::max(1, size + growth) - totals_[g] / std::max(1, size);
    }

    void shift(int u, int from, int to) {
        double* __restrict const less = sums_[from], * __restrict const more = sums_[to];
        double const* const row = d_.row(u);
        for (int x = 0, count = count_; x < count; ++x) less[x] -= row[x], more[x] += row[x];
    }

    Data const& d_;
    Ledger const& ledger_;
    int count_;
    bool averaged_;
    Matrix<double> sums_;
    std::vector<double> totals_;
};

}  // namespace mdgp
