#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "search/context.h"
#include "search/state.h"
#include "tpsdp/crossover.h"
#include "tpsdp/replacement.h"

namespace mdgp {

// The members, and the rounds of parallel work on them. Each member has its own random stream and
// an equal share of the work left, so nothing depends on the number of threads.
template <class P>
class Population {
public:
    struct Member {
        int index;
        Random random;
        std::optional<State<P>> state;
        Value record = std::numeric_limits<Value>::min();  // the best value it knows of
    };

    Population(int size, Context const& context) : context_(context) {
        for (int i = 0; i < size; ++i)
            members_.push_back(std::make_unique<Member>(Member{i, context.random.split(), {}}));
    }

    int size() const { return int(members_.size()); }

    // Runs step(member, meter) for all. Returns false when the search is over; the members may
    // then be incomplete, and must not be used again.
    template <class Step>
    bool each(Step step) {
        Budget& budget = context_.budget;
        if (budget.exhausted()) return false;
        Work const allowance = Meter::allowance(budget, size());
        std::atomic<bool> cut_short{false};
        context_.workers.run(size(), [&](int i) {
            if (budget.halted()) return;
            Meter meter(budget, allowance);
            step(*members_[i], meter);
            if (!meter.spend(100)) cut_short = true;
        });
        turn_ += size();
        Value record = members_[0]->record;
        for (auto const& member : members_) record = std::max(record, member->record);
        for (auto const& member : members_) member->record = record;
        if (!budget.exhausted() && cut_short) budget.stop(StopReason::effort);
        return !budget.exhausted();
    }

    // Offers a member's state as the best solution, if it may be that.
    void record(Member& member, State<P> const& state, Meter& meter) {
        if (state.value() <= member.record) return;
        member.record = state.value();
        if (context_.incumbent.offer(state.labels(), turn_ + member.index)) meter.close();
    }

    // Drops members until `count` are left.
    void shrink(int count, Params const& params) {
        if (count >= size()) return;
        std::vector<Scored> scored;
        for (auto const& member : members_)
            scored.push_back({member->state->labels(), member->state->value()});
        std::vector<std::unique_ptr<Member>> kept;
        for (int i : survivors(scored, count, members_[0]->state->m(), params))
            kept.push_back(std::move(members_[i]));
        members_ = std::move(kept);
        for (int i = 0; i < size(); ++i) members_[i]->index = i;
    }

private:
    Context const& context_;
    std::vector<std::unique_ptr<Member>> members_;
    std::int64_t turn_ = 1;
};

}  // namespace mdgp
