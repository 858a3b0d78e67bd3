#include "construction/narrowing.h"

#include "construction/network.h"

namespace mdgp {
namespace {

constexpr std::size_t added_each_round = 12;  // for an item
constexpr std::size_t many_options = 30;      // for each item, in the mean

class Narrowing {
public:
    explicit Narrowing(Transport const& whole) : whole_(whole), is_kept_(whole.options.size()) {
        // The hubs stay, so that an item whose few groups are full can still go elsewhere.
        for (std::size_t k = 0; k < is_kept_.size(); ++k)
            is_kept_[k] = whole.options[k].place >= int(whole.sizes.size());
    }

    // Keeps an item's best further options at these prices. Returns whether any is below `now`.
    bool widen(int item, std::vector<double> const& prices, double now) {
        further_.clear();
        bool gains = false;
        for (std::size_t k = whole_.first_option(item); k < whole_.ends[item]; ++k) {
            if (is_kept_[k]) continue;
            double const priced = whole_.options[k].cost + prices[whole_.options[k].place];
            gains |= priced < now;
            // Items that rate many groups alike must not all take the same few of them.
            further_.push_back({priced, (k + 1) * 0x9E3779B97F4A7C15, k});
        }
        if (!gains) return false;
        auto const end =
            further_.begin() + std::ptrdiff_t(std::min(added_each_round, further_.size()));
        std::partial_sort(further_.begin(), end, further_.end());
        for (auto option = further_.begin(); option != end; ++option)
            is_kept_[option->number] = true;
        return true;
    }

    Transport problem() const {
        Transport found{whole_.sizes, whole_.hubs, {}, {}, whole_.pools, whole_.pool_sizes};
        for (int item = 0; item < int(whole_.ends.size()); ++item) {
            for (std::size_t k = whole_.first_option(item); k < whole_.ends[item]; ++k)
                if (is_kept_[k]) found.options.push_back(whole_.options[k]);
            found.end_item();
        }
        return found;
    }

private:
    struct Further {
        double priced;
        std::uint64_t lot;
        std::size_t number;

        bool operator<(Further const& other) const {
            return std::pair(priced, lot) < std::pair(other.priced, other.lot);
        }
    };

    Transport const& whole_;
    std::vector<char> is_kept_;
    std::vector<Further> further_;
};

}  // namespace

Transport narrowed(Transport problem, std::vector<double>& prices, Meter& meter) {
    int const items = int(problem.ends.size());
    if (problem.options.size() <= many_options * items) return problem;
    Narrowing narrowing(problem);
    for (int item = 0; item < items; ++item) narrowing.widen(item, prices, HUGE_VAL);
    while (true) {
        Transport fewer = narrowing.problem();
        Network network(fewer, prices);
        if (!meter.spend(10 * Work(problem.options.size()))) return fewer;
        // Without a hub, the few options may leave no way.
        if (!network.balance(meter)) return meter.open() ? problem : fewer;
        for (int g = 0; g < int(prices.size()); ++g) prices[g] = network.price(g);
        bool gains = false;
        for (int item = 0; item < items; ++item)
            gains |= narrowing.widen(item, prices, network.priced_cost(item));
        if (!gains) return fewer;
    }
}

}  // namespace mdgp
