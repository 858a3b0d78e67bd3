#include "schedule/timetable_search.h"

#include "runtime/noise.h"
#include "runtime/rounds.h"
#include "schedule/timetable_moves.h"

namespace mdgp {
namespace {

// Temperatures are in typical changes of the tier that is annealed.
struct Tuning {
    double part_for_trials = 0.25;     // of the budget, for all starts together
    double hot = 0.5;                  // Here a schedule melts, ...
    double warm = 0.22;                // ... and here a design with a few faults is mended.
    double coldest_for_counts = 0.11;  // A change of 1 is then all but never taken.
    double coldest_for_rules = 0.02;   // A rule's least change may be far below its typical one.
    int trials_each_temperature = 200;
    int trials_each_repair = 5000;  // These hold several of the few moves that mend a size.
    Work work_each_draw = 40;
};
constexpr Tuning tuning;

struct Found {
    Labels labels;
    Costs costs;
};

class TimetableAnneal {
public:
    TimetableAnneal(Timetable timetable, Random& random, Meter& meter)
        : timetable_(std::move(timetable)),
          moves_(timetable_, random),
          random_(random),
          meter_(meter),
          best_{timetable_.labels(), timetable_.costs()} {}

    // A tier is annealed while those before it may not get worse, and those after it are ignored.
    Found run(double heat, BudgetSlice const& slice) {
        repair(slice.part_of_rest(0.5));
        std::vector<Tier> const& tiers = timetable_.tiers();
        for (auto tier = tiers.begin(); tier != tiers.end(); ++tier) {
            auto const is_unmet = [&](Tier each) { return best_.costs[each] > 0; };
            if (!is_unmet(*tier)) continue;
            auto const unmet = std::count_if(tier, tiers.end(), is_unmet);
            anneal(*tier, heat, slice.part_of_rest(1.0 / double(unmet)));
            save_best();
            if (!meter_.open()) break;
            timetable_.move_to(best_.labels);
        }
        save_best();
        return best_;
    }

private:
    bool spend() { return meter_.spend(tuning.work_each_draw + timetable_.take_work()); }

    // The change in the first tier before `end` that has one.
    Cost leading(Costs const& change, Tier end) const {
        for (Tier tier : timetable_.tiers())
            if (tier < end && change[tier] != 0) return change[tier];
        return 0;
    }

    // The labels are copied only once the search is about to leave the best.
    void save_best() {
        if (!is_at_unsaved_best_) return;
        best_.labels = timetable_.labels();
        meter_.spend(3 * Work(best_.labels.size()));
        is_at_unsaved_best_ = false;
    }

    void take(Shifts const& shifts, Costs const& change) {
        if (leading(change, tier_count) > 0) save_best();
        timetable_.apply(shifts);
        if (timetable_.costs() < best_.costs) {
            best_.costs = timetable_.costs();
            is_at_unsaved_best_ = true;
        }
    }

    // A start may be a good plan whose sizes or hard rules are a little off. An anneal would mend
    // them at any price, so first the cheapest of many moves that do is taken, again and again.
    void repair(BudgetSlice const& slice) {
        Tier const end = timetable_.problem().new_groups_tier;
        while (leading(timetable_.costs(), end) > 0 && slice.progress() < 1) {
            Shifts chosen;
            Costs least{};
            for (int k = 0; k < tuning.trials_each_repair && spend(); ++k) {
                Shifts const& shifts = moves_.for_repair();
                if (shifts.empty()) continue;
                Costs const change = timetable_.change(shifts);
                if (leading(change, end) >= 0 || change >= least) continue;
                chosen = shifts;
                least = change;
            }
            if (chosen.empty()) return;
            take(chosen, least);
        }
    }

    void anneal(Tier tier, double heat, BudgetSlice const& slice) {
        double grain = 0;
        for (int r = 0; r < timetable_.rounds(); ++r)
            grain = std::max(grain, timetable_.rules(r).rulebook().grain(tier));
        double const coldest = grain > 0 ? tuning.coldest_for_rules : tuning.coldest_for_counts;
        while (best_.costs[tier] > 0) {
            double const done = slice.progress();
            if (done >= 1) return;
            double const temperature = std::max(1.0, grain) * geometric(heat, coldest, done);
            for (int k = 0; k < tuning.trials_each_temperature && spend(); ++k) {
                Shifts const& shifts = moves_.of_any_kind();
                if (shifts.empty()) continue;
                Costs const change = timetable_.change(shifts);
                if (!accepts(change, tier, temperature)) continue;
                take(shifts, change);
                if (best_.costs[tier] == 0) return;
            }
        }
    }

    bool accepts(Costs const& change, Tier tier, double temperature) {
        if (Cost const weightier = leading(change, tier); weightier != 0) return weightier < 0;
        if (change[tier] <= 0) return true;
        double const variate = exponential_variates[random_.below(noise_period)];
        return double(change[tier]) <= temperature * variate;
    }

    Timetable timetable_;
    TimetableMoves moves_;
    Random& random_;
    Meter& meter_;
    Found best_;
    bool is_at_unsaved_best_ = false;
};

struct Attempt {
    Labels start;
    double heat;
};

class TimetableSearch {
public:
    TimetableSearch(TimetableProblem const& problem, Context const& context)
        : problem_(problem), context_(context), turns_(context) {
        for (RoundProblem const& round : problem.rounds)
            rules_.push_back(std::make_unique<RoundRules>(round, problem.people(), context.random));
        best_ = {problem.starts[0], Timetable(problem, rules_, problem.starts[0]).costs()};
    }

    Labels run() {
        std::vector<Attempt> trials;
        trials.reserve(problem_.starts.size());
        for (Labels const& start : problem_.starts) trials.push_back({start, tuning.warm});
        run_side_by_side(trials, tuning.part_for_trials);

        std::vector<Attempt> lanes;
        int const count = std::max(2, turns_.lanes());
        lanes.reserve(count);
        for (int lane = 0; lane < count; ++lane)
            lanes.push_back({best_.labels, lane % 2 == 0 ? tuning.hot : tuning.warm});
        run_side_by_side(lanes, 1);
        return best_.labels;
    }

private:
    // They share that part of the budget that is left.
    void run_side_by_side(std::vector<Attempt> const& attempts, double part) {
        constexpr double all_work = 1e18;
        if (best_.costs == Costs{}) return;
        int const tasks = int(attempts.size());
        Fractions const fractions = turns_.fractions(all_work, tasks) * part;
        std::vector<Random> streams;
        streams.reserve(tasks);
        for (int task = 0; task < tasks; ++task) streams.push_back(context_.random.split());
        std::vector<std::optional<Found>> found(tasks);
        turns_.run(tasks, [&](int task, Meter& meter) {
            BudgetSlice const slice(meter, fractions);
            Timetable timetable(problem_, rules_, attempts[task].start);
            TimetableAnneal anneal(std::move(timetable), streams[task], meter);
            found[task] = anneal.run(attempts[task].heat, slice);
        });
        for (std::optional<Found>& each : found)
            if (each && each->costs < best_.costs) best_ = std::move(*each);
    }

    TimetableProblem const& problem_;
    Context const& context_;
    Rounds turns_;
    AllRoundRules rules_;
    Found best_;
};

}  // namespace

Labels search_timetable(TimetableProblem const& problem, Context const& context) {
    return TimetableSearch(problem, context).run();
}

}  // namespace mdgp
