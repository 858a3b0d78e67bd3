#include "construction/openings.h"

#include "construction/network.h"
#include "runtime/noise.h"

namespace mdgp {
namespace {

struct Tuning {
    // Temperatures are in the usual gap between an item's best option and its next.
    double hot = 1.2, cold = 0.12;
    double chance_of_pair = 0.8;      // that one group opens as another closes
    double chance_of_stranger = 0.2;  // that those two share no suitor
    // Each step tries the most promising of some random changes, up to so many for each group.
    double candidates_each_group = 0.25;
    int most_candidates = 200;
    double most_steps_each_group = 200;
    double most_growth = 20;  // of the network's queues, before it is made anew
};
constexpr Tuning tuning;

class Openings {
public:
    Openings(Transport const& problem, std::vector<int> const& least_if_run, Random& random,
             Meter& meter)
        : problem_(problem),
          now_(problem),
          least_(least_if_run),
          random_(random),
          meter_(meter),
          m_(int(least_if_run.size())),
          suitors_(m_) {
        for (int g : random.permutation(m_)) {
            // The bounds that are given come first, so one with a lower bound runs in any case.
            least_[g] = problem.sizes[g].least > 0 ? 0 : std::min(least_[g], problem.sizes[g].most);
            if (least_[g] > 1) optional_.push_back(g);
        }
        for (int item = 0; item < int(problem.ends.size()); ++item)
            for (std::size_t k = problem.first_option(item); k < problem.ends[item]; ++k)
                if (int const g = problem.options[k].place; g < m_)
                    suitors_[g].push_back({item, problem.options[k].cost});
    }

    bool relax(std::vector<double> const& prices) { return rebuild(prices); }

    // The emptiest group that is short of its least is closed or filled up, whichever costs less,
    // until none is left. Returns false if some group can have neither.
    bool round() {
        while (std::optional<int> const g = emptiest_short_group()) {
            double const closed = cost_with(*g, closed_bounds, HUGE_VAL);
            double const filled = cost_with(*g, open_bounds(*g), closed);
            if (std::min(closed, filled) == HUGE_VAL) return false;
            if (!try_bounds({{*g, filled < closed ? open_bounds(*g) : closed_bounds}}, HUGE_VAL))
                return false;
        }
        std::vector<Change> settled;
        settled.reserve(optional_.size());
        for (int g : optional_)
            settled.push_back({g, network_->count(g) > 0 ? open_bounds(g) : closed_bounds});
        return try_bounds(settled, HUGE_VAL);
    }

    Labels labels() const { return network_->labels(); }

    Labels annealed(BudgetSlice const& slice) {
        Labels best = labels();
        if (optional_.empty()) return best;
        double least_cost = network_->cost();
        double const gap = usual_gap();
        double const most_steps = tuning.most_steps_each_group * double(optional_.size());
        for (int step = 0; step < most_steps; ++step) {
            double const done = std::max(slice.progress(), step / most_steps);
            if (done >= 1 || !keep_small()) break;
            double const temperature = gap * geometric(tuning.hot, tuning.cold, done);
            double const noise = exponential_variates[random_.below(noise_period)];
            if (!try_bounds(promising_changes(), network_->cost() + temperature * noise)) continue;
            if (network_->cost() >= least_cost) continue;
            least_cost = network_->cost();
            best = labels();
            meter_.spend(10 * Work(best.size() + m_));
        }
        return best;
    }

private:
    struct Change {
        int group;
        Interval bounds;
    };
    struct Suitor {
        int item;
        double cost;
    };
    static constexpr Interval closed_bounds{0, 0};

    Interval open_bounds(int g) const { return {least_[g], problem_.sizes[g].most}; }
    bool is_open(int g) const { return now_.sizes[g].most > 0; }
    Change toggled(int g) const { return {g, is_open(g) ? closed_bounds : open_bounds(g)}; }

    bool rebuild(std::vector<double> const& prices) {
        network_.emplace(now_, prices);
        return meter_.spend(40 * Work(now_.options.size())) && network_->balance(meter_);
    }

    bool keep_small() {
        if (double(network_->entries()) < tuning.most_growth * double(now_.options.size()))
            return true;
        std::vector<double> prices(m_);
        for (int g = 0; g < m_; ++g) prices[g] = network_->price(g);
        return rebuild(prices);
    }

    std::optional<int> emptiest_short_group() {
        std::optional<int> found;
        double emptiest = 1;
        for (int g : optional_) {
            double const fullness = double(network_->count(g)) / least_[g];
            if (fullness == 0 || fullness >= emptiest) continue;
            emptiest = fullness;
            found = g;
        }
        meter_.spend(5 * Work(optional_.size()));
        return found;
    }

    // It is infinite if it is not below the limit.
    double cost_with(int g, Interval bounds, double limit) {
        network_->mark();
        network_->set_bounds(g, bounds);
        double const cost = network_->balance(meter_, limit) ? network_->cost() : HUGE_VAL;
        network_->roll_back();
        return cost;
    }

