#include "bindings/arrays.h"
#include "model/metrics.h"

namespace mdgp {

void bind_model(py::module_& module) {
    using namespace py::literals;

    module.attr("LARGEST_DISTANCE") = largest_distance;

    py::enum_<Metric>(module, "Metric")
        .value("euclidean", Metric::euclidean)
        .value("sqeuclidean", Metric::sqeuclidean)
        .value("manhattan", Metric::manhattan);

    module.def(
        "symmetrize",
        [](Array<double> matrix) {
            double* const values = matrix.mutable_data();
            int const n = side(matrix);
            py::gil_scoped_release const released;
            return symmetrize(values, n);
        },
        "matrix"_a.noconvert());

    module.def(
        "is_clean",
        [](Array<double> const& matrix) {
            Distances const distances = as_distances(matrix);
            py::gil_scoped_release const released;
            return is_clean(distances);
        },
        "matrix"_a);

    module.def(
        "pairwise_distances",
        [](Array<double> const& points, Metric metric) {
            Features const features{points.data(), int(points.shape(0)), int(points.shape(1))};
            Array<double> matrix({features.n, features.n});
            double* const values = matrix.mutable_data();
            {
                py::gil_scoped_release const released;
                pairwise_distances(features, metric, values);
            }
            return matrix;
        },
        "points"_a, "metric"_a);

    module.def(
        "diversity",
        [](Array<double> const& matrix, Array<std::int32_t> const& labels) {
            Distances const distances = as_distances(matrix);
            Labels const copy = as_vector(labels);
            py::gil_scoped_release const released;
            return diversity(distances, copy);
        },
        "matrix"_a, "labels"_a);
}

}  // namespace mdgp
