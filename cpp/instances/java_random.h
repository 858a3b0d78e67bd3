#pragma once

#include <cstdint>

namespace mdgp {

// The 48-bit linear congruential generator that java.util.Random specifies. The published
// benchmark instances were drawn from it.
class JavaRandom {
public:
    explicit JavaRandom(std::uint64_t state) : state_(state) {}

    std::int32_t next_int(std::int32_t bound) {
        std::uint32_t const limit = std::uint32_t(bound);
        if ((limit & (limit - 1)) == 0) return std::int32_t(std::uint64_t(bits(31)) * limit >> 31);
        for (;;) {
            std::uint32_t const draw = bits(31), value = draw % limit;
            if (draw - value + limit <= 1u << 31) return std::int32_t(value);
        }
    }

    double next_double() {
        double const high = bits(26);
        return (high * 0x1p27 + bits(27)) * 0x1p-53;
    }

    float next_float() { return float(bits(24)) * 0x1p-24f; }

private:
    std::uint32_t bits(int count) {
        state_ = (state_ * 0x5DEECE66D + 11) & 0xFFFFFFFFFFFF;
        return std::uint32_t(state_ >> (48 - count));
    }

    std::uint64_t state_;
};

}  // namespace mdgp
