#include "local_search/graph_anneal.h"

#include <cmath>

#include "construction/completion.h"
#include "graphs/scales.h"
#include "local_search/graph_sweeps.h"
#include "local_search/repair.h"
#include "runtime/noise.h"

namespace mdgp {
namespace {

// Temperatures are in spreads; see graphs/scales.h. The first of a level is in strong ones, and the
// last in weak ones.
struct Tuning {
    double hot = 0.33;       // A grouping sets a little below this.
    double melted = 0.9;     // The coarsest level of a fresh start must forget that start.
    double handover = 0.17;  // A coarse level need not freeze, as the next is warmed anyway.
    // A border between attracting nodes still gains at a temperature where others have frozen.
    double cold = 0.12, cold_when_attracting = 0.07;
    double quench_from = 0.97;
    // A hub would freeze at once, on whichever side chance put it. So it begins warmer, by this
    // power of its degree over the usual one. Coarse levels do much the same for it.
    double hub_power = 1.3, hub_power_with_levels = 0.2;

    // μ is at first this much of a node's pull, over the nodes in a group. That keeps one group
    // from swallowing another. In tiny groups it would stop all moves, so it has a limit, in
    // spreads.
    double softness = 0.6, stiffest_start = 0.1;
    // Late on each level μ rises to this many spreads for a node, and the sizes come back.
    double firmness = 0.3, coarse_firmness = 0.2;
    // μ rises by at most this factor in a sweep. After a jump, as when the machine has stalled, any
    // node at all would leave a group that is too large, rather than those at its border.
    double stiffening = 1.5;
    double multiplier_sweeps = 100;  // λ would chase the noise if it were quicker.

    double level_power = 0.1;  // A level's share of the time is this power of its size.
    // A typical fault of a rule costs this many spreads, at first and at the end. Where groups open
    // as needed, there is always a lawful way round, and the last toll holds throughout.
    double first_toll = 0.5, last_toll = 6;
};
constexpr Tuning tuning;

class GraphAnneal final : public Improvement {
public:
    GraphAnneal(GraphSpace const& shared, std::vector<Level> levels, Labels start, double heat)
        : shared_(shared),
          units_(shared.space.units),
          levels_(std::make_shared<std::vector<Level> const>(std::move(levels))),
          depth_(int(levels_->size())),
          heat_(heat),
          group_size_(typical_size(shared.space)),
          scales_(graph_at(depth_)),
          sweeps_(first_sweeps(std::move(start))) {
        double total = 0;
        for (int depth = 0; depth <= depth_; ++depth) {
            shares_.push_back(geometric(1, graph_at(depth).count(), tuning.level_power));
            total += shares_.back();
        }
        for (double& share : shares_) share /= total;
        stiffness_ = stiffness_at(0);
    }

    std::unique_ptr<Improvement> clone() const override {
        return std::make_unique<GraphAnneal>(*this);
    }

    void run(Stage stage, Random& random, BudgetSlice const& slice) override {
        // The temperature is set, and the clock is read, after this much work.
        constexpr double longest_burst = 30'000, least_bursts = 300;
        double const whole = slice.work() / (stage.to - stage.from);
        Work const burst = Work(std::min(longest_burst, whole / least_bursts));
        level_ = {};
        double progress = 0;
        while (progress < 1) {
            double const overall = stage.at(progress);
            while (depth_ > 0 && overall >= level_began_ + shares_[depth_]) refine();
            double const done = std::clamp((overall - level_began_) / shares_[depth_], 0.0, 1.0);
            double const temperature = temperature_at(done);
            double const stiffness = stiffness_at(done);
            sweeps_.set_toll(toll_at(done));
            Work work = 200 + warm_hubs(done);
            do {
                stiffness_ = std::min(stiffness, tuning.stiffening * stiffness_);
                sweeps_.prices().update(stiffness_, 1 / tuning.multiplier_sweeps);
                work += sweeps_.sweep(temperature, random);
            } while (work < burst);
            level_.add(sweeps_.penalised_value(), progress);
            slice.meter().spend(work);
            progress = slice.progress();
        }
    }

    double level() const override { return level_.mean(); }

    std::optional<Individual> finish(Random& random, Meter& meter) override {
        constexpr Work grace = 4e7;  // about what a time limit can be overrun by unnoticed
        constexpr int most_repairs = 30;
        meter.grant_grace(grace);
        while (depth_ > 0) refine();
        settle(random, meter);
        meter.grant_grace(grace + 2 * shared_.graph.pass_work());
        Labels labels = sweeps_.outcome(scales_.weak / 2);
        // Time may have run out with many sizes wrong, and a repair takes long for each.
        if (sweeps_.prices().violations() > most_repairs)
            complete(labels, units_, shared_.space.sizes, random);
        std::optional<Solution> solution = Solution::of(shared_.space, labels, meter);
        if (solution) repair(*solution, shared_.space, random, meter);
        meter.grant_grace(0);
        if (!solution) return {};
        return solution->individual();
    }

private:
    Graph const& graph_at(int depth) const {
        return depth == 0 ? shared_.graph : (*levels_)[depth - 1].graph;
    }