    // The changes are kept if the cost is then below the limit.
    bool try_bounds(std::vector<Change> const& changes, double limit) {
        meter_.spend(200);
        network_->mark();
        for (Change const& change : changes) network_->set_bounds(change.group, change.bounds);
        if (!network_->balance(meter_, limit)) {
            network_->roll_back();
            return false;
        }
        for (Change const& change : changes) now_.sizes[change.group] = change.bounds;
        return true;
    }

    // Another group that one of this group's suitors likes, or any.
    int rival_of(int g) {
        if (suitors_[g].empty() || random_.uniform() < tuning.chance_of_stranger)
            return random_.any_of(optional_);
        int const item = random_.any_of(suitors_[g]).item;
        std::size_t const first = problem_.first_option(item);
        return problem_.options[first + random_.below(int(problem_.ends[item] - first))].place;
    }

    std::vector<Change> random_changes(bool wants_pair) {
        constexpr int most_draws = 12;
        int const g = random_.any_of(optional_);
        if (!wants_pair) return {toggled(g)};
        for (int draw = 0; draw < most_draws; ++draw) {
            int const h = rival_of(g);
            if (h < m_ && least_[h] > 1 && is_open(h) != is_open(g))
                return {toggled(g), toggled(h)};
        }
        return {toggled(g)};
    }

    // What closing a group would cost, if its members could go elsewhere at today's prices.
    double loss_by_closing(int g) {
        double loss = 0;
        for (Suitor const& suitor : suitors_[g]) {
            if (network_->place_of(suitor.item) != g) continue;
            double next_best = HUGE_VAL;
            for (std::size_t k = problem_.first_option(suitor.item); k < problem_.ends[suitor.item];
                 ++k) {
                auto const [place, cost] = problem_.options[k];
                if (place != g && (place >= m_ || is_open(place)))
                    next_best = std::min(next_best, cost + network_->price(place));
            }
            loss += next_best - suitor.cost;
            meter_.spend(50);
        }
        return loss;
    }

    // What opening it would gain, if its keenest suitors could leave at today's prices.
    double gain_by_opening(int g) {
        gains_.clear();
        for (Suitor const& suitor : suitors_[g])
            gains_.push_back(network_->priced_cost(suitor.item) - suitor.cost);
        std::sort(gains_.begin(), gains_.end(), std::greater<>());
        meter_.spend(25 * Work(gains_.size()));
        double gain = 0;
        for (int k = 0; k < std::min(int(gains_.size()), problem_.sizes[g].most); ++k)
            if (gains_[k] > 0 || k < least_[g]) gain += gains_[k];
        return gain;
    }

    // A true valuation takes a hundred times as long as these guesses.
    std::vector<Change> promising_changes() {
        bool const wants_pair = random_.uniform() < tuning.chance_of_pair;
        int const most = 1 + int(tuning.candidates_each_group * double(optional_.size()));
        int const candidates = 1 + random_.below(std::min(most, tuning.most_candidates));
        std::vector<Change> best;
        double least_loss = HUGE_VAL;
        for (int k = 0; k < candidates; ++k) {
            std::vector<Change> changes = random_changes(wants_pair);
            double loss = 0;
            for (Change const& change : changes)
                loss += is_open(change.group) ? loss_by_closing(change.group)
                                              : -gain_by_opening(change.group);
            meter_.spend(200);
            if (!best.empty() && loss >= least_loss) continue;
            least_loss = loss;
            best = std::move(changes);
        }
        return best;
    }

    // The median, over the items, of what the next best option costs more than the best.
    double usual_gap() const {
        std::vector<double> gaps;
        for (int item = 0; item < int(problem_.ends.size()); ++item) {
            std::vector<double> costs;
            for (std::size_t k = problem_.first_option(item); k < problem_.ends[item]; ++k)
                costs.push_back(problem_.options[k].cost);
            std::sort(costs.begin(), costs.end());
            auto const next = std::upper_bound(costs.begin(), costs.end(), costs[0]);
            if (next != costs.end()) gaps.push_back(*next - costs[0]);
        }
        std::sort(gaps.begin(), gaps.end());
        return gaps.empty() ? 1 : gaps[gaps.size() / 2];
    }

    Transport const& problem_;
    Transport now_;  // with the bounds of the groups that are open or closed by now
    std::vector<int> least_;
    Random& random_;
    Meter& meter_;
    int m_;
    std::vector<int> optional_;  // The others need no choice, since any count will do for them.
    std::vector<double> gains_;
    std::vector<std::vector<Suitor>>
        suitors_;  // the items that have each group as an option of its own
    std::optional<Network> network_;
};

}  // namespace

std::optional<Labels> transport_with_openings(Transport const& problem,
                                              std::vector<int> const& least_if_run,
                                              std::vector<double> const& prices, Random& random,
                                              Meter& meter, BudgetSlice const* slice) {
    Openings openings(problem, least_if_run, random, meter);
    if (!openings.relax(prices)) return {};
    if (!openings.round() || !slice) return openings.labels();
    return openings.annealed(*slice);
}

}  // namespace mdgp
