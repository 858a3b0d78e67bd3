#include "rules/satisfy.h"

#include "anneal/noise.h"
#include "rules/best_seen.h"
#include "rules/pressure.h"

namespace mdgp {
namespace {

constexpr int tries = 10;

// Mostly a unit that is to blame; now and then any, so that the others make room.
int suspect(Ledger const& ledger, Random& random) {
    auto const any_of = [&](std::vector<int> const& items) {
        return items[random.below(int(items.size()))];
    };
    int u = any_of(ledger.units().movable());
    if (ledger.broken_groups().empty() || random.below(4) == 0) return u;
    std::vector<int> const& members = ledger.members(any_of(ledger.broken_groups()));
    for (int k = 0; k < 6 && !members.empty(); ++k)
        if (u = any_of(members); ledger.blamed(u)) break;
    return u;
}

void lower(Ledger& ledger, int tier, Work patience, Random& random, Meter& meter) {
    Pressure pressure(1);
    for (int later = tier + 1; later < tier_count; ++later) pressure.set(later, 0.02);
    Costs best = ledger.costs();
    BestSeen seen;
    // Costs come in steps of 1, but of about a unit's weight where sizes are at stake. So every
    // other cooling starts hotter, and each is longer than the last.
    double temperature = 0.1, cooling = 0.9;
    int cycle = 0;
    Work last_gain = meter.spent();
    for (int step = 1; best[tier] > 0 && meter.spent() - last_gain < patience; ++step) {
        if (!meter.spend((tries + 3) * (15 + ledger.change_work()))) break;
        if (step % 16 == 0) {
            pressure.adapt(ledger.costs(), best, tier, 0.3, 1e6);
            if ((temperature *= cooling) < 0.07)
                temperature = ++cycle % 2 ? 0.4 : 1 + cycle % 6, cooling += (1 - cooling) / 8;
            if (step > 1 << 30) step = 0;
        }
        int const u = suspect(ledger, random);
        double least = temperature * exponential_variates[random.below(noise_period)];
        std::optional<Move> chosen;
        for (int k = 0; k < tries; ++k) {
            Move const move = ledger.random_move(u, k < 2, random);
            if (!ledger.possible(move)) continue;
            // Moves that change nothing sit out every other step, or none would ever go uphill.
            double const price = pressure.price(ledger.change(move));
            if (price < least && (price != 0 || step % 2)) least = price, chosen = move;
        }
        if (!chosen) continue;
        ledger.apply(*chosen), seen.follow(*chosen, ledger.labels());
        if (ledger.costs() < best) {
            if (ledger.costs()[tier] != best[tier]) last_gain = meter.spent();
            best = ledger.costs(), seen.mark();
        }
    }
    if (ledger.costs() != best) ledger.assign(seen.labels(ledger.labels()));
}

}  // namespace

void satisfy(Ledger& ledger, Tier first, Work patience, Random& random, Meter& meter) {
    if (ledger.units().movable().empty()) return;
    for (int tier = first; tier < tier_count && (tier == hard || ledger.costs()[hard] == 0); ++tier)
        lower(ledger, tier, patience, random, meter);
}

}  // namespace mdgp
