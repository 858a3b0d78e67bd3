#include "model/rules.h"

#include <cstring>

#include "bindings/arrays.h"
#include "construction/differencing.h"

namespace mdgp {
namespace {

// An array's numbers, taken a record's worth at a time.
template <class Record, class Number>
std::vector<Record> as_records(Array<Number> const& numbers) {
    std::vector<Record> records(numbers.nbytes() / sizeof(Record));
    if (!records.empty())
        std::memcpy(records.data(), numbers.data(), records.size() * sizeof(Record));
    return records;
}

Tier checked(Tier tier) {
    if (tier < hard || tier >= crowding) throw std::invalid_argument("a tier is out of range");
    return tier;
}

std::vector<int> checked_marks(std::vector<int> marks) {
    if (std::any_of(marks.begin(), marks.end(), [](int mark) { return mark < 0; }))
        throw std::invalid_argument("a clause has a negative mark");
    return marks;
}

}  // namespace

void bind_rules(py::module_& module) {
    using namespace py::literals;
    using Ints = Array<std::int32_t>;

    py::enum_<Clause::Kind>(module, "ClauseKind")
        .value("apart", Clause::apart)
        .value("together", Clause::together)
        .value("within", Clause::within)
        .value("not_alone", Clause::not_alone)
        .value("spread", Clause::spread)
        .value("quota", Clause::quota)
        .value("request", Clause::request)
        .value("total", Clause::total)
        .value("equal", Clause::equal)
        .value("overlap", Clause::overlap)
        .value("placement", Clause::placement)
        .value("least_size", Clause::least_size);
    module.attr("TIER_COUNT") = crowding;
    module.attr("UNBOUNDED") = LoadBounds::unbounded;

    py::class_<Clause>(module, "Clause")
        .def(py::init([](Clause::Kind kind, Tier tier, Ints const& elements, Ints const& marks,
                         Array<Load> const& amounts, Ints const& tallies, Array<Load> const& bounds,
                         Cost weight, Cost forgiven, Load knee, Ints const& pools,
                         Ints const& lapses, double rate) {
                 return Clause{kind,
                               checked(tier),
                               as_vector(elements),
                               checked_marks(as_vector(marks)),
                               as_records<Load>(amounts),
                               as_records<Tally>(tallies),
                               as_records<LoadBounds>(bounds),
                               weight,
                               forgiven,
                               knee,
                               as_vector(pools),
                               as_vector(lapses),
                               rate};
             }),
             "kind"_a, "tier"_a, "elements"_a, "marks"_a, "amounts"_a, "tallies"_a, "bounds"_a,
             "weight"_a, "forgiven"_a, "knee"_a, "pools"_a, "lapses"_a, "rate"_a);

    module.def("differenced_range", [](Array<Load> const& amounts, int m) {
        if (m < 1) throw std::invalid_argument("there must be a group");
        return differenced_range(as_vector(amounts), m);
    });

    py::class_<Rules>(module, "Rules")
        .def(py::init([](Ints const& unit, std::vector<std::vector<int>> allowed,
                         Ints const& allowance, std::vector<Clause> clauses,
                         std::vector<Clause> traded, Ints const& section, Ints const& even_lower,
                         Ints const& even_upper, Tier even_tier, bool leaves_out,
                         double least_distance) {
                 return Rules{as_vector(unit),       std::move(allowed),
                              as_vector(allowance),  std::move(clauses),
                              std::move(traded),     as_vector(section),
                              as_vector(even_lower), as_vector(even_upper),
                              checked(even_tier),    leaves_out,
                              least_distance};
             }),
             "unit"_a, "allowed"_a, "allowance"_a, "clauses"_a, "traded"_a, "section"_a,
             "even_lower"_a, "even_upper"_a, "even_tier"_a, "leaves_out"_a, "least_distance"_a);
}

}  // namespace mdgp
