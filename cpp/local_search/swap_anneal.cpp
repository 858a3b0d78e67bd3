#include "local_search/swap_anneal.h"

#include "local_search/descent.h"
#include "local_search/metropolis.h"
#include "local_search/move_scheduler.h"
#include "local_search/thermostat.h"
#include "local_search/trade_moves.h"
#include "rule_search/subset_sum.h"

namespace mdgp {
namespace {

// The rates are for each unit visited, and this many listed pairs count as a visit.
constexpr double pairs_each_visit = 16;

// Each anneal starts a little above the rate at which its groups begin to set, and ends where they
// have frozen. Large groups set at lower rates, because each has more members that could move.
Rates rates_for(Swaps swaps, Units const& units) {
    constexpr Rates all{0.07, 0.0035}, few{0.1, 0.005}, random{1, 0.01}, listed{0.06, 0.002};
    constexpr Rates drawn{0.3, 0.005};
    if (swaps == Swaps::all) return all;
    if (swaps == Swaps::few) return few;
    if (swaps == Swaps::random) return random;
    if (swaps == Swaps::drawn) return drawn;
    constexpr double small_group = 5, first_power = 0.2, last_power = 0.3;
    double const ease = std::min(1.0, small_group * units.m() / units.count());
    return {listed.first * geometric(1, ease, first_power),
            listed.last * geometric(1, ease, last_power)};
}

// In small groups, most moves of the nearest pairs only undo each other, so their yield flatters
// them. In large groups, other moves intervene.
double greed_for(Units const& units) {
    constexpr double least = 0.28, each_factor_of_e = 0.08, most = 0.9;
    return std::min(most,
                    least + each_factor_of_e * portable_log(double(units.count()) / units.m()));
}

// The sizes of the gains of some moves, ascending.
template <class Draw>
std::vector<double> sampled_gains(Solution const& solution, Draw draw) {
    constexpr int samples = 100;
    std::vector<double> sizes;
    for (int i = 0; i < samples; ++i)
        if (Move const move = draw(); solution.grouping().possible(move))
            if (double const size = std::abs(solution.gain(move));
                size > solution.traits().resolution)
                sizes.push_back(size);
    std::sort(sizes.begin(), sizes.end());
    if (sizes.empty()) sizes.push_back(1);
    return sizes;
}

struct Scales {
    double typical;  // the size of a random move's gain
    double guess;    // a temperature that is too low

    Scales(Solution const& solution, SearchSpace const& space, Swaps swaps, Random& random) {
        Grouping const& grouping = solution.grouping();
        std::vector<double> sizes = sampled_gains(solution, [&] {
            return grouping.random_move(random.any_of(space.units.movable()), false, random);
        });
        typical = sizes[sizes.size() / 2];
        if (swaps == Swaps::listed && !space.candidates.pairs().empty())
            sizes = sampled_gains(solution, [&] {
                auto const [u, v] = random.any_of(space.candidates.pairs());
                return grouping.swap_of(u, v);
            });
        guess = sizes[sizes.size() / 10] / 50;
    }
};

class SwapAnneal final : public Improvement {
public:
    SwapAnneal(Solution solution, SearchSpace const& space, Swaps swaps, double heat, Scales scales,
               Workers* workers)
        : space_(space),
          swaps_(swaps),
          workers_(workers),
          typical_(scales.typical),
          metropolis_(std::move(solution), space, scales.typical),
          thermostat_(rates_for(swaps, space.units), heat, scales.guess),
          scheduler_(greed_for(space.units)),
          trade_moves_(space) {
        // Helping moves start with a small share, which the scheduler raises where they succeed.
        constexpr double helping_share = 0.05, few_share = 0.1;
        if (swaps == Swaps::listed) {
            for (CandidateList::Band const& band : space.candidates.bands())
                add({&SwapAnneal::screen_band, band.first, band.end, band.first}, band.share);
            add({&SwapAnneal::try_strangers}, helping_share);
        } else if (swaps == Swaps::random) {
            add({&SwapAnneal::try_strangers}, 1);
        } else if (swaps == Swaps::drawn) {
            add({&SwapAnneal::try_likely_groups}, 1);
        } else {
            add({&SwapAnneal::scan_swaps}, swaps == Swaps::all ? 1 : few_share);
        }
        if (space.has_inserts)
            add({&SwapAnneal::scan_inserts}, swaps == Swaps::few ? 1 : helping_share);
        if (grouping().breaks_any()) add({&SwapAnneal::mend}, helping_share);
        if (evaluator().traded_wishes()) {
            // Only the moves to liked groups favour neither side of the trade, so they get most.
            constexpr double remedy_share = 0.5, home_share = 2;
            add({&SwapAnneal::serve_trade}, remedy_share);
            add({&SwapAnneal::try_homes}, home_share);
            if (trade_moves_.has_homes(metropolis_)) add({&SwapAnneal::try_cycles}, home_share);
        }
        for (std::size_t r = 0; r < space.rulebook.size() && swaps != Swaps::random; ++r)
            if (space.rulebook[r].traits().equalises) equalising_.push_back(r);
    }

