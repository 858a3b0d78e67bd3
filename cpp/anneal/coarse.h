#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "model/instance.h"
#include "search/random.h"

namespace mdgp {

// The distances in eight bits, for the relaxed anneal: d(u, v) ≈ mean + lean[u] + lean[v] + the
// entry here, on one scale. Within given sizes only the entries and a linear term in the leans
// tell groupings apart, so all the bits go to what matters. The rarest extremes are clipped.
struct Coarse {
    int n;
    Matrix<std::int8_t> d;
    std::vector<float> lean;
    double deviation = 1;  // of the entries

    template <class P>
    Coarse(Instance<P> const& instance, Checkpoint const& checkpoint)
        : n(instance.sizes.n()), d(n, n), lean(n) {
        auto const& exact = instance.d;
        find_leans(exact, reach([&](int u, int v) { return double(exact[u][v]); }), checkpoint);
        double const range =
            reach([&](int u, int v) { return double(exact[u][v]) - lean[u] - lean[v]; });
        // Sums of c entries spread as √c, and must stay well within 16 bits.
        double const top = std::min(127.0, 1500 / std::sqrt(instance.sizes.largest()));
        float const scale = float(top / range);
        for (float& each : lean) each *= scale;

        std::int64_t squares = 0;
        for (int u = 0; u < n; ++u) {
            squares += round_row(exact[u], u, scale);
            checkpoint();
        }
        deviation = std::max(1.0, std::sqrt(double(squares) / n / n));
    }

private:
    // A little above all but a thousandth of the magnitudes, by a sample.
    template <class Entry>
    double reach(Entry entry) const {
        Random random(0);
        std::vector<double> sample;
        for (int i = 0; i < std::min(n * 16, 16'000); ++i) {
            int const u = random.below(n), v = (u + 1 + random.below(n - 1)) % n;
            sample.push_back(std::abs(entry(u, v)));
        }
        auto const high = sample.end() - 1 - std::ptrdiff_t(sample.size() / 1000);
        std::nth_element(sample.begin(), high, sample.end());
        return std::max(1.0, std::min(1.05 * *std::max_element(high, sample.end()), 8 * *high));
    }

    template <class Distance>
    void find_leans(Matrix<Distance> const& exact, double range, Checkpoint const& checkpoint) {
        double const widest = std::min(double(std::numeric_limits<Distance>::max()), 0x1p62 / n);
        Distance const limit = Distance(std::min(range, widest)), floor = Distance(-limit);
        double total = 0;
        for (int u = 0; u < n; ++u) {
            Distance const* const row = exact[u];
            Value sum = 0;
            for (int v = 0; v < n; ++v) sum += std::min(std::max(row[v], floor), limit);
            lean[u] = float(double(sum) / (n - 1)), total += lean[u];
            checkpoint();
        }
        for (float& each : lean) each -= float(total / n / 2);
    }

    // Returns the sum of the squares.
    template <class Distance>
    int round_row(Distance const* exact, int u, float scale) {
        std::int8_t* __restrict const row = d[u];
        float const* const leans = lean.data();
        int const count = n;
        for (int v = 0; v < count; ++v) {
            // The two leans are added first, so that (u, v) and (v, u) round alike.
            float const shifted = float(exact[v]) * scale - (leans[u] + leans[v]) + 128.5f;
            float const above = shifted > 1 ? shifted : 1, within = above < 255 ? above : 255;
            row[v] = std::int8_t(int(within) - 128);
        }
        row[u] = 0;
        std::fill(row + n, row + d.stride(), 0);
        int squares = 0;
        for (int v = 0; v < count; ++v) squares += row[v] * row[v];
        return squares;
    }
};

}  // namespace mdgp
