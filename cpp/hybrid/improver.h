#pragma once

// The improvement step of the hybrid: one of three anneals, then Algorithm 8's descent.

#include <optional>

#include "anneal/full_sweep.h"
#include "anneal/neighbour_sweep.h"
#include "anneal/relaxed_anneal.h"
#include "hybrid/roughness.h"
#include "search/descent.h"
#include "search/size_profiles.h"
#include "tpsdp/population.h"

namespace mdgp {

enum class Anneal { relaxed, full, neighbour };

// One member's part in a round.
template <class P>
struct Turn {
    Population<P>& population;
    typename Population<P>::Member& member;
    Meter& meter;
    Share share;
};

template <class P>
class Improver {
public:
    Improver(Instance<P> const& instance, KernelSet const& kernels, Checkpoint const& checkpoint)
        : instance_(instance), kernels_(kernels) {
        int const n = instance.sizes.n();
        // The vector scan looks up to 64 groups in registers. Beyond that it crawls between points,
        // which outweighs its better choice of swaps unless the problem or its groups are small.
        bool const many_groups = instance.sizes.m() > 64 && n > 600 && instance.sizes.largest() > 3;
        if (roughness(instance) > 0.8) {
            // In pairs and threes, one insert is too great a change.
            if (can_relax(instance.sizes) && instance.sizes.largest() > 3)
                coarse_.emplace(instance, checkpoint), anneals_.push_back(Anneal::relaxed);
        } else if (n > 1200 || many_groups) {
            auto const distance = [&](int u, int v) { return instance.d[u][v]; };
            neighbours_ = nearest_neighbours(n, distance, checkpoint);
            anneals_.push_back(Anneal::neighbour);
            if (many_groups) return;
        }
        anneals_.push_back(Anneal::full);
    }

    // Those that may suit the data, the likeliest first.
    std::vector<Anneal> const& anneals() const { return anneals_; }

    Work sweep_work(Anneal kind) const {
        int const n = instance_.sizes.n(), m = instance_.sizes.m();
        if (kind == Anneal::relaxed) return relaxed_sweep_work(n, m);
        return Work(n) *
               (kind == Anneal::neighbour ? 200 : 40 + n * Work(sizeof(typename P::Sum)) / 32);
    }

    // Records the outcome, and returns it unless the budget ends first.
    std::optional<State<P>> improved(Turn<P> const& turn, Labels labels, Anneal kind,
                                     double heat) const {
        Random& random = turn.member.random;
        Span span(turn.meter, turn.share);
        State<P> state(instance_, kernels_);
        span.hold_back(4 * state.n() * state.move_work());  // for M and the descent
        if (kind == Anneal::relaxed)
            labels = relaxed_anneal(*coarse_, labels, state.m(), heat, kernels_, random, span);
        if (!state.assign(labels, turn.meter)) {
            turn.population.offer(turn.member, labels, turn.meter);
            return {};
        }
        if (kind == Anneal::full) anneal(state, FullSweep(state, random), heat, random, span);
        if (kind == Anneal::neighbour)
            anneal(state, NeighbourSweep(state, neighbours_, random), heat, random, span);
        descend(state, turn.meter);
        turn.population.record(turn.member, state, turn.meter);
        return state;
    }

private:
    Instance<P> const& instance_;
    KernelSet const& kernels_;
    std::vector<Anneal> anneals_;
    std::optional<Coarse> coarse_;
    Neighbours neighbours_;
};

}  // namespace mdgp
