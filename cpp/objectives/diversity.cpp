#include "objectives/diversity.h"

#include <limits>

#include "objectives/half_losses.h"
#include "objectives/unit_distances.h"
#include "runtime/noise.h"
#include "tpsdp/state.h"

namespace mdgp {
namespace {

template <class P>
class Diversity final : public Evaluator {
    using Sum = typename P::Sum;

    struct Shared {
        Units const& units;
        Instance<P> instance;
        std::vector<double> inner;
        double centre;      // what the instance leaves out of each pair of elements
        double pair_bonus;  // what the value adds for each
        Traits traits{};
    };

public:
    Diversity(Units const& units, UnitDistances const& given, Sizes const& shape, FixedPoint form,
              KernelSet const& kernels, Checkpoint const& checkpoint)
        : shared_(new Shared{units, Instance<P>(given.matrix, shape, form, checkpoint, given.order),
                             given.inner, given.centre * form.scale, given.centre * form.scale}),
          state_(shared_->instance, kernels),
          totals_(units.m()),
          slack_(padded(units.count()), 0) {
        for (double& inner : shared_->inner) inner *= form.scale;
        bool const averaged = is_averaged(units.problem());
        // Where the sizes are settled, the mean distance is taken off each pair. That changes no
        // ranking, and a move that breaks the sizes no longer gains by making more pairs.
        if (!has_free_sizes(units.problem()) && !averaged)
            shared_->pair_bonus = -double(form.offset);
        by_group_ = averaged || units.problem().rules.leaves_out;
        Work const gain_work = uncached((by_group_ ? 25 : 8) + state_.gain_work());
        Work pair_work = (by_group_ ? 7 : 2) + state_.n() / 1500;
        if (by_group_ && !units.all_single()) pair_work = 2 * gain_work;
        shared_->traits = {averaged,
                           !by_group_,
                           averaged ? 1e-3 : 0.25,
                           units.all_single() ? double(form.offset) : shared_->centre,
                           gain_work,
                           uncached(state_.move_work()),
                           state_.n() * state_.move_work() / 2,
                           uncached(screen_width * pair_work),
                           20,
                           form.scale};
        // Between groups of one size, an average is searched as a sum.
        if (units.problem().objective == Objective::average_diversity && !averaged)
            shared_->traits.scale *= units.problem().sizes.largest();
    }

    std::unique_ptr<Evaluator> clone() const override { return std::make_unique<Diversity>(*this); }
    Traits const& traits() const override { return shared_->traits; }

    bool assign(Grouping const& grouping, Meter& meter) override {
        if (!state_.assign(grouping.labels(), meter)) return false;
        value_ = 0;
        for (int g = 0; g < state_.m(); ++g) {
            if (halves_) halves_->outdate(g);
            totals_[g] = shared_->pair_bonus * double(pairs_among(grouping.size(g)));
            for (int u : grouping.members(g))
                totals_[g] += double(state_.own(u)) / 2 + shared_->inner[u];
            value_ += worth(g, totals_[g], grouping.size(g));
        }
        return true;
    }

    double value() const override { return value_; }

    double gain_in(Exchange const& exchange) const override {
        double const growth = growth_of_total(exchange), total = totals_[exchange.group];
        if (!by_group_) return growth;
        if (exchange.new_size == exchange.size) return worth(exchange.group, growth, exchange.size);
        return worth(exchange.group, total + growth, exchange.new_size) -
               worth(exchange.group, total, exchange.size);
    }

    double gain(Grouping const& grouping, Move const& move) const override {
        Units const& units = shared_->units;
        bool const like_for_like = units.weight(move.u) == units.weight(move.v);
        if (like_for_like && !by_group_) return double(state_.swap_gain(move.u, move.v));
        return Evaluator::gain(grouping, move);
    }

    void apply(Grouping const& grouping, Move const& move) override {
        value_ += gain(grouping, move);
        if (by_group_) {
            totals_[move.from] += growth_of_total(grouping.exchange(move.from, move.u, move.v));
            totals_[move.to] += growth_of_total(grouping.exchange(move.to, move.v, move.u));
        }
        if (halves_) {
            halves_->outdate(move.from);
            halves_->outdate(move.to);
        }
        move.v == nobody ? state_.move(move.u, move.to) : state_.swap(move.u, move.v);
    }

    void distances(int first, int count, Matrix<float>& lines) const override {
        float const offset = shared_->units.all_single() ? 0 : float(shared_->instance.offset);
        for (int i = 0, n = state_.n(); i < count; ++i) {
            auto const* const d = shared_->instance.d[first + i];
            float* __restrict const line = lines[i];
            for (int v = 0; v < n; ++v) line[v] = float(d[v]) + offset;
        }
    }

