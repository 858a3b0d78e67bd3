#pragma once

// This header is compiled once per instruction set, so it must define no function: the linker
// could hand baseline code the AVX2 copy.

#include <cstddef>

#include "model/precision.h"

namespace mdgp {

// A search state as the kernels see it. Every array is aligned and padded to `stride` entries.
template <class P>
struct StateView {
    int n, m;
    std::ptrdiff_t stride;
    typename P::Sum least;          // no stored distance is lower
    typename P::Distance const* d;  // n rows
    typename P::Sum* sums;          // m rows: sums[g][u] is the thesis's M[u][g]
    typename P::Sum* own;           // own[u] = sums[labels[u]][u]
    typename P::Sum* labels;        // as wide as a sum, so that both fill the same lanes
};

struct Pair {
    int v, u;
};

// Every instruction set gives the same results, bit for bit.
template <class P>
struct Kernels {
    using View = StateView<P> const&;

    // Equation 4.3: bring `sums` and `own` up to date with `labels`, after...
    void (*join)(View, int u, int g);             // u joined g
    void (*leave)(View, int u, int g);            // u left g
    void (*move)(View, int u, int from, int to);  // u changed groups
    void (*swap)(View, int u, int v);             // u and v traded groups

    // The first swap in Algorithm 8's order, from `start` on and with v below `end`, that gains or
    // loses less than slack[v]. When there is none, v is `end`. A slack is at most half a Sum's
    // range, and null stands for zeros.
    Pair (*first_swap)(View, Pair start, int end, typename P::Sum const* slack);
};

// A grouping whose sizes may stray from their targets at a price; see anneal/relaxed_anneal.h.
struct RelaxedView {
    // Taken off an element's sum in its own group, which makes that the least of its sums.
    static constexpr int home = 1 << 14;

    int n, m;
    std::ptrdiff_t stride;
    std::int8_t const* d;
    std::int16_t* sums;  // m rows of M, each less its group's price
    std::int16_t *labels, *best_labels;
    std::int16_t* tabu;  // the sweeps that each element must still sit out
    int* excess;         // each group's size less its target
    int* price;          // of a place in each group
    int price_step;      // what each new member adds to the price
    int tenure;
    int misplaced;  // the sum of the positive excesses
    Value value, best_value;
    std::int64_t moves;
};

// One batch of at most `most` points, to go to as many groups; see large/batches.h.
struct Batch {
    static constexpr int most = 128;

    int count, columns;
    float const* points;  // `count` rows of `columns`
    float const* sums;    // `columns` rows of `most`: a column for each group
    int* point_of;        // the answer: the point that each group takes
};

struct KernelSet {
    char const* name;
    Kernels<Bits8> bits8;
    Kernels<Bits16> bits16;
    Kernels<Bits32> bits32;
    Kernels<Bits64> bits64;

    // Moves each element u that is not tabu to its best other group, if that loses under noise[u].
    void (*relaxed_sweep)(RelaxedView&, std::int16_t const* noise);
    void (*reprice)(RelaxedView&, int g, int price);

    // Minimises the sum of point · sum over the pairs. Returns the number of steps taken.
    int (*assign)(Batch const&);
};

extern KernelSet const baseline_kernels, avx2_kernels, avx512_kernels;

}  // namespace mdgp
