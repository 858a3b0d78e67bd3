#include "bindings/arrays.h"
#include "bindings/gil.h"

namespace mdgp {

void bind_distances(py::module_& module) {
    using namespace py::literals;

    module.attr("LARGEST_DISTANCE") = largest_distance;

    module.def(
        "symmetrize",
        [](Array<double> matrix) {
            double* const values = matrix.mutable_data();
            int const n = side(matrix);
            WithoutGil const released;
            return symmetrize(values, n);
        },
        "matrix"_a.noconvert());

    module.def(
        "is_clean",
        [](Array<double> const& matrix) {
            Distances const distances = as_distances(matrix);
            WithoutGil const released;
            return is_clean(distances);
        },
        "matrix"_a);
}

}  // namespace mdgp
