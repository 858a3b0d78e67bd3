#pragma once

// Annealing of any objective under any rules. It may pass through states that break rules, at a
// price, and keeps the best state by costs first and objective second.

#include <cmath>

#include "anneal/thermostat.h"
#include "general/partners.h"
#include "rules/best_seen.h"
#include "rules/ledger.h"
#include "rules/pressure.h"
#include "search/workers.h"

namespace mdgp {

// `Goal` is PairSums or Centroids.
template <class Goal>
class RuledAnneal {
public:
    RuledAnneal(typename Goal::Data const& data, Ledger& ledger, Partners const& partners,
                Random& random)
        : ledger_(ledger),
          goal_(data, ledger),
          partners_(partners),
          random_(random),
          inserts_(!ledger.units().all_single() ? 2 : ledger.units().problem().sizes.free()),
          typical_(typical_gain()),
          pressure_(typical_),
          best_costs_(ledger.costs()) {}

    Work sweep_work() const { return Work(partners_.visited.size()) * visit_work(); }

    // Leaves the ledger at the best state. With `workers`, they look for the moves of many units at
    // once, which are then made in turn.
    void run(double heat, Span const& span, Workers* workers = nullptr) {
        int const count = int(partners_.visited.size());
        // A group feels every move of its members, so large groups need a lower rate for each.
        double const ease = std::min(1.0, 30.0 * ledger_.units().m() / count);
        Thermostat thermostat({0.08 * ease, 0.003 * ease}, heat,
                              typical_ * (heat < 1 ? 1e-5 : 0.01), span);
        for (int next = 0; thermostat.done() < 1;) {
            // Where rules forbid most moves, no temperature would bring the rate up.
            thermostat.cap(typical_ * (0.5 - 0.48 * thermostat.done()));
            temperature_ = thermostat.temperature(), worsening_ = 0;
            int const visits = workers ? std::min(count, 4096) : 128;
            Work const work =
                workers ? visit_together(next, visits, *workers) : visit_in_turn(next, visits);
            next = (next + visits) % count;
            span.meter().spend(work);
            thermostat.observe(worsening_, visits);
            pressure_.adapt(ledger_.costs(), best_costs_, tier_count, temperature_, 1e4 * typical_);
        }
        ledger_.assign(seen_.labels(ledger_.labels()));
    }

private:
    struct Offer {
        Move move{nobody, nobody, 0, 0};
        double bar;  // the least worth that is accepted
        Work work = 0;
    };

    Work visit_work() const {
        return 20 +
               (partners_.neighbours.count + partners_.strangers + inserts_) * goal_.gain_work();
    }

    double typical_gain() {
        std::vector<double> sizes;
        for (int i = 0; i < 200; ++i) {
            int const u = partners_.visited[random_.below(int(partners_.visited.size()))];
            if (Move const move = ledger_.random_move(u, false, random_); ledger_.possible(move))
                if (double const gain = goal_.gain(move); gain != 0)
                    sizes.push_back(std::abs(gain));
        }
        std::sort(sizes.begin(), sizes.end());
        return sizes.empty() ? 1 : sizes[sizes.size() / 2];
    }

    // The gain less the price, or `bar` if it is no more than that.
    double worth(Move const& move, double bar, Work& work) const {
        if (!ledger_.possible(move)) return bar;
        double const gain = goal_.gain(move);
        if (gain <= bar && !ledger_.broken(move.from) && !ledger_.broken(move.to)) return bar;
        Costs const change = ledger_.change(move);
        work += ledger_.change_work();
        // Twins would trade places for ever, to no effect.
        if (std::abs(gain) < 1e-9 * typical_ && change == Costs{}) return bar;
        return std::max(bar, gain - pressure_.price(change));
    }

    Offer best_offer(int place, Random& random) const {
        int const u = partners_.visited[place], h = ledger_.group(u);
        Offer offer{{nobody, nobody, 0, 0},
                    -temperature_ * exponential_variates[random.below(noise_period)],
                    visit_work()};
        double most = offer.bar;
        auto const consider = [&](Move const& move) {
            if (double const value = worth(move, most, offer.work); value > most)
                most = value, offer.move = move;
        };
        int const* const near = partners_.neighbours.of(place);
        for (int k = 0; k < partners_.neighbours.count; ++k)
            consider({u, near[k], h, ledger_.group(near[k])});
        for (int k = 0; k < partners_.strangers + inserts_; ++k)
            consider(ledger_.random_move(u, k < inserts_, random));
        return offer;
    }

    Work make(Move const& move) {
        double const gain = goal_.gain(move);
        goal_.apply(move);
        value_ += gain, worsening_ += gain < pressure_.price(ledger_.apply(move));
        seen_.follow(move, ledger_.labels());
        if (ledger_.costs() < best_costs_ ||
            (ledger_.costs() == best_costs_ && value_ > best_value_))
            best_costs_ = ledger_.costs(), best_value_ = value_, seen_.mark();
        return goal_.move_work() + 3 * ledger_.change_work();
    }

    int place_after(int first, int steps) const {
        return (first + steps) % int(partners_.visited.size());
    }

    Work visit_in_turn(int first, int visits) {
        Work work = 0;
        for (int i = 0; i < visits; ++i) {
            Offer const offer = best_offer(place_after(first, i), random_);
            work += offer.work + (offer.move.u == nobody ? 0 : make(offer.move));
        }
        return work;
    }

    Work visit_together(int first, int visits, Workers& workers) {
        constexpr int slice = 128;
        std::vector<Offer> offers(visits);
        std::uint64_t const seed = random_.next();
        workers.run((visits + slice - 1) / slice, [&](int task) {
            Random random = Random(seed ^ std::uint64_t(task)).split();
            for (int i = task * slice; i < std::min(visits, (task + 1) * slice); ++i)
                offers[i] = best_offer(place_after(first, i), random);
        });
        Work work = 0;
        for (auto const& [move, bar, spent] : offers) {
            work += spent;
            if (move.u == nobody || ledger_.group(move.u) != move.from) continue;
            if (move.v != nobody && ledger_.group(move.v) != move.to) continue;
            if (worth(move, bar, work) > bar) work += make(move);
        }
        return work;
    }

    Ledger& ledger_;
    Goal goal_;
    Partners const& partners_;
    Random& random_;
    int const inserts_;
    double const typical_;
    Pressure pressure_;
    double temperature_ = 0;
    int worsening_ = 0;

    double value_ = 0, best_value_ = 0;  // relative to the start
    Costs best_costs_;
    BestSeen seen_;
};

}  // namespace mdgp
