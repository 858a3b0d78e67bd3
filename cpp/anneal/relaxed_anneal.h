#pragma once

// Annealing by single inserts, with the sizes relaxed to a penalty.
//
// A swap needs two elements that both want to move, between the same two groups. An insert needs
// one, so chains of them find far more, and each is one vector pass. A group that is e above its
// target pays μ·e² + λ·e: μ rises until the sizes are met, and λ follows each group's excess, as in
// an augmented Lagrangian. An element that has moved sits out a few sweeps, because otherwise most
// moves only undo the one before.
//
// It suits matrices without much structure. Between points in a few dimensions, one insert upsets
// two groups by far more than the temperature; swap_anneal.h is for those.

#include "anneal/coarse.h"
#include "kernels/kernels.h"
#include "search/span.h"

namespace mdgp {

// Groups are labelled in 16 bits, and a row's squares are summed in 32.
inline bool can_relax(Sizes const& sizes) { return sizes.m() < 30'000 && sizes.n() < 100'000; }

// The work of a typical sweep.
Work relaxed_sweep_work(int n, int m);

// Returns labels with the sizes of `start`, however soon the span ends. `heat` is 1 for a full
// anneal, and less to keep more of `start`.
Labels relaxed_anneal(Coarse const& coarse, Labels const& start, int m, double heat,
                      KernelSet const& kernels, Random& random, Span const& span);

}  // namespace mdgp
