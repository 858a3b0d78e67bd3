#include "rules/dispersion.h"

#include <cmath>
#include <limits>

#include "rules/satisfy.h"

namespace mdgp {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// The units with a pair of elements at less than `threshold`.
Crowds crowds_below(Units const& units, double threshold, Meter& meter) {
    Distances const d = *units.problem().elements.distances;
    Crowds crowds(units.count());
    for (int a = 0; a < d.n; ++a)
        for (int b = 0; b < a; ++b)
            if (d.row(a)[b] < threshold && units.of(a) != units.of(b))
                crowds[units.of(a)].push_back(units.of(b)),
                    crowds[units.of(b)].push_back(units.of(a));
    meter.spend(Work(d.n) * d.n);
    return crowds;
}

struct Nearest {
    std::vector<double> across;  // each element's nearest in its group but not its unit, ascending
    double within = infinity;    // the least distance that no move can change

    double dispersion() const { return std::min(within, across.front()); }
};

Nearest nearest_pairs(Ledger const& ledger, Meter& meter) {
    Units const& units = ledger.units();
    Distances const d = *units.problem().elements.distances;
    Nearest found{std::vector<double>(d.n, infinity)};
    for (auto const& group : groups_of(units.expanded(ledger.labels()), units.m())) {
        for (int a : group)
            for (int b : group)
                if (double& least = units.of(a) == units.of(b) ? found.within : found.across[a];
                    b < a)
                    least = std::min(least, d.row(a)[b]);
        meter.spend(Work(group.size()) * Work(50 + 2 * group.size()));
    }
    std::sort(found.across.begin(), found.across.end());
    return found;
}

}  // namespace

void disperse(Ledger& ledger, Random& random, Span const& span) {
    Units const& units = ledger.units();
    Meter& meter = span.meter();
    Nearest nearest = nearest_pairs(ledger, meter);
    // An attempt goes for this many of the nearest pairs at once.
    std::size_t stride = nearest.across.size() / 8;
    Work patience = 100 * ledger.assign_work();
    while (span.progress() < 1 && nearest.across.front() < nearest.within) {
        Labels const before = ledger.labels();
        Costs const costs = [&] {
            Costs all = ledger.costs();
            return all[crowding] = 0, all;
        }();
        double const beaten = nearest.across[stride];
        if (beaten == infinity && stride > 0) {
            stride /= 2;
            continue;
        }
        ledger.set_crowds(
            crowds_below(units, std::min(nearest.within, std::nextafter(beaten, infinity)), meter));
        satisfy(ledger, crowding, patience, random, meter);
        if (ledger.costs() <= costs) {
            nearest = nearest_pairs(ledger, meter);
            stride = std::min(2 * stride + 1, nearest.across.size() / 4);
        } else {
            ledger.assign(before);
            if (stride == 0) patience = std::min(2 * patience, meter.spent() / 8 + patience);
            stride /= 4;
        }
    }
    ledger.set_crowds(crowds_below(units, nearest.dispersion(), meter));
}

}  // namespace mdgp
