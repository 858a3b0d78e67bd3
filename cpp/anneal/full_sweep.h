#pragma once

#include <limits>

#include "anneal/swap_anneal.h"
#include "search/state.h"

namespace mdgp {

// Offers every swap, through the descent's own vector scan with some slack for each element.
template <class P>
class FullSweep {
public:
    static constexpr Rates rates{0.09, 0.005};

    FullSweep(State<P>& state, Random& random)
        : state_(state), random_(random), slack_(padded(state.n()), 0) {}

    Swept operator()(int from, int to, double temperature) {
        constexpr double most = 0.49 * double(std::numeric_limits<Sum>::max());
        Swept swept{0, 10 * Work(to - from)};
        float const* const noise = exponential_variates.data() + random_.below(noise_period);
        float const scale = float(std::min(temperature, most / greatest_variate));
        Sum* __restrict const slack = slack_.data() + from;
        for (int k = 0; k < to - from; ++k) slack[k] = Sum(scale * noise[k] + 0.5f);
        auto const& instance = state_.instance();
        for (Pair next{from, from + 1}; next.v < to;) {
            auto const [v, u] = state_.kernels().first_swap(state_.view(), next, to, slack_.data());
            swept.work += state_.scan_work(next.v, v);
            if (v == to) break;
            Value const gain = state_.swap_gain(v, u);
            next = {v + 1, v + 2};
            // Twins would trade places for ever, to no effect.
            if (gain == 0 && instance.d[v][u] == instance.least) {
                next = {v, u + 1};
                continue;
            }
            state_.swap(v, u);
            swept.worsening += gain < 0, swept.work += state_.move_work();
        }
        return swept;
    }

private:
    using Sum = typename P::Sum;

    State<P>& state_;
    Random& random_;
    Row<Sum> slack_;
};

}  // namespace mdgp
