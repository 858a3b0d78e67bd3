#include "construction/by_capacity.h"

#include "construction/renaming.h"

namespace mdgp {
namespace {

template <class Number>
std::vector<int> largest_first(std::vector<int> groups, std::vector<Number> const& sizes) {
    std::stable_sort(groups.begin(), groups.end(),
                     [&](int g, int h) { return sizes[g] > sizes[h]; });
    return groups;
}

}  // namespace

std::optional<Capacities> Capacities::of(Rulebook const& rulebook) {
    if (rulebook.units().problem().rules.leaves_out) return {};
    std::optional<Capacities> tightest;
    for (std::size_t r = 0; r < rulebook.size(); ++r) {
        if (!rulebook[r].traits().adds_amounts || rulebook[r].traits().equalises) continue;
        if (rulebook[r].is_pooled()) continue;
        Capacities found(rulebook, r);
        if (found.limit_the_sizes() && (!tightest || found.room() < tightest->room()))
            tightest = std::move(found);
    }
    return tightest;
}

Capacities::Capacities(Rulebook const& rulebook, std::size_t rule)
    : rulebook_(&rulebook), rule_(rule) {
    Units const& units = rulebook.units();
    Problem const& problem = units.problem();
    sections_.resize(problem.rules.section_of(units.m() - 1) + 1);
    for (int u = 0; u < units.count(); ++u) {
        amounts_.push_back(double(rulebook[rule].memberships().amount(u, 0)));
        sections_[units.section(u)].units.push_back(u);
    }
    mean_amount_ = std::accumulate(amounts_.begin(), amounts_.end(), 0.0) / problem.sizes.n();
    for (Section& section : sections_) {
        section.sums = {0};
        for (int u : section.units)
            section.sums.insert(section.sums.end(), units.weight(u), density(u));
        std::sort(section.sums.begin() + 1, section.sums.end());
        std::partial_sum(section.sums.begin(), section.sums.end(), section.sums.begin());
    }
    for (int g = 0; g < units.m(); ++g) {
        Section& section = sections_[problem.rules.section_of(g)];
        section.groups.push_back(g);
        auto const [least, most] = *rulebook[rule].aim(0, g, 1);
        // A group that must have a member needs the load of one.
        double const needed = std::max(double(least), problem.sizes.lower(g) * section.sums[1]);
        bounds_.push_back({needed, std::min(double(most), section.sums.back())});
    }
}

bool Capacities::limit_the_sizes() const {
    Problem const& problem = rulebook_->units().problem();
    std::vector<Interval> const sizes = wished_sizes(problem);
    if (*std::min_element(amounts_.begin(), amounts_.end()) < 0) return false;
    for (Section const& section : sections_) {
        int const elements = int(section.sums.size()) - 1;
        int const others = int(section.groups.size()) - 1;
        for (int g : section.groups) {
            bool const has_room = sizes[g].most >= elements - others ||
                                  section.sums[sizes[g].most + 1] > bounds_[g].most;
            if (sizes[g].least > 1 || !has_room || bounds_[g].most >= section.sums.back())
                return false;
        }
    }
    return true;
}

// What all groups could hold, in elements of the mean amount.
double Capacities::room() const {
    double sum = 0;
    for (Between<double> const& bounds : bounds_) sum += bounds.most;
    return sum / mean_amount_;
}

std::vector<double> Capacities::fullest_loads(Section const& section,
                                              std::vector<int> const& order) const {
    double spare = section.sums.back();
    for (int g : order) spare -= bounds_[g].least;
    std::vector<double> loads;
    for (int g : order) {
        double const more = std::max(0.0, std::min(spare, bounds_[g].most - bounds_[g].least));
        loads.push_back(bounds_[g].least + more);
        spare -= more;
    }
    return loads;
}

Labels Capacities::filled(Random& random) const {
    Labels labels(amounts_.size());
    for (Section const& section : sections_) {
        std::vector<int> order = section.groups;
        random.shuffle(order);
        std::stable_sort(order.begin(), order.end(),
                         [&](int g, int h) { return bounds_[g].most > bounds_[h].most; });
        std::vector<double> const loads = fullest_loads(section, order);
        std::vector<int> units = section.units;
        random.shuffle(units);
        std::stable_sort(units.begin(), units.end(),
                         [&](int u, int v) { return density(u) < density(v); });
        std::size_t k = 0;
        double reach = loads[0];
        double dealt = 0;
        for (int u : units) {
            if (k + 1 < order.size() && dealt + amounts_[u] / 2 > reach) {
                ++k;
                reach += loads[k];
            }
            labels[u] = order[k];
            dealt += amounts_[u];
        }
    }
    rename_to_suit(labels, *rulebook_, random);
    return labels;
}

Profile Capacities::rounded(std::vector<double> const& sizes) const {
    Profile profile(sizes.size());
    for (Section const& section : sections_) {
        std::vector<double> const& sums = section.sums;
        int const n = int(sums.size()) - 1;
        std::vector<int> const order = largest_first(section.groups, sizes);
        double wanted = 0;
        double room = 0;
        double needed = 0;
        for (int g : order) needed += bounds_[g].least;
        int dealt = 0;
        for (int g : order) {
            wanted += sizes[g];
            room += bounds_[g].most;
            needed -= bounds_[g].least;
            int end = g == order.back() ? n : std::clamp(int(std::lround(wanted)), dealt, n);
            while (g != order.back() && end > dealt && sums[end] > std::min(room, sums[n] - needed))
                --end;
            profile[g] = end - dealt;
            dealt = end;
        }
    }
    return profile;
}

std::vector<double> Capacities::prices(Profile const& sizes, double pair_worth) const {
    constexpr double least_part = 0.1;  // of the mean amount; units of none would set no price
    std::vector<double> found(sizes.size());
    for (Section const& section : sections_) {
        std::vector<int> const order = largest_first(section.groups, sizes);
        std::vector<double> const loads = fullest_loads(section, order);
        std::optional<double> of_slack;  // a group that is at neither limit has none
        std::size_t rank = 0;
        for (std::size_t k = 0; k < order.size(); ++k) {
            int const g = order[k];
            if (k > 0) {
                int const larger = order[k - 1];
                double const last = rank > 0 ? section.sums[rank] - section.sums[rank - 1] : 0;
                double const border = std::max(least_part * mean_amount(), last);
                found[g] = found[larger] - pair_worth * (sizes[larger] - sizes[g]) / border;
            }
            if (!of_slack && (loads[k] < bounds_[g].most || k + 1 == order.size()))
                of_slack = found[g];
            rank += sizes[g];
        }
        for (int g : order) found[g] -= *of_slack;
    }
    return found;
}

}  // namespace mdgp
