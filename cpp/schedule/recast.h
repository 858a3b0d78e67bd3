#pragma once

#include "objectives/trade.h"
#include "runtime/budget_slice.h"

namespace mdgp {

// Rounds in which few pairs meet twice leave hardly a free move within any one of them. But two
// units can trade their parts in all rounds at once, which changes no count of repeats.
struct Cast {
    std::vector<Labels> rounds;
    Costs costs;
    double shortfall;  // of the objective, with the worst rounds counting most
};

// With the aim of `rules`, the objective is ignored, and the anneal ends once no rule is broken.
enum class Aim { balance, rules };

class Recaster {
public:
    // `ideal` is a grouping whose objective no round is expected to pass.
    Recaster(Rulebook const& rulebook, Labels const& ideal, Tier repeats,
             Checkpoint const& checkpoint);

    // Only units with the same number here will trade.
    void trade_only_within(std::vector<int> kinds) { kinds_ = std::move(kinds); }

    // Anneals such trades. None harms a rule that outranks the repeats.
    Cast annealed(std::vector<Labels> const& rounds, Random& random, BudgetSlice const& slice,
                  Aim aim) const;

private:
    double factor(Grouping const& round, int g) const;
    double value(Grouping const& round) const;  // It counts the traded wishes too.
    double gain(Grouping const& round, int u, int v) const;
    float const* row(int u) const { return &distances_[std::size_t(u) * units_.count()]; }

    Rulebook const& rulebook_;
    Units const& units_;
    Tier repeats_;
    std::vector<float> distances_;    // between units; within each, on the diagonal
    std::vector<double> to_section_;  // each unit's sum of them
    std::vector<int> populations_;    // of the sections
    std::optional<Trade> trade_;
    double scale_ = 1;  // what the objective is multiplied by
    std::vector<int> kinds_;
    double ideal_;
};

}  // namespace mdgp
