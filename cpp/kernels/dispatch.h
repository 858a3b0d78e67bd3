#pragma once

#include <type_traits>
#include <vector>

#include "kernels/kernels.h"

namespace mdgp {

// The kernel sets that this CPU and operating system can run, from the baseline to the widest.
std::vector<KernelSet const*> supported_kernels();

template <class P>
Kernels<P> const& kernels_for(KernelSet const& set) {
    if constexpr (std::is_same_v<P, Bits8>) return set.bits8;
    if constexpr (std::is_same_v<P, Bits16>) return set.bits16;
    if constexpr (std::is_same_v<P, Bits32>) return set.bits32;
    if constexpr (std::is_same_v<P, Bits64>) return set.bits64;
}

}  // namespace mdgp