    std::unique_ptr<Improvement> clone() const override {
        return std::make_unique<SwapAnneal>(*this);
    }

    void run(Stage stage, Random& random, BudgetSlice const& slice) override {
        constexpr double heaviest_penalty = 1e4;  // in typical gains
        constexpr double cooling_part = 0.5, loosest = 1,
                         firmest = 30;  // the last two in temperatures
        level_ = {};
        for (double progress = 0; progress < 1; progress = slice.progress()) {
            // Equal totals leave next to no move free, so they are only roughly kept until the
            // groups have cooled.
            double const done =
                std::min(1.0, stage.at(progress) / (equalising_.empty() ? 1 : cooling_part));
            if (done == 1 && has_unequal_totals()) {
                even_out(random, slice.meter());
                slice.meter().spend(step_work + metropolis_.take_counts().work);
                level_.add(metropolis_.solution().value(), progress);
                continue;
            }
            thermostat_.advance(done);
            // Where rules forbid most moves, no temperature would bring the rate up.
            thermostat_.cap(typical_ * (0.5 - 0.48 * done));
            int const number = scheduler_.next();
            Source& source = sources_[number];
            double const visits = (this->*source.step)(source, random);
            Metropolis::Counts const counts = metropolis_.take_counts();
            scheduler_.observe(number, counts.moves, step_work + counts.work);
            thermostat_.observe(counts.worsening, visits);
            if (metropolis_.astray()) mend(source, random);
            metropolis_.adapt_prices(thermostat_.temperature(), heaviest_penalty * typical_);
            for (std::size_t r : equalising_) {
                double const grain = space_.rulebook.grain(space_.rulebook[r].tier());
                metropolis_.set_price(
                    r, done < 1 ? thermostat_.temperature() * geometric(loosest, firmest, done)
                                : heaviest_penalty * typical_ * grain);
            }
            return_if_lost();
            slice.meter().spend(step_work + counts.work + metropolis_.take_counts().work);
            level_.add(metropolis_.penalised_value(), progress);
        }
    }

    double level() const override { return level_.mean(); }

    std::optional<Individual> finish(Random&, Meter& meter) override {
        Individual const best = metropolis_.best();
        bool const has_no_scan = swaps_ == Swaps::random || swaps_ == Swaps::drawn;
        if (is_long(space_.units.problem()) || has_no_scan) return best;
        Solution& solution = metropolis_.solution();
        solution.move_to(best.labels, meter);
        descend(solution, space_, meter);
        Individual const lower = solution.individual();
        return lower.beats(best) ? lower : best;
    }

private:
    static constexpr Work step_work = 150;

    // One kind of move. A step offers some of them, and returns the number of units visited.
    struct Source {
        double (SwapAnneal::*step)(Source&, Random&);
        std::size_t first = 0, end = 0, next = 0;
    };

    void add(Source source, double share) { sources_.push_back(source), scheduler_.add(share); }

    Grouping const& grouping() const { return metropolis_.grouping(); }
    Evaluator& evaluator() { return metropolis_.solution().evaluator(); }