    GraphSweeps sweeps_for(Labels labels, SizePrices prices) const {
        std::optional<CheckedRules> rules;
        if (depth_ == 0 && shared_.rules.rulebook.size() > 0)
            rules.emplace(shared_.rules, labels, toll_at(0));
        return {graph_at(depth_), units_, std::move(labels), std::move(prices), std::move(rules)};
    }

    GraphSweeps first_sweeps(Labels labels) const {
        std::vector<int> const sizes = graph_at(depth_).sizes(labels, units_.m());
        return sweeps_for(std::move(labels), SizePrices(sizes, shared_.space.sizes));
    }

    // Goes on to the next finer graph.
    void refine() {
        Labels labels = (*levels_)[depth_ - 1].finer(sweeps_.labels());
        level_began_ += shares_[depth_];
        --depth_;
        hub_step_ = nobody;
        scales_ = Scales(graph_at(depth_));
        sweeps_ = sweeps_for(std::move(labels), sweeps_.prices());
        stiffness_ = stiffness_at(0);
    }

    double last_temperature() const {
        if (depth_ > 0) return tuning.handover * scales_.weak;
        return (shared_.is_attracting ? tuning.cold_when_attracting : tuning.cold) * scales_.weak;
    }

    double temperature_at(double done) const {
        bool const melts = depth_ > 0 && depth_ == int(levels_->size()) && heat_ == 1;
        double const last = last_temperature();
        double const first = melts ? tuning.melted * scales_.strong
                                   : geometric(last, tuning.hot * scales_.strong, heat_);
        double const quench = std::min(1.0, (1 - done) / (1 - tuning.quench_from));
        return geometric(first, last, done) * (depth_ == 0 ? quench : 1);
    }

    // Returns the work done.
    Work warm_hubs(double done) {
        constexpr int steps = 50;
        int const step = int(std::lround(done * steps));
        if (step == std::exchange(hub_step_, step)) return 0;
        double const power = levels_->empty() ? tuning.hub_power : tuning.hub_power_with_levels;
        return sweeps_.warm_hubs(scales_.degree, power * heat_ * (steps - step) / steps);
    }

    double toll_at(double done) const {
        bool const is_strict = shared_.space.units.has_groups_to_spare();
        return scales_.strong *
               geometric(tuning.first_toll, tuning.last_toll, is_strict ? 1 : done * done * done);
    }

    double stiffness_at(double done) const {
        double const elements = units_.problem().sizes.n();
        double const node_weight = elements / graph_at(depth_).count();
        double const soft = std::min(tuning.softness * scales_.pull / (node_weight * group_size_),
                                     tuning.stiffest_start * scales_.weak);
        double const firmness =
            depth_ == 0 ? tuning.firmness : tuning.coarse_firmness / (node_weight * node_weight);
        return geometric(soft, std::max(soft, firmness * scales_.weak), done * done * done);
    }

    // A descent, in which μ doubles whenever nothing gains and a size is still wrong.
    void settle(Random& random, Meter& meter) {
        constexpr int most_doublings = 40, most_sweeps = 300;
        sweeps_.set_toll(toll_at(1));
        for (int doublings = 0, sweep = 0; sweep < most_sweeps && meter.open(); ++sweep) {
            sweeps_.prices().update(stiffness_, 0);
            meter.spend(sweeps_.sweep(0, random));
            if (sweeps_.has_gained()) continue;
            if (sweeps_.meets_sizes() || ++doublings > most_doublings) return;
            stiffness_ *= 2;
        }
    }

    GraphSpace const& shared_;
    Units const& units_;
    std::shared_ptr<std::vector<Level> const> levels_;
    int depth_;  // of the present graph; 0 is the finest
    double heat_, group_size_;
    Scales scales_;
    GraphSweeps sweeps_;
    std::vector<double> shares_;  // of the whole schedule, by depth
    double level_began_ = 0;
    double stiffness_ = 0;   // μ
    int hub_step_ = nobody;  // how far the hubs have cooled
    RecentMean level_;
};

}  // namespace

double typical_size(SearchSpace const& space) {
    int const n = space.units.problem().sizes.n();
    int tightest = n;
    for (Interval const bounds : space.sizes) tightest = std::min(tightest, bounds.most);
    return std::max<double>(tightest, double(n) / space.units.m());
}

std::unique_ptr<Improvement> graph_anneal(GraphSpace const& shared, std::vector<Level> levels,
                                          Labels start, double heat) {
    return std::make_unique<GraphAnneal>(shared, std::move(levels), std::move(start), heat);
}

}  // namespace mdgp
