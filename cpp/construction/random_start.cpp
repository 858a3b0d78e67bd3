#include "construction/random_start.h"

#include <queue>

#include "construction/optional_sizes.h"
#include "construction/rounding.h"
#include "model/counting_sort.h"

namespace mdgp {
namespace {

// An element's levels in the first Spread columns, or −1.
using Levels = std::array<int, 3>;

// A free single element.
struct Single {
    Levels levels;
    int u;
};

// For each unit; empty without a Spread. Only those of single elements mean anything.
std::vector<Levels> spread_levels(Units const& units) {
    std::vector<Levels> levels;
    int columns = 0, numbered = 0;
    for (Clause const& clause : units.problem().rules.clauses) {
        if (clause.kind != Clause::spread || !clause.pools.empty()) continue;
        levels.resize(units.count(), {nobody, nobody, nobody});
        std::vector<int> column;
        int last_rule = nobody;
        for (Tally const& tally : clause.tallies) {
            columns += tally.rule != last_rule, last_rule = tally.rule;
            column.push_back(columns - 1);
        }
        for (std::size_t i = 0; i < clause.marks.size(); ++i)
            if (int const k = column[clause.marks[i]]; k < int(Levels().size()))
                levels[units.of(clause.elements[i])][k] = numbered + clause.marks[i];
        numbered += int(clause.tallies.size());
    }
    return levels;
}

// The groups in [first, end), and the units that they are for.
struct Section {
    int first, end;
    std::vector<int> members;
};

std::vector<Section> sections_of(Units const& units) {
    std::vector<Section> sections;
    for (int g = 0; g < units.m(); ++g) {
        if (units.problem().rules.section_of(g) == int(sections.size()))
            sections.push_back({g, g, {}});
        ++sections.back().end;
    }
    for (int u = 0; u < units.count(); ++u) sections[units.section(u)].members.push_back(u);
    return sections;
}

class SectionStart {
public:
    SectionStart(Units const& units, Section const& section, Profile const& profile, Labels& labels)
        : units_(units),
          first_(section.first),
          m_(section.end - section.first),
          labels_(labels),
          room_(profile.begin() + section.first, profile.begin() + section.end) {}

    void place(std::vector<int> const& shuffled, std::vector<Levels> const& levels) {
        std::vector<int> awkward, singles;
        bool const all_free = units_.all_single() && !units_.restricted();
        for (int u : shuffled) {
            bool const free =
                all_free || (units_.weight(u) == 1 && int(units_.allowed(u).size()) == m_);
            (free ? singles : awkward).push_back(u);
        }
        place_awkward(awkward);
        forgive_overflow();
        place_singles(singles, levels);
    }

private:
    // The least free first, then the largest, each where there is most room.
    void place_awkward(std::vector<int>& awkward) {
        auto const rank = [&](int u) {
            return std::pair(units_.allowed(u).size(), -units_.weight(u));
        };
        std::stable_sort(awkward.begin(), awkward.end(),
                         [&](int u, int v) { return rank(u) < rank(v); });
        std::priority_queue<std::pair<int, int>> roomiest;
        for (int u : awkward) {
            std::vector<int> const& allowed = units_.allowed(u);
            bool const anywhere = int(allowed.size()) == m_;
            if (anywhere && roomiest.empty())
                for (int g = 0; g < m_; ++g) roomiest.emplace(room_[g], g);
            int const g =
                anywhere ? roomiest.top().second
                         : *std::max_element(allowed.begin(), allowed.end(), [&](int a, int b) {
                               return room_[a - first_] < room_[b - first_];
                           }) - first_;
            labels_[u] = first_ + g, room_[g] -= units_.weight(u);
            if (anywhere) roomiest.pop(), roomiest.emplace(room_[g], g);
        }
    }

    // What some groups hold beyond their size, the others go without, in turn.
    void forgive_overflow() {
        int overflow = 0;
        for (int& room : room_) overflow += std::max(0, -room), room = std::max(0, room);
        while (overflow > 0)
            for (int& room : room_)
                if (room > 0 && overflow > 0) --room, --overflow;
    }

    void place_singles(std::vector<int> const& members, std::vector<Levels> const& levels) {
        if (levels.empty()) {
            auto member = members.begin();
            for (int g = 0; g < m_; ++g)
                for (int k = 0; k < room_[g]; ++k) labels_[*member++] = first_ + g;
            return;
        }
        // Levels are numbered as the shuffled members bring them up, which makes a draw of which
        // levels are rounded up in the same group.
        std::size_t tallies = 0;
        for (Clause const& clause : units_.problem().rules.clauses)
            tallies += clause.tallies.size();
        std::vector<int> numbers(tallies, nobody);
        int numbered = 0;
        std::vector<Single> singles;
        singles.reserve(members.size());
        for (int u : members)
            for (int& level : singles.emplace_back(Single{levels[u], u}).levels) {
                if (level != nobody && numbers[level] == nobody) numbers[level] = numbered++;
                if (level != nobody) level = numbers[level];
            }
        for (int k = int(Levels().size()); k-- > 0;)
            counting_sort(singles, numbered + 1,
                          [&](Single const& one) { return one.levels[k] + 1; });
        deal(std::move(singles), 0, m_);
    }

