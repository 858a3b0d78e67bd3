#include "api/chance.h"
#include "api/probe.h"
#include "api/run.h"
#include "api/swaps.h"
#include "bindings/arrays.h"
#include "bindings/gil.h"
#include "kernels/dispatch.h"
#include "objectives/trade.h"
#include "schedule/repeats.h"

namespace mdgp {
namespace {

using namespace py::literals;

void bind_params(py::module_& module) {
    py::enum_<BetaSchedule>(module, "BetaSchedule")
        .value("recurrence", BetaSchedule::recurrence)
        .value("linear", BetaSchedule::linear)
        .value("constant", BetaSchedule::constant);
    py::enum_<ThetaSchedule>(module, "ThetaSchedule")
        .value("falling", ThetaSchedule::falling)
        .value("rising", ThetaSchedule::rising)
        .value("fixed", ThetaSchedule::fixed)
        .value("random", ThetaSchedule::random);
    py::enum_<Discard>(module, "Discard")
        .value("value", Discard::value)
        .value("value_and_distance", Discard::value_and_distance)
        .value("distance", Discard::distance);
    py::class_<Params>(module, "Params")
        .def(py::init<int, int, double, double, double, int, BetaSchedule, ThetaSchedule, Discard,
                      bool, bool, bool>(),
             "beta_max"_a, "beta_min"_a, "theta_max"_a, "theta_min"_a, "alpha"_a, "eta_d"_a,
             "beta_schedule"_a, "theta_schedule"_a, "discard"_a, "undirected"_a, "reconstruction"_a,
             "directed"_a);
}

void bind_settings(py::module_& module) {
    py::enum_<Algorithm>(module, "Method")
        .value("auto", Algorithm::automatic)
        .value("tpsdp", Algorithm::tpsdp);
    py::enum_<StopReason>(module, "StopReason")
        .value("running", StopReason::running)
        .value("time_limit", StopReason::time_limit)
        .value("effort", StopReason::effort)
        .value("target", StopReason::target)
        .value("optimal", StopReason::optimal)
        .value("callback", StopReason::callback)
        .value("interrupted", StopReason::interrupted);
    py::class_<KernelSet>(module, "KernelSet").def_readonly("name", &KernelSet::name);
    module.def("supported_kernels", &supported_kernels, py::return_value_policy::reference);
    module.def("work_per_effort", &work_per_effort, "n"_a);
    module.attr("LONG_TABLE") = long_table;

    py::class_<RoundProblem>(module, "RoundProblem")
        .def(py::init<Problem, std::vector<int>, std::vector<int>>(), "problem"_a, "people"_a,
             "groups"_a);
    py::class_<TimetableProblem>(module, "TimetableProblem")
        .def(py::init<std::vector<RoundProblem>, std::vector<int>, std::vector<int>,
                      std::vector<int>, bool, Tier, Tier, Tier, std::vector<Labels>>(),
             "rounds"_a, "unit"_a, "bases"_a, "homes"_a, "alone_sits_out"_a, "new_groups_tier"_a,
             "sitting_tier"_a, "repeats_tier"_a, "starts"_a);
    py::class_<Draft>(module, "Draft")
        .def_readwrite("kinds", &Draft::kinds)
        .def_readwrite("timetable", &Draft::timetable)
        .def(py::init<Labels, int, std::vector<int>, double, Tier, Tier>(), "labels"_a, "rounds"_a,
             "benches"_a, "recasting"_a, "sitting_tier"_a, "repeats_tier"_a);
    py::class_<Options>(module, "Options")
        .def(py::init<Algorithm, Params, std::optional<Labels>, std::optional<Draft>>(), "method"_a,
             "params"_a, "initial"_a, "draft"_a);
    py::class_<Limits>(module, "Limits")
        .def(py::init<std::optional<double>, std::optional<double>>(), "seconds"_a, "work"_a);
    py::class_<RunSettings>(module, "RunSettings")
        .def(py::init<Limits, std::optional<double>, std::uint64_t, int, KernelSet const*, bool>(),
             "limits"_a, "target"_a, "seed"_a, "threads"_a, "kernels"_a, "pause_at_best"_a);
}

void bind_series(py::module_& module) {
    module.def(
        "count_repeats",
        [](Array<std::int32_t> const& labels, Array<std::int32_t> const& unit) {
            Repeats const repeats = count_repeats(as_vector(labels), as_vector(unit));
            return std::pair(repeats.counts, as_array(repeats.meets_again));
        },
        "labels"_a, "unit"_a);
    module.def(
        "pairs_meeting_again",
        [](Array<std::int32_t> const& labels, int n) {
            return pairs_meeting_again(as_vector(labels), n);
        },
        "labels"_a, "n"_a);
    module.def(
        "fill_distances",
        [](Features const& features, Array<double>& matrix, int first, int last) {
            if (side(matrix) != features.n || first < 0 || last > features.n)
                throw py::value_error("expected a band of an n by n matrix");
            fill_distances(features, matrix.mutable_data(), first, last);
        },
        "features"_a, "matrix"_a.noconvert(), "first"_a, "last"_a);
}

void bind_trade(py::module_& module) {
    py::class_<Chance>(module, "Chance")
        .def_readonly("imbalance", &Chance::imbalance)
        .def_readonly("shortfalls", &Chance::shortfalls);
    module.def("chance_in", &chance_in, "problem"_a, py::call_guard<WithoutGil>());
    module.def(
        "charge",
        [](Problem const& problem, Array<std::int32_t> const& labels) {
            Trade const trade(Units(problem, nullptr));
            return trade.charge(trade.grouping_of(as_vector(labels)));
        },
        "problem"_a, "labels"_a);
}

}  // namespace

void bind_solver(py::module_& module) {
    bind_params(module);
    bind_settings(module);
    bind_series(module);
    bind_trade(module);

    module.def(
        "nearest_to_hard_rules",
        [](Problem const& problem) {
            Labels labels;
            {
                WithoutGil const released;
                labels = nearest_to_hard_rules(problem);
            }
            return as_array(labels);
        },
        "problem"_a);

    module.def("ranked_partners", &ranked_partners, "problem"_a, "labels"_a, "element"_a,
               py::call_guard<WithoutGil>());

    py::class_<Best>(module, "Best")
        .def_property_readonly("labels", [](Best const& best) { return as_array(best.labels); })
        .def_property_readonly("value", [](Best const& best) { return best.standing.score.value; })
        .def_property_readonly("estimated",
                               [](Best const& best) { return best.standing.score.estimated; })
        .def_readonly("seconds", &Best::seconds);

    py::class_<Run>(module, "Run")
        .def(py::init<Problem, Options, RunSettings>(), "problem"_a, "options"_a, "settings"_a,
             py::keep_alive<1, 2>())
        .def("wait", &Run::wait, "seconds"_a, py::call_guard<WithoutGil>())
        .def("waiting_best", &Run::waiting_best)
        .def("resume", &Run::resume)
        .def("stop", &Run::stop, "reason"_a)
        .def("progress", [](Run const& run) { return run.budget().progress(); })
        .def("work", [](Run const& run) { return run.budget().spent(); })
        .def("stop_reason", [](Run const& run) { return run.budget().reason(); })
        .def("value", [](Run const& run) { return run.incumbent().value(); })
        .def("best", [](Run const& run) { return run.incumbent().best(); })
        .def("nearest", [](Run const& run) { return as_array(run.incumbent().nearest()); })
        .def("statistics",
             [](Run const& run) {
                 std::vector<std::tuple<std::string, std::int64_t, Work, std::int64_t>> rows;
                 for (auto const& [name, entry] : run.statistics().table())
                     rows.emplace_back(name, entry.runs, entry.work, entry.improvements);
                 return rows;
             })
        .def("history", [](Run const& run) { return run.incumbent().history(); });
}

}  // namespace mdgp
