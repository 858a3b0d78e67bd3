#pragma once

// The improvement step of the memetic search: one method, and a repair of what it leaves broken.

#include "methods/method.h"

namespace mdgp {

class Improver {
public:
    // `profiles` are the sizes worth starting from, the likeliest first.
    Improver(Facts const& facts, Method const& method, std::vector<Profile> const& profiles)
        : facts_(&facts), method_(&method), profiles_(&profiles) {}

    Facts const& facts() const { return *facts_; }
    Method::Traits const& method() const { return method_->traits(); }
    std::vector<Profile> const& profiles() const { return *profiles_; }

    Start fresh_start(Profile const& profile, Random& random) const;

    // Returns null if the budget ends first.
    std::unique_ptr<Improvement> begin(Start start, Random& random, BudgetSlice const& slice) const;

    // What `finish` is likely to take.
    Work finishing_work() const;
    std::optional<Individual> finish(Improvement& improvement, Random& random,
                                     BudgetSlice const& slice) const;

    // All three steps: to begin, to run and to finish.
    std::optional<Individual> improved(Start start, Random& random, BudgetSlice const& slice) const;

private:
    Facts const* facts_;
    Method const* method_;
    std::vector<Profile> const* profiles_;
};

}  // namespace mdgp
