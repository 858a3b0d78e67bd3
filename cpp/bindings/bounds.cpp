#include "bindings/arrays.h"
#include "bindings/gil.h"
#include "bounds/crowd.h"
#include "bounds/imbalance.h"
#include "bounds/pricing.h"
#include "bounds/sphere.h"

namespace mdgp {
namespace {

// Releases the GIL, and takes it back for calls into Python. Those may raise, to end the work.
class Aside {
public:
    template <class Call>
    void in_python(Call call) {
        released_.reset(), call(), released_.emplace();
    }
    Checkpoint calling(py::function const& check) {
        return [this, &check] { in_python([&] { check(); }); };
    }

private:
    std::optional<WithoutGil> released_{std::in_place};
};

// The profits; a row of units for each group, filled up with −1; and a row of costs.
py::tuple priced(GroupCosts& costs, int group, int size, Array<double> const& pairs,
                 Array<double> const& singles, Array<Cost> const& most_costs,
                 Array<double> const& cost_prices, double least, std::size_t most,
                 py::function const& check) {
    Market const market{
        group, size, pairs.data(), singles.data(), most_costs.data(), cost_prices.data()};
    std::vector<double> profits;
    std::vector<int> members;
    std::vector<Cost> charged;
    {
        Aside aside;
        for (PricedGroup& each : best_groups(costs, market, least, most, aside.calling(check))) {
            std::sort(each.members.begin(), each.members.end());
            each.members.resize(size, nobody);
            profits.push_back(each.profit);
            members.insert(members.end(), each.members.begin(), each.members.end());
            charged.insert(charged.end(), each.costs.begin(), each.costs.end());
        }
    }
    return py::make_tuple(as_array(profits), as_array(members), as_array(charged));
}

}  // namespace

void bind_bounds(py::module_& module) {
    using namespace py::literals;

    module.def(
        "imbalance_floor",
        [](Features const& features, int part, SizeCounts const& sizes) {
            WithoutGil const released;
            Floor const floor = imbalance_floor(features, part, sizes);
            return std::pair(floor.low, floor.total);
        },
        "features"_a, "part"_a, "sizes"_a);
    module.def(
        "forced_sizes",
        [](std::vector<int> const& lower, std::vector<int> const& upper, int n) {
            std::vector<Interval> bounds;
            for (std::size_t g = 0; g < lower.size(); ++g) bounds.push_back({lower[g], upper[g]});
            return forced_sizes(bounds, n);
        },
        "lower"_a, "upper"_a, "n"_a);
    module.def(
        "dispersion_bound_at",
        [](Array<double> const& matrix, int u, int crowd, int mates, double known) {
            return dispersion_bound_at(as_distances(matrix), u, crowd, mates, known);
        },
        "matrix"_a.noconvert(), "u"_a, "crowd"_a, "mates"_a, "known"_a);
    module.def(
        "visit_sphere",
        [](Array<double> const& factor, std::vector<int> const& weights, double squared_radius,
           py::function const& visit, py::function const& check) {
            Aside aside;
            auto const ask = [&](Signs const& signs) {
                aside.in_python([&] { squared_radius = visit(as_array(signs)).cast<double>(); });
                return squared_radius;
            };
            visit_sphere(factor.data(), weights, squared_radius, ask, aside.calling(check));
        },
        "factor"_a, "weights"_a, "squared_radius"_a, "visit"_a, "check"_a);

    py::class_<GroupCosts>(module, "GroupCosts")
        .def(py::init<Problem const&>(), "problem"_a, py::keep_alive<1, 2>())
        .def("rules",
             [](GroupCosts const& costs) {
                 std::vector<std::tuple<Tier, Cost, Cost, bool>> rules;
                 for (auto const& rule : costs.rulebook().rules())
                     rules.emplace_back(rule->tier(), rule->weight(), rule->forgiven(),
                                        rule->traits().refunds);
                 return rules;
             })
        .def("of", &GroupCosts::of, "group"_a, "members"_a)
        .def("of_grouping", &GroupCosts::of_grouping, "labels"_a)
        .def("best_groups", &priced, "group"_a, "size"_a, "pairs"_a, "singles"_a, "most_costs"_a,
             "cost_prices"_a, "least"_a, "most"_a, "check"_a);
}

}  // namespace mdgp
