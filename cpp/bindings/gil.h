#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <thread>

namespace mdgp {

// Releases the GIL for a scope. Before 3.14, a Python that is exiting unwinds any daemon thread
// that asks for the GIL back, which aborts the process in pybind11's guard. This one parks the
// thread.
class WithoutGil {
public:
    WithoutGil() = default;
    WithoutGil(WithoutGil const&) = delete;

    ~WithoutGil() {
        try {
            PyEval_RestoreThread(state_);
        } catch (...) {
            for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
        }
    }

private:
    PyThreadState* const state_ = PyEval_SaveThread();
};

}  // namespace mdgp
