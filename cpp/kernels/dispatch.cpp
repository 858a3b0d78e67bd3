#include "kernels/dispatch.h"

#if defined(MDGP_X86_KERNELS)
#include <cpuid.h>
#endif

namespace mdgp {

std::vector<KernelSet const*> supported_kernels() {
    std::vector<KernelSet const*> sets{&baseline_kernels};
#if defined(MDGP_X86_KERNELS)
    auto const has = [](unsigned word, unsigned bits) { return (word & bits) == bits; };
    unsigned a = 0, b = 0, c = 0, d = 0;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !has(c, bit_OSXSAVE | bit_AVX)) return sets;
    // The registers that the operating system saves when it switches threads.
    unsigned saved = 0;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if (!__get_cpuid_count(7, 0, &a, &b, &c, &d)) return sets;
    if (!has(saved, 0x06) || !has(b, bit_AVX2 | bit_BMI)) return sets;
    sets.push_back(&avx2_kernels);
    if (has(saved, 0xE6) && has(b, bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL))
        sets.push_back(&avx512_kernels);
#endif
    return sets;
}

}  // namespace mdgp
