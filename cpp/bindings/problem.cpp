#include "model/problem.h"

#include <limits>

#include "bindings/arrays.h"
#include "bindings/gil.h"

namespace mdgp {

// Each of these borrows its arrays, and keeps them alive.
void bind_problem(py::module_& module) {
    using namespace py::literals;
    using Ints = Array<std::int32_t>;

    py::enum_<Metric>(module, "Metric")
        .value("euclidean", Metric::euclidean)
        .value("sqeuclidean", Metric::sqeuclidean)
        .value("manhattan", Metric::manhattan);
    py::enum_<Objective>(module, "Objective")
        .value("diversity", Objective::diversity)
        .value("average_diversity", Objective::average_diversity)
        .value("variance", Objective::variance)
        .value("dispersion", Objective::dispersion);

    py::class_<SparseRows>(module, "SparseRows")
        .def(py::init([](Array<std::int64_t> const& starts, Ints const& columns,
                         Array<double> const& values, int width) {
                 return SparseRows{starts.data(), columns.data(), values.data(),
                                   int(starts.size()) - 1, width};
             }),
             "starts"_a.noconvert(), "columns"_a.noconvert(), "values"_a.noconvert(), "width"_a,
             py::keep_alive<1, 2>(), py::keep_alive<1, 3>(), py::keep_alive<1, 4>());

    py::class_<Features>(module, "Features")
        .def(py::init([](Array<double> const& values, Metric metric, Ints const& codes,
                         Array<double> const& heights, int similar,
                         std::optional<SparseRows> const& sparse) {
                 return Features{values.data(),
                                 int(values.shape(0)),
                                 int(values.shape(1)),
                                 metric,
                                 codes.data(),
                                 int(codes.shape(1)),
                                 heights.data(),
                                 int(heights.size()),
                                 similar,
                                 sparse.value_or(SparseRows{})};
             }),
             "values"_a.noconvert(), "metric"_a, "codes"_a.noconvert(), "heights"_a.noconvert(),
             "similar"_a, "sparse"_a = py::none(), py::keep_alive<1, 2>(), py::keep_alive<1, 4>(),
             py::keep_alive<1, 5>(), py::keep_alive<1, 7>())
        .def("pairwise_distances", [](Features const& features) {
            Array<double> matrix({features.n, features.n});
            double* const values = matrix.mutable_data();
            {
                WithoutGil const released;
                fill_distances(features, values, 0, features.n);
            }
            return matrix;
        });

    py::class_<Elements>(module, "Elements")
        .def(py::init([](std::optional<Array<double>> const& matrix,
                         std::optional<Features> const& features, bool reweighted,
                         std::optional<SparseRows> const& graph) {
                 return Elements{matrix ? std::optional(as_distances(*matrix)) : std::nullopt,
                                 features, reweighted, graph};
             }),
             "matrix"_a.noconvert(), "features"_a, "reweighted"_a = false, "graph"_a = py::none(),
             py::keep_alive<1, 2>(), py::keep_alive<1, 3>(), py::keep_alive<1, 5>())
        .def(
            "score",
            [](Elements const& elements, Objective objective, Ints const& labels,
               Ints const& sections, bool exactly) {
                Labels const copy = as_vector(labels), homes = as_vector(sections);
                WithoutGil const released;
                Score const found = score(
                    elements, objective, copy, homes,
                    exactly ? std::numeric_limits<double>::infinity() : affordable_pairs(elements));
                return std::pair(found.value, found.estimated);
            },
            "objective"_a, "labels"_a, "sections"_a, "exactly"_a);

    py::class_<Problem>(module, "Problem")
        .def(py::init([](Elements const& elements, std::vector<int> lower, std::vector<int> upper,
                         Objective objective, std::optional<Rules> rules) {
                 return Problem{elements, Sizes(elements.n(), lower, upper), objective,
                                std::move(rules).value_or(Rules{})};
             }),
             "elements"_a, "lower"_a, "upper"_a, "objective"_a, "rules"_a, py::keep_alive<1, 2>());
}

}  // namespace mdgp
