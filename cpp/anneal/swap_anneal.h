#pragma once

// Annealing within the sizes. It moves by swaps, and by inserts where the sizes are free.

#include <algorithm>
#include <cmath>

#include "anneal/thermostat.h"
#include "model/labels.h"
#include "search/random.h"
#include "search/span.h"

namespace mdgp {

// What a sweep did to some elements.
struct Swept {
    int worsening = 0;
    Work work = 0;
};

// A low first guess: the least of some losses on offer. Steering corrects it within a few sweeps.
template <class State>
double small_loss(State const& state, Random& random) {
    std::vector<double> losses;
    for (int i = 0; i < 200; ++i) {
        int const u = random.below(state.n()), v = random.below(state.n());
        if (state.group(u) == state.group(v)) continue;
        if (double const gain = double(state.swap_gain(u, v)); gain != 0)
            losses.push_back(std::abs(gain));
    }
    std::sort(losses.begin(), losses.end());
    return losses.empty() ? 1 : losses[losses.size() / 10] / 30;
}

// Offers elements a place in random other groups: in several while that works, else in one.
template <class State>
class Inserts {
public:
    Inserts(State& state, Random& random) : state_(state), random_(random) {}

    void operator()(int from, int to, double temperature, Swept& swept) {
        if (!state_.bounds().free()) return;
        int made = 0;
        swept.work += 8 * Work(to - from);
        for (int u = from; u < to; ++u) {
            for (int k = 0; k < tries_ && state_.can_shrink(state_.group(u)); ++k) {
                int const g = random_.below(state_.m());
                swept.work += 4 + state_.gain_work();
                if (!state_.can_grow(g) || g == state_.group(u)) continue;
                double const gain = double(state_.move_gain(u, g));
                if (gain <= -temperature * exponential_variates[random_.below(noise_period)])
                    continue;
                state_.move(u, g);
                ++made, swept.worsening += gain < 0, swept.work += state_.move_work();
            }
        }
        tries_ = made ? std::min(state_.m(), 8) : std::max(1, tries_ - 1);
    }

private:
    State& state_;
    Random& random_;
    int tries_ = 1;
};

// Leaves the state at the best solution seen. `heat` is 1 for a full anneal, and less to keep more
// of the start. sweep(from, to, temperature) offers each of those elements a swap.
template <class State, class Sweep>
void anneal(State& state, Sweep sweep, double heat, Random& random, Span const& span) {
    int const n = state.n(), chunk = std::min(n, 512);
    Thermostat thermostat(Sweep::rates, heat, small_loss(state, random), span);
    Inserts<State> inserts(state, random);
    Labels best = state.labels();
    auto best_value = state.value();
    for (int from = 0; thermostat.done() < 1;) {
        int const to = n - from < 2 * chunk ? n : from + chunk;
        Swept swept = sweep(from, to, thermostat.temperature());
        inserts(from, to, thermostat.temperature(), swept);
        span.meter().spend(100 + swept.work);
        thermostat.observe(swept.worsening, to - from);
        from = to % n;
        if ((from == 0 || thermostat.done() >= 1) && state.value() > best_value)
            best_value = state.value(), best = state.labels();
    }
    for (int u = 0; u < n; ++u)
        if (state.group(u) != best[u])
            state.move(u, best[u]), span.meter().spend(state.move_work());
}

}  // namespace mdgp
