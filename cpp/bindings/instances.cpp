#include <algorithm>

#include "bindings/arrays.h"
#include "bindings/gil.h"
#include "instances/java_random.h"
#include "instances/pair_reader.h"

namespace mdgp {
namespace {

template <class Draw>
auto draws(py::ssize_t count, Draw draw) {
    Array<decltype(draw())> values(count);
    std::generate_n(values.mutable_data(), count, draw);
    return values;
}

}  // namespace

void bind_instances(py::module_& module) {
    using namespace py::literals;
    using Released = py::call_guard<WithoutGil>;

    py::register_exception<FormatError>(module, "FormatError", PyExc_ValueError);

    py::class_<PairReader>(module, "PairReader")
        .def(py::init([](Array<double> matrix, std::int64_t lines_read) {
                 return PairReader(matrix.mutable_data(), side(matrix), lines_read);
             }),
             "matrix"_a.noconvert(), "lines_read"_a, py::keep_alive<1, 2>())
        .def("feed", &PairReader::feed, "chunk"_a, Released())
        .def("finish", &PairReader::finish, Released());

    py::class_<JavaRandom>(module, "JavaRandom")
        .def(py::init<std::uint64_t>(), "state"_a)
        .def(
            "integers",
            [](JavaRandom& self, int bound, py::ssize_t count) {
                return draws(count, [&] { return self.next_int(bound); });
            },
            "bound"_a, "count"_a)
        .def(
            "doubles",
            [](JavaRandom& self, py::ssize_t count) {
                return draws(count, [&] { return self.next_double(); });
            },
            "count"_a)
        .def(
            "floats",
            [](JavaRandom& self, py::ssize_t count) {
                return draws(count, [&] { return self.next_float(); });
            },
            "count"_a);
}

}  // namespace mdgp