    Tolerance tolerance(Random& random) const {
        return {float(thermostat_.temperature()),
                exponential_variates.data() + random.below(noise_period)};
    }

    double scan_swaps(Source& source, Random& random) {
        int const count = space_.units.count(), from = int(source.next);
        int const to = std::min(count, from + (evaluator().traits().scans_fast ? 256 : 2));
        metropolis_.charge(evaluator().scan_swaps(
            grouping(), from, to, tolerance(random), [this](int u, int v, double may_lose) {
                return metropolis_.offer(grouping().swap_of(u, v), may_lose);
            }));
        source.next = to % count;
        // Early units have more later ones to try than late units have.
        return (to - from) * double(2 * count - from - to) / count;
    }

    double scan_inserts(Source& source, Random& random) {
        constexpr int most_groups = 64, blocks = 4;
        Units const& units = space_.units;
        double visits = 0;
        for (int block = 0; block < blocks; ++block) {
            int const first = int(source.next),
                      count = std::min(row_padding, units.count() - first);
            source.next = (first + count) % units.count();
            space_.list_open_groups(grouping(), units.heaviest() - 1, random.below(units.m()),
                                    most_groups, open_);
            if (space_.opens_groups) metropolis_.charge(units.m());
            Tolerance const may_lose = tolerance(random);
            int best[row_padding];
            metropolis_.charge(evaluator().scan_inserts(grouping(), first, open_, may_lose, best));
            for (int i = 0; i < count; ++i)
                if (best[i] != nobody)
                    metropolis_.offer(grouping().insert_of(first + i, best[i]), may_lose[i]);
            visits += count;
        }
        return visits;
    }

    // Alone, each run of pairs is screened just before its moves are made. Workers screen many runs
    // ahead; that misses the moves that open up meanwhile, but such are few in a long table.
    double screen_band(Source& band, Random& random) {
        constexpr int runs_alone = 16, runs_each_task = 64, tasks = 8;
        PairList const& pairs = space_.candidates.pairs();
        std::size_t const first = band.next;
        int const runs = int(std::min<std::size_t>((band.end - first) / screen_width,
                                                   workers_ ? runs_each_task * tasks : runs_alone));
        band.next =
            first + runs * screen_width < band.end ? first + runs * screen_width : band.first;
        Tolerance tolerances[runs_each_task * tasks];
        std::uint64_t passed[runs_each_task * tasks];
        for (int run = 0; run < runs; ++run) tolerances[run] = tolerance(random);
        auto const screen = [&](int run) {
            return evaluator().screen(grouping(), pairs, first + run * screen_width,
                                      tolerances[run]);
        };
        if (workers_)
            workers_->run((runs + runs_each_task - 1) / runs_each_task, [&](int task) {
                for (int run = task * runs_each_task;
                     run < std::min(runs, (task + 1) * runs_each_task); ++run)
                    passed[run] = screen(run);
            });
        for (int run = 0; run < runs; ++run)
            for (std::uint64_t hits = workers_ ? passed[run] : screen(run); hits;
                 hits &= hits - 1) {
                int const i = __builtin_ctzll(hits);
                auto const [u, v] = pairs[first + run * screen_width + i];
                metropolis_.offer(grouping().swap_of(u, v), tolerances[run][i]);
            }
        metropolis_.charge(runs * evaluator().traits().screen_work);
        return runs * screen_width / pairs_each_visit;
    }

    // Without these, clusters would stay as badly mixed as they started.
    double try_strangers(Source&, Random& random) {
        constexpr int tries = 32;
        Tolerance const may_lose = tolerance(random);
        for (int k = 0; k < tries; ++k) {
            int const u = random.any_of(space_.units.movable());
            metropolis_.offer(grouping().random_move(u, false, random), may_lose[k]);
        }
        metropolis_.charge(15 * tries);
        return tries / pairs_each_visit;
    }

