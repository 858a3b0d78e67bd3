#include "anneal/relaxed_anneal.h"

#include <limits>

#include "anneal/noise.h"
#include "search/size_profiles.h"

namespace mdgp {
namespace {

using Short = std::int16_t;

Work scan_work(int n, int m) { return 15 + Work(padded(n)) * (m + 8) / 16; }
Work move_work(int n) { return 35 + n / 5; }

class RelaxedState {
public:
    RelaxedState(Coarse const& coarse, Labels const& start, Profile const& targets)
        : n_(coarse.n),
          m_(int(targets.size())),
          sums_(m_, n_),
          labels_(start.begin(), start.end()),
          best_labels_(n_),
          tabu_(padded(n_), 0),
          excess_(m_),
          price_(m_) {
        std::fill(sums_[0], sums_[m_], 0);
        for (int g = 0; g < m_; ++g) {
            float const surplus = float(targets[g]) - float(n_) / float(m_);
            for (int u = 0; u < n_ && surplus != 0; ++u)
                sums_[g][u] = Short(std::clamp(coarse.lean[u] * surplus, -4000.0f, 4000.0f));
        }
        for (int u = 0; u < n_; ++u) {
            Short* __restrict const row = sums_[start[u]];
            std::int8_t const* const d = coarse.d[u];
            for (int v = 0, n = n_; v < n; ++v) row[v] = Short(row[v] + d[v]);
            row[u] = Short(row[u] - RelaxedView::home);
        }
        view.n = n_, view.m = m_, view.stride = sums_.stride(), view.d = coarse.d[0];
        view.sums = sums_[0], view.labels = labels_.data(), view.best_labels = best_labels_.data();
        view.tabu = tabu_.data(), view.excess = excess_.data(), view.price = price_.data();
        view.best_value = std::numeric_limits<Value>::min();
    }
    RelaxedState(RelaxedState const&) = delete;

    // The best labels seen that met the sizes, or else the last, made to meet them.
    Labels finish() {
        Value value = view.value;
        std::vector<int> lacking;
        for (int g = 0; g < m_; ++g) lacking.insert(lacking.end(), std::max(0, -excess_[g]), g);
        for (int g : lacking) value += fill_place(g);
        Row<Short> const& better = value > view.best_value ? labels_ : best_labels_;
        return Labels(better.begin(), better.end());
    }

    RelaxedView view{};

private:
    // Moves the spare element that gains most into g. The sums are left as they were.
    Value fill_place(int g) {
        int best = -1, most = 0;
        for (int u = 0; u < n_; ++u) {
            int const h = labels_[u];
            if (excess_[h] <= 0) continue;
            int const gain = sums_[g][u] + price_[g] - sums_[h][u] - price_[h] - RelaxedView::home;
            if (best < 0 || gain > most) best = u, most = gain;
        }
        --excess_[labels_[best]], ++excess_[g];
        labels_[best] = Short(g);
        return most;
    }

    int n_, m_;
    Matrix<Short> sums_;
    Row<Short> labels_, best_labels_, tabu_;
    std::vector<int> excess_, price_;
};

// A straight line through the range in which random matrices freeze, then a short quench.
double temperature_at(double done, double heat) {
    constexpr double hot = 0.22, cold = 0.1;
    return (cold + (hot - cold) * heat * (1 - done)) * std::min(1.0, 1 - 12 * (done - 0.95));
}

// Exponential variates times the temperature, for runs of n from anywhere in the first period.
void scale_noise(std::vector<Short>& noise, double temperature) {
    float const scale = float(temperature);
    for (int i = 0; i < noise_period; ++i) noise[i] = Short(exponential_variates[i] * scale);
    for (std::size_t i = noise_period; i < noise.size(); ++i) noise[i] = noise[i - noise_period];
}

}  // namespace

Work relaxed_sweep_work(int n, int m) { return scan_work(n, m) + n * move_work(n) / 40; }

Labels relaxed_anneal(Coarse const& coarse, Labels const& start, int m, double heat,
                      KernelSet const& kernels, Random& random, Span const& span) {
    int const n = coarse.n;
    Profile const targets = profile_of(start, m);
    RelaxedState state(coarse, start, targets);
    RelaxedView& view = state.view;
    span.meter().spend(Work(n) * (n + 4 * m) / 6);

    // The unit of temperature and of μ is the spread of M over groups of the mean size.
    double const size = double(n) / m, unit = coarse.deviation * std::sqrt(size);
    double const soft = 1.7 / size, firm = std::max(0.4, soft);
    double const tenure = std::clamp(0.7 * std::sqrt(size), 2.0, 5.0);
    // A larger group offers a wider spread of sums, so it needs a higher price to keep its size.
    std::vector<double> lambda(m);
    for (int g = 0; g < m; ++g) lambda[g] = 1.6 * (coarse.deviation * std::sqrt(targets[g]) - unit);

    int const burst = int(std::clamp<Work>(300'000 / relaxed_sweep_work(n, m), 1, 16));
    std::vector<Short> noise(noise_period + padded(n));
    double mu = 0;
    for (double done = 0, cooled = -1; done < 1; done = span.progress()) {
        if (done > cooled + 1.0 / 256) {
            cooled = done;
            scale_noise(noise, unit * temperature_at(done, heat));
            mu = unit * geometric(soft, firm, done * done * done * done * done);
            view.price_step = std::max(1, int(2 * mu + 0.5));
            view.tenure = int(tenure + (2 - tenure) * done + 0.5);
            span.meter().spend(noise_period / 2);
        }
        for (int g = 0; g < m; ++g) {
            lambda[g] = std::clamp(lambda[g] + mu * view.excess[g] * burst / 160, -4e3, 4e3);
            kernels.reprice(view, g, int(lambda[g]) + view.price_step * view.excess[g]);
        }
        view.moves = 0;
        for (int sweep = 0; sweep < burst; ++sweep)
            kernels.relaxed_sweep(view, noise.data() + random.below(noise_period));
        span.meter().spend(100 + (burst + 1) * scan_work(n, m) + view.moves * move_work(n));
    }
    span.meter().spend(Work(n) * (2 + view.misplaced));
    return state.finish();
}

}  // namespace mdgp
