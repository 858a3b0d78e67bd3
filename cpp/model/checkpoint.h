#pragma once

#include <functional>

namespace mdgp {

// Called after each row of a long set-up; it throws to abandon the work.
using Checkpoint = std::function<void()>;

}  // namespace mdgp