    double try_likely_groups(Source&, Random& random) {
        constexpr int tries = 32;
        Tolerance const may_lose = tolerance(random);
        for (int k = 0; k < tries; ++k) {
            int const u = random.any_of(space_.units.movable());
            int const g = evaluator().likely_group(u, random);
            if (g == nobody || g == grouping().group(u)) {
                // Where neighbours repel each other, any other group is as likely.
                metropolis_.offer(grouping().random_move(u, false, random), may_lose[k]);
            } else if (space_.has_inserts && random.below(2) == 0) {
                metropolis_.offer(grouping().insert_of(u, g), may_lose[k]);
            } else {
                int const v = random.any_of(grouping().members(g));
                metropolis_.offer(grouping().swap_of(u, v), may_lose[k]);
            }
        }
        metropolis_.charge(30 * tries);
        return tries / pairs_each_visit;
    }

    double serve_trade(Source&, Random& random) {
        return trade_moves_.offer_remedies(metropolis_, tolerance(random), random);
    }

    double try_homes(Source&, Random& random) {
        return trade_moves_.offer_homes(metropolis_, tolerance(random), random);
    }

    double try_cycles(Source&, Random& random) {
        return trade_moves_.offer_cycles(metropolis_, tolerance(random), random);
    }

    double mend(Source&, Random& random) {
        metropolis_.mend(tolerance(random)[0], random);
        return 1;
    }

    // Under tight rules there may be no other way back to a grouping that meets them.
    void return_if_lost() {
        constexpr int most_steps_astray = 200;
        bool const is_lost = metropolis_.astray() && !has_unequal_totals();
        steps_astray_ = is_lost ? steps_astray_ + 1 : 0;
        if (steps_astray_ > most_steps_astray) metropolis_.return_to_best();
    }

    bool has_unequal_totals() const {
        return std::any_of(equalising_.begin(), equalising_.end(), [this](std::size_t r) {
            return metropolis_.is_astray_in(space_.rulebook[r].tier());
        });
    }

    // Brings two groups' totals together by a bundle of swaps that loses little.
    void even_out(Random& random, Meter& meter) {
        Loss const loss = [&](Move const& move) {
            meter.spend(evaluator().traits().gain_work);
            return std::abs(metropolis_.solution().gain(move));  // many gains at once overshoot
        };
        std::size_t const rule = random.any_of(equalising_);
        try_together(evening_moves(grouping(), rule, loss, random, meter), grouping(),
                     space_.rulebook.rules()[rule]->tier(),
                     [&](Move const& move) { metropolis_.make(move); });
    }

    SearchSpace const& space_;
    Swaps swaps_;
    Workers* workers_;
    double typical_;
    Metropolis metropolis_;
    Thermostat thermostat_;
    std::vector<Source> sources_;
    MoveScheduler scheduler_;
    TradeMoves trade_moves_;
    RecentMean level_;
    std::vector<int> open_;
    std::vector<std::size_t> equalising_;  // the rules that want equal totals
    int steps_astray_ = 0;
};

}  // namespace

std::unique_ptr<Improvement> swap_anneal(SearchSpace const& space, Swaps swaps, Labels const& start,
                                         double heat, Random& random, Meter& meter,
                                         Workers* workers) {
    std::optional<Solution> solution = Solution::of(space, start, meter);
    if (!solution) return {};
    Scales const scales(*solution, space, swaps, random);
    meter.spend(200 * (20 + solution->traits().gain_work));
    return std::make_unique<SwapAnneal>(std::move(*solution), space, swaps, heat, scales, workers);
}

namespace {

double work_of_own_swaps(SearchSpace const& space, Swaps swaps) {
    Evaluator::Traits const& traits = space.evaluator->traits();
    double const n = space.units.count();
    if (swaps == Swaps::drawn) return n * double(30 + traits.gain_work);
    if (swaps == Swaps::few) return n * (10 + space.units.m());
    if (swaps == Swaps::all)
        return n * (traits.scans_fast ? 30 + double(traits.move_work) / 4
                                      : n / 2 * double(traits.gain_work));
    return n + double(space.candidates.pairs().size()) / screen_width * double(traits.screen_work);
}

}  // namespace

double swap_sweep_work(SearchSpace const& space, Swaps swaps) {
    double const own = work_of_own_swaps(space, swaps);
    return has_trade(space.units.problem()) ? own + TradeMoves::sweep_work(space) : own;
}

}  // namespace mdgp