    double inner(int u) const override { return shared_->inner[u]; }

    Work scan_swaps(Grouping const& grouping, int from, int to, Tolerance tolerance,
                    SwapOffer const& offer) override {
        if (by_group_) return Evaluator::scan_swaps(grouping, from, to, tolerance, offer);
        constexpr float widest = 0.49f * float(std::numeric_limits<Sum>::max());
        tolerance.temperature = std::min(tolerance.temperature, float(widest / greatest_variate));
        Sum* __restrict const slack = slack_.data() + from;
        for (int k = 0; k < to - from; ++k) slack[k] = Sum(tolerance[k] + 0.5f);
        Instance<P> const& instance = shared_->instance;
        // Among tiny groups, the vector pass leaves many swaps to be looked up.
        double const scan_slowdown = state_.n() <= 8 * state_.m() ? std::min(4.0, slowdown()) : 1;
        Work work = 10 * Work(to - from);
        for (Pair next{from, from + 1}; next.v < to;) {
            auto const [v, u] = state_.kernels().first_swap(state_.view(), next, to, slack_.data());
            work += uncached(Work(scan_slowdown * double(state_.scan_work(next.v, v))));
            if (v == to) break;
            // Twins would trade places for ever, to no effect.
            bool const twins = instance.d[v][u] == instance.least && state_.swap_gain(v, u) == 0;
            bool const made = !twins && offer(v, u, double(slack_[v]));
            next = made ? Pair{v + 1, v + 2} : Pair{v, u + 1};
        }
        return work;
    }

    Work scan_inserts(Grouping const& grouping, int first, std::vector<int> const& open,
                      Tolerance tolerance, int* best) const override {
        Units const& units = shared_->units;
        if (by_group_ || units.restricted())
            return Evaluator::scan_inserts(grouping, first, open, tolerance, best);
        int const count = std::min(row_padding, state_.n() - first);
        float most[row_padding] = {}, weights[row_padding] = {};
        int found[row_padding], labels[row_padding] = {};
        for (int i = 0; i < count; ++i) {
            int const u = first + i, h = labels[i] = state_.group(u);
            weights[i] = float(units.weight(u));
            double const bonus = shared_->pair_bonus * (grouping.size(h) - units.weight(u));
            most[i] = float(double(state_.own(u)) + weights[i] * bonus) - tolerance[i];
        }
        std::fill_n(found, row_padding, nobody);
        for (int g : open) {
            Sum const* const sums = state_.stored_sums(g) + first;
            float const offset = float(shared_->instance.offset * state_.size(g));
            float const bonus = float(shared_->pair_bonus * grouping.size(g));
            for (int i = 0; i < row_padding; ++i) {
                float const sum = float(sums[i]) + offset + weights[i] * bonus;
                int const better = -int((sum > most[i]) & (labels[i] != g));
                found[i] = (g & better) | (found[i] & ~better);
                most[i] = better ? sum : most[i];
            }
        }
        std::copy_n(found, count, best);
        return 150 + 25 * Work(open.size());
    }

    void prepare(PairList const& pairs, Checkpoint const&) override {
        if (suits_halves()) {
            keep_halves(pairs);
            return;
        }
        auto twice = std::make_shared<std::vector<Sum>>();
        for (auto [u, v] : pairs) twice->push_back(Sum(2 * Sum(shared_->instance.d[u][v])));
        twice_distances_ = std::move(twice);
    }

    std::uint64_t screen(Grouping const& grouping, PairList const& pairs, std::size_t first,
                         Tolerance tolerance) const override {
        if (halves_) return screen_by_halves(*halves_, grouping, first, tolerance);
        if (by_group_) return screen_by_group(grouping, pairs, first, tolerance);
        // A view allows changes, but this kernel only reads.
        return state_.kernels().screen(const_cast<State<P>&>(state_).view(), pairs.data() + first,
                                       twice_distances_->data() + first, tolerance.noise,
                                       tolerance.temperature);
    }

private:
    // Once the matrix has left the cache, each step takes up to about twice as long.
    Work uncached(Work work) const {
        constexpr double cached_bytes = 4e6, more_bytes = 25e6, most_delay = 0.9;
        double const bytes = double(sizeof(typename P::Distance)) * state_.n() * state_.n();
        double const delay = std::clamp((bytes - cached_bytes) / more_bytes, 0.0, most_delay);
        return Work(double(work) * (1 + delay));
    }

    // Lookups in M cost about this many times as much as they would in the cache.
    double slowdown() const {
        constexpr double cached_bytes = 1.5e6, most = 5;
        return std::clamp(double(sizeof(Sum)) * state_.n() * state_.m() / cached_bytes, 1.0, most);
    }

