#include "bindings/arrays.h"

PYBIND11_MODULE(_core, module) {
    module.doc() = "The C++ core of mdgp. Private: use the names in the package.";
    mdgp::bind_distances(module);
    mdgp::bind_problem(module);
    mdgp::bind_instances(module);
    mdgp::bind_solver(module);
}
