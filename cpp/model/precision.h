#pragma once

#include <cstdint>

namespace mdgp {

// The integer types that hold one distance and one entry of M. Narrower ones put more elements in
// a vector and more of the matrix in the cache.
template <class DistanceType, class SumType>
struct Precision {
    using Distance = DistanceType;
    using Sum = SumType;
};

using Bits8 = Precision<std::int8_t, std::int16_t>;
using Bits16 = Precision<std::int16_t, std::int32_t>;
using Bits32 = Precision<std::int32_t, std::int32_t>;
using Bits64 = Precision<std::int64_t, std::int64_t>;

// Objective values and gains, in fixed point.
using Value = std::int64_t;

// Rows are padded to a multiple of this many entries, which is whole vectors of any type.
inline constexpr int row_padding = 32;

}  // namespace mdgp
