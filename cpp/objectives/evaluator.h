#pragma once

// What an objective must say to gain the whole search. To add one, derive from `Evaluator` in a
// file of its own, and choose it in starts/groundwork.cpp. The pure functions are enough: the
// scans below them work from `gain_in`, and are overridden only to be faster.

#include <functional>
#include <memory>

#include "kernels/kernels.h"
#include "model/matrix.h"
#include "rules/grouping.h"

namespace mdgp {

// Candidate swaps, in whole runs of `screen_width`.
using PairList = std::vector<UnitPair>;

// How much each of some candidate moves may lose: the temperature times its noise.
struct Tolerance {
    float temperature;
    float const* noise;

    float operator[](int i) const { return temperature * noise[i]; }
};

// The value of one grouping, on a scale of the objective's choosing. Copies share what is constant.
// Each call takes the grouping as it is before the move.
class Evaluator {
public:
    // Hears of a promising swap and of what it may lose. Returns whether the swap was made.
    using SwapOffer = std::function<bool(int u, int v, double tolerance)>;

    struct Traits {
        bool averaged;      // each group's sum is divided by its size, so no sizes are favoured
        bool scans_fast;    // whether a scan of all swaps is a vector pass
        double resolution;  // smaller gains are rounding errors
        double offset;      // what `distances` leaves out for each pair of elements
        Work gain_work, move_work, build_work;
        Work screen_work;    // for a run of pairs
        Work distance_work;  // for a row of `row_padding` distances
        double scale = 1;    // what one unit of the objective adds to the value
    };

    virtual ~Evaluator() = default;
    virtual std::unique_ptr<Evaluator> clone() const = 0;
    virtual Traits const& traits() const = 0;

    // Returns false, with the evaluator incomplete, if the meter runs out.
    virtual bool assign(Grouping const& grouping, Meter& meter) = 0;
    virtual double value() const = 0;
    virtual double gain_in(Exchange const& exchange) const = 0;
    virtual void apply(Grouping const& grouping, Move const& move) = 0;

    // What each pair of units adds when it shares a group: a line for each of `count` units from
    // `first` on. Units that lie near each other are the likeliest to be swapped.
    virtual void distances(int first, int count, Matrix<float>& lines) const = 0;

    // What a set adds by its own pairs, on the scale of those distances, but for a constant for
    // each pair.
    virtual double inner(int /*u*/) const { return 0; }

    virtual double gain(Grouping const& grouping, Move const& move) const {
        return gain_in(grouping.exchange(move.from, move.u, move.v)) +
               gain_in(grouping.exchange(move.to, move.v, move.u));
    }

    // A group that may suit u better than a random one would, or nobody.
    virtual int likely_group(int /*u*/, Random& /*random*/) const { return nobody; }

    // The grouping as the traded wishes see it, if the value counts any.
    virtual Grouping const* traded_wishes() const { return nullptr; }

    // Offers the swaps of each unit in [from, to) with later units, until one is made.
    virtual Work scan_swaps(Grouping const& grouping, int from, int to, Tolerance tolerance,
                            SwapOffer const& offer);

    // For each of `row_padding` units from `first` on, the best other group among the `open` ones,
    // or nobody where a move there would surely lose too much.
    virtual Work scan_inserts(Grouping const& grouping, int first, std::vector<int> const& open,
                              Tolerance tolerance, int* best) const;

    // Comes before any `screen`, and before the copies that will use it are made.
    virtual void prepare(PairList const& /*pairs*/, Checkpoint const& /*checkpoint*/) {}

    // A bit for each of a run of pairs whose swap may lose less than its tolerance.
    virtual std::uint64_t screen(Grouping const& grouping, PairList const& pairs, std::size_t first,
                                 Tolerance tolerance) const;

    // losses[i][j]: what it loses to put units[i] in the place of units[j], each of another group.
    // Any constant may be added to a column. Returns false if the meter runs out.
    virtual bool replacement_losses(Grouping const& grouping, std::vector<int> const& units,
                                    Matrix<float>& losses, Meter& meter) const;
};

}  // namespace mdgp
