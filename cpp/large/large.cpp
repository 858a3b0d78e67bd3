#include "large/large.h"

#include "general/ruled_anneal.h"
#include "large/batches.h"
#include "large/forest.h"
#include "objectives/centroids.h"
#include "rules/satisfy.h"
#include "rules/start.h"
#include "search/lanes.h"

namespace mdgp {
namespace {

class LargeSearch {
public:
    LargeSearch(Problem const& problem, std::optional<Labels> const& initial,
                Context const& context)
        : problem_(problem),
          context_(context),
          budget_(context.budget),
          units_(problem),
          ledger_(units_,
                  initial ? units_.contracted(*initial) : ruled_start(units_, context.random)) {
        if (initial) offer();
    }

    void run(BlockSolver const& solver) {
        if (!units_.movable().empty()) {
            try {
                if (meet_rules()) improve(solver);
            } catch (Halted const&) {
                // What there is, is the answer.
            }
        }
        offer();
        if (!budget_.exhausted())
            budget_.stop(units_.movable().empty() ? StopReason::optimal
                         : budget_.timed()        ? StopReason::time_limit
                                                  : StopReason::effort);
    }

private:
    // For handing the labels back.
    double least_reserve() const { return budget_.timed() ? 100.0 * problem_.sizes.n() : 0; }

    void offer() {
        if (ledger_.labels() == offered_) return;
        double const began = budget_.elapsed();
        context_.incumbent.offer(units_.expanded(offered_ = ledger_.labels()), ++turn_,
                                 ledger_.costs());
        if (budget_.timed()) reserve_ = least_reserve() + 1.2e9 * (budget_.elapsed() - began);
    }

    // Whether to go on, leaving time to score the answer.
    bool running() { return !budget_.exhausted() && budget_.work_left(1) > 1.5 * reserve_; }

    bool meet_rules() {
        do {
            Meter meter(budget_, Meter::allowance(budget_, ledger_.costs()[hard] > 0 ? 1 : 3));
            satisfy(ledger_, hard, Work(std::min(budget_.work_left(1) / 30, 2e8)), context_.random,
                    meter);
            meter.spend(1000);
        } while (ledger_.costs()[hard] > 0 && running());
        return running();
    }

    void improve(BlockSolver const& solver) {
        Points const points(units_);
        if (!running()) return;
        Labels labels = ledger_.labels();
        assign_in_batches(units_, points, labels, context_);
        ledger_.assign(labels);
        if (problem_.objective == Objective::variance) return offer(), swap(points);

        double pairs = 0;
        int largest = 0;
        for (int g = 0; g < units_.m(); ++g) {
            pairs += double(pairs_among(ledger_.size(g)));
            largest = std::max(largest, ledger_.size(g));
        }
        // An estimate could rank a better grouping lower, so only the last is offered.
        bool const exact = pairs <= affordable_pairs(problem_.elements);
        if (exact) offer();
        // In groups too large for blocks, the diversity hardly depends on more than their balance.
        if (largest > largest_group_for_blocks) return swap(points);
        int const lanes = lanes_for(context_);
        while (running()) {
            labels = units_.expanded(ledger_.labels());
            double const ample = 4e4 * double(labels.size());
            improve_blocks(problem_, labels,
                           std::clamp(budget_.work_left(lanes) / 2, ample / 8, ample), solver,
                           context_);
            ledger_.assign(units_.contracted(labels));
            if (exact) offer();
        }
    }

    void swap(Points const& points) {
        if (!running()) return;
        double const left = budget_.work_left(context_.workers.threads());
        Partners const partners = approximate_partners(units_, points, left / 4, context_);
        if (!running()) return;
        Meter meter(budget_, Meter::allowance(budget_, 1));
        Span span(meter, share_of(1e18, 1, context_));
        span.hold_back(Work(reserve_) + 3 * ledger_.assign_work());
        RuledAnneal<Centroids> anneal(points, ledger_, partners, context_.random);
        anneal.run(left > 100.0 * double(anneal.sweep_work()) ? 0.9 : 0, span, &context_.workers);
    }

    Problem const& problem_;
    Context const& context_;
    Budget& budget_;
    Units const units_;
    Ledger ledger_;
    Labels offered_;
    std::int64_t turn_ = 0;
    double reserve_ = least_reserve();  // nanoseconds
};

}  // namespace

void large_search(Problem const& problem, std::optional<Labels> const& initial,
                  Context const& context, BlockSolver const& solver) {
    LargeSearch(problem, initial, context).run(solver);
}

}  // namespace mdgp