    bool suits_halves() const {
        constexpr double small_group = 10;  // In larger ones, a move outdates too many halves.
        constexpr double slowdown_by_group = 5;
        int largest = 0;
        for (Interval const bounds : wished_sizes(shared_->units.problem()))
            largest = std::max(largest, bounds.most);
        return largest <= small_group * (by_group_ ? slowdown_by_group : slowdown());
    }

    void keep_halves(PairList const& pairs) {
        Instance<P> const& instance = shared_->instance;
        halves_.emplace(pairs, shared_->units,
                        [&](int u, int v) { return float(instance.d[u][v]); });
        // A move outdates the halves of two groups, and each pair has two.
        Work const outdated = 4 * Work(pairs.size()) / state_.m();
        shared_->traits.move_work += uncached(outdated * (shared_->units.all_single() ? 3 : 20));
        shared_->traits.screen_work = uncached(screen_width / 2);
    }

    // A swap of equal weights changes no size, so each group's part has only to be weighted.
    std::uint64_t screen_by_group(Grouping const& grouping, PairList const& pairs,
                                  std::size_t first, Tolerance tolerance) const {
        if (!shared_->units.all_single())
            return Evaluator::screen(grouping, pairs, first, tolerance);
        std::uint64_t passed = 0;
        for (int i = 0; i < screen_width; ++i) {
            auto const [u, v] = pairs[first + i];
            int const g = grouping.group(u);
            int const h = grouping.group(v);
            double const distance = double((*twice_distances_)[first + i]) / 2;
            double const loss =
                half_loss(grouping, g, u, v, distance) + half_loss(grouping, h, v, u, distance);
            passed |= std::uint64_t((g != h) & (loss < tolerance[i])) << i;
        }
        return passed;
    }

    // What group g loses when one single element takes the place of another.
    double half_loss(Grouping const& grouping, int g, int out, int in, double distance) const {
        Sum const* const sums = state_.stored_sums(g);
        double const loss = double(Value(sums[out]) - sums[in]) + distance;
        return by_group_ ? worth(g, loss, grouping.size(g)) : loss;
    }

    std::uint64_t screen_by_halves(HalfLosses& halves, Grouping const& grouping, std::size_t first,
                                   Tolerance tolerance) const {
        if (shared_->units.all_single()) {
            halves.update(grouping, [&](int g, int out, int in, float distance) {
                return float(half_loss(grouping, g, out, in, distance));
            });
        } else {
            halves.update(grouping, [&](int g, int out, int in, float) {
                return float(-gain_in(grouping.exchange(g, out, in)));
            });
        }
        return halves.screen(first, tolerance);
    }

    double worth(int g, double total, int size) const {
        if (shared_->units.is_spare(g)) return 0;
        return traits().averaged ? total / std::max(1, size) : total;
    }

    double growth_of_total(Exchange const& exchange) const {
        auto const [g, out, in, size, new_size] = exchange;
        Instance<P> const& instance = shared_->instance;
        Value sums = 0;
        double rest = shared_->pair_bonus * double(pairs_among(new_size) - pairs_among(size));
        if (in != nobody) sums += state_.sum(in, g), rest += shared_->inner[in];
        if (out != nobody) sums -= state_.own(out), rest -= shared_->inner[out];
        if (in != nobody && out != nobody) sums -= instance.d[out][in] + instance.offset;
        return double(sums) + rest;
    }

    std::shared_ptr<Shared> shared_;
    std::shared_ptr<std::vector<Sum> const> twice_distances_;  // of the pairs to be screened
    mutable std::optional<HalfLosses> halves_;  // in their place; a screen brings them up to date
    State<P> state_;
    bool by_group_;  // whether a pair counts for more in some groups, which rules out the kernels
    std::vector<double> totals_;  // of each group; kept up only in that case
    double value_ = 0;
    Row<Sum> slack_;
};

}  // namespace

std::unique_ptr<Evaluator> diversity_evaluator(Units const& units, KernelSet const& kernels,
                                               Checkpoint const& checkpoint) {
    UnitDistances const given(units, checkpoint);
    Problem const& problem = units.problem();
    // The search passes through groups that are too large: by a few, or under rules by more.
    int const largest = problem.sizes.largest(), count = units.count();
    int const most = std::min(count, problem.rules.empty() ? largest + 2 : 2 * largest + 2);
    Sizes const shape(count, std::vector(units.m(), 0), std::vector(units.m(), count));
    FixedPoint const form = choose_fixed_point(survey(given.matrix, checkpoint), count, most);
    return with_precision(form.bits, [&](auto precision) -> std::unique_ptr<Evaluator> {
        using Chosen = Diversity<decltype(precision)>;
        return std::make_unique<Chosen>(units, given, shape, form, kernels, checkpoint);
    });
}

}  // namespace mdgp
