#pragma once

#include <functional>
#include <memory>

#include "rules/rule.h"

namespace mdgp {

// All the rules of a problem that have a cost, the bounds on the sizes among them.
class Rulebook {
public:
    using List = std::vector<std::shared_ptr<Rule const>>;

    explicit Rulebook(Units const& units);

    // The same rules, and one more.
    Rulebook with(std::shared_ptr<Rule const> rule) const;

    // The rules whose numbers pass a test.
    Rulebook only(std::function<bool(std::size_t)> const& is_kept) const;
    Rulebook bounds_alone() const;

    Units const& units() const { return *units_; }
    List const& rules() const { return rules_; }
    Rule const& operator[](std::size_t r) const { return *rules_[r]; }
    std::size_t size() const { return rules_.size(); }

    // Whether that rule is the hard bounds on the sizes, or the wish for even ones.
    bool bounds_sizes(std::size_t r) const { return r < size_rules_; }

    // Whether any rule counts several groups as one.
    bool has_pools() const { return has_pools_; }

    // Those that have a rule, and how much a typical move changes each one's cost.
    std::vector<Tier> const& tiers() const { return tiers_; }
    double grain(Tier tier) const { return grains_[tier]; }

    // Negative if the first are less, and 0 if they are equal.
    int compare(Costs const& one, Costs const& other) const {
        for (Tier tier : tiers_)
            if (one[tier] != other[tier]) return one[tier] < other[tier] ? -1 : 1;
        return 0;
    }

    // Whether any rule can tell u from other units of its weight.
    bool concerns(int u) const { return concerned_[u + 1] != 0; }
    // The same for one rule. Past the first 31, it may say so of units that it does not concern.
    bool concerns(std::size_t r, int u) const { return (concerned_[u + 1] & bit_of(r)) != 0; }

    // Hashes. Units of one stratum can trade places without changing a size or the count of a
    // category. Units of one kind can do so without changing any cost at all.
    std::uint64_t stratum(int u) const;
    std::uint64_t kind(int u) const;

    Work change_work() const { return change_work_; }

private:
    explicit Rulebook(Units const* units) : units_(units), concerned_(units->count() + 1) {}
    static std::uint32_t bit_of(std::size_t r) { return 1U << std::min<std::size_t>(r, 31); }
    void add(std::shared_ptr<Rule const> rule);

    Units const* units_;
    List rules_;
    std::size_t size_rules_ = 0;  // they come first
    std::vector<Tier> tiers_;
    std::array<double, tier_count> grains_{};
    std::vector<std::uint32_t> concerned_;  // for nobody and then each unit, a bit for each rule
    Work change_work_ = 10;
    bool has_pools_ = false;
};

}  // namespace mdgp
