#pragma once

#include "rules/units.h"
#include "runtime/context.h"

namespace mdgp {

// Hands groupings to the incumbent, which scores each on the user's own numbers. On a long table
// that takes a while, so this leaves time for it, and can put it off.
class Reporter {
public:
    Reporter(Units const& units, Context const& context);

    // Any thread may call this. Returns whether the labels reach the target.
    bool report(Labels const& labels, Costs const& costs, std::int64_t turn);

    // The same, but a long table's are only kept, in case that nothing better comes.
    void note(Labels const& labels, Costs const& costs, std::int64_t turn);

    // Reports what was kept.
    void finish();

private:
    struct Kept {
        Labels labels;
        Costs costs;
        std::int64_t turn;
    };

    bool offer(Labels const& labels, Costs const& costs, std::int64_t turn);

    Units const& units_;
    Context const& context_;
    bool const long_;  // and so on one thread
    double scoring_seconds_ = 0;
    std::optional<Kept> kept_;
};

}  // namespace mdgp
