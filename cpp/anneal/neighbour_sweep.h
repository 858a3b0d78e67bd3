#pragma once

#include "anneal/neighbours.h"
#include "anneal/swap_anneal.h"

namespace mdgp {

// Between points, good swaps are between near neighbours. Each element tries those, and a few
// random strangers, without whom clusters stay badly mixed.
template <class State>
class NeighbourSweep {
public:
    static constexpr Rates rates{0.05, 0.002};

    NeighbourSweep(State& state, Neighbours const& neighbours, Random& random)
        : state_(state), neighbours_(neighbours), random_(random) {}

    Swept operator()(int from, int to, double temperature) {
        int const n = state_.n(), near = neighbours_.count, count = near + std::min(n, strangers);
        Swept swept{0, Work(to - from) * (count + 2) * state_.gain_work()};
        int partners[most_neighbours + strangers];
        for (int u = from; u < to; ++u) {
            std::copy_n(neighbours_.of(u), near, partners);
            for (int k = near, v = random_.below(n); k < count; ++k, ++v)
                partners[k] = v < n ? v : v - n;
            double const bar = -temperature * exponential_variates[random_.below(noise_period)];
            // Twins would trade places for ever, to no effect.
            std::uint32_t passed = 0;
            for (int k = 0, h = state_.group(u); k < count; ++k) {
                double const gain = double(state_.swap_gain(u, partners[k]));
                passed |=
                    std::uint32_t((gain > bar) & (gain != 0) & (state_.group(partners[k]) != h))
                    << k;
            }
            if (passed) take_best(u, partners, passed, swept);
        }
        return swept;
    }

private:
    static constexpr int strangers = 32 - most_neighbours;

    void take_best(int u, int const* partners, std::uint32_t passed, Swept& swept) {
        int best = partners[__builtin_ctz(passed)];
        auto most = state_.swap_gain(u, best);
        while (passed &= passed - 1) {
            int const v = partners[__builtin_ctz(passed)];
            if (auto const gain = state_.swap_gain(u, v); gain > most) best = v, most = gain;
        }
        state_.swap(u, best);
        swept.worsening += most < 0, swept.work += state_.move_work();
    }

    State& state_;
    Neighbours const& neighbours_;
    Random& random_;
};

}  // namespace mdgp