    // Halves the groups and the table of the first two columns together. A share that is rounded at
    // each halving is still the true share rounded (de Werra's equitable edge colouring).
    void deal(std::vector<Single> singles, int from, int to) {
        if (to - from == 1 || singles.empty()) {
            for (Single const& single : singles) labels_[single.u] = first_ + from;
            return;
        }
        std::vector<Cell> cells;
        for (Single const& single : singles) {
            if (cells.empty() || cells.back().row != single.levels[0] ||
                cells.back().column != single.levels[1])
                cells.push_back({single.levels[0], single.levels[1], 0});
            ++cells.back().count;
        }
        int const middle = (from + to) / 2, room = std::accumulate(&room_[from], &room_[middle], 0);
        auto const taken = proportional_sample(cells, room);
        std::vector<Single> left, right;
        left.reserve(room), right.reserve(singles.size() - room);
        auto single = singles.begin();
        // Evenly spaced, for the third column's sake.
        for (std::size_t i = 0; i < cells.size(); ++i)
            for (std::int64_t k = 0, count = cells[i].count, owed = 0; k < count; ++k) {
                bool const due = (owed += taken[i]) >= count;
                (due ? left : right).push_back(*single++);
                owed -= due * count;
            }
        singles = {};
        deal(std::move(left), from, middle), deal(std::move(right), middle, to);
    }

    Units const& units_;
    int const first_, m_;
    Labels& labels_;
    Profile room_;
};

// Chooses which optional groups run, from the first on: as few as have room for all, or else as
// many as can be filled. The bounds stay as they are if that does not come out.
void choose_running(std::vector<int> const& least_if_run, int n, bool wants_many,
                    std::vector<int>& lower, std::vector<int>& upper) {
    std::vector<int> least = lower;
    std::vector<int> most = upper;
    for (std::size_t k = 0; k < most.size(); ++k)
        if (least_if_run[k] > 0) most[k] = 0;
    std::int64_t needed = std::accumulate(least.begin(), least.end(), std::int64_t(0));
    std::int64_t room = std::accumulate(most.begin(), most.end(), std::int64_t(0));
    for (std::size_t k = 0; k < most.size() && (wants_many || room < n); ++k) {
        if (least_if_run[k] == 0 || needed + least_if_run[k] > n) continue;
        least[k] = least_if_run[k];
        most[k] = upper[k];
        needed += least[k];
        room += most[k];
    }
    if (room < n) return;
    lower = std::move(least);
    upper = std::move(most);
}

}  // namespace

std::vector<Profile> size_profiles(Units const& units, bool full, int count, Random& random) {
    std::vector<Interval> const bounds = wished_sizes(units.problem());
    std::vector<Profile> profiles(full ? count : 1, Profile(units.m()));
    std::vector<int> const optional = least_if_run(units.problem());
    // Groups that are to resemble each other do so best if they are few.
    bool const may_gain_from_many =
        seeks_likeness(units.problem()) || units.problem().objective == Objective::diversity;
    for (Section const& section : sections_of(units)) {
        int const m = section.end - section.first;
        // The profiles favour the first groups, so these come in a drawn order.
        std::vector<int> order = random.permutation(m), lower, upper;
        for (int& g : order) {
            g += section.first;
            lower.push_back(bounds[g].least), upper.push_back(bounds[g].most);
        }
        int n = 0;
        for (int u : section.members) n += units.weight(u);
        if (!optional.empty()) {
            std::vector<int> least;
            least.reserve(order.size());
            for (int g : order) least.push_back(optional[g]);
            choose_running(least, n, may_gain_from_many && !full, lower, upper);
        }
        Sizes const sizes(n, lower, upper);
        std::vector<Profile> const own =
            full ? fullest(sizes, count) : std::vector<Profile>{most_even(sizes)};
        for (std::size_t rank = 0; rank < profiles.size(); ++rank)
            for (int k = 0; k < m; ++k)
                profiles[rank][order[k]] = own[std::min(rank, own.size() - 1)][k];
    }
    profiles.erase(std::unique(profiles.begin(), profiles.end()), profiles.end());
    return profiles;
}

Labels random_start(Units const& units, Profile const& profile, Random& random) {
    std::vector<Levels> const levels = spread_levels(units);
    Labels labels(units.count());
    for (Section& section : sections_of(units)) {
        random.shuffle(section.members);
        SectionStart(units, section, profile, labels).place(section.members, levels);
    }
    return labels;
}

}  // namespace mdgp
