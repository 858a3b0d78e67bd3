#pragma once

// Algorithm 8 as the thesis prints it, M rebuilt on each call. The fast descent is held against it.

#include <algorithm>
#include <vector>

#include "model/distances.h"
#include "model/sizes.h"

namespace mdgp {

// Calls moved(labels) after each move.
template <class Moved>
void plain_descent(Distances d, Sizes const& sizes, Labels& s, Moved moved) {
    int const n = sizes.n(), m = sizes.m();
    std::vector<std::vector<double>> M(n, std::vector<double>(m));
    std::vector<int> c(m);
    for (int i = 0; i < n; ++i) {
        ++c[s[i]];
        for (int j = 0; j < n; ++j) M[i][s[j]] += d.row(i)[j];
    }
    auto const move = [&](int v, int g) {
        int const h = s[v];
        for (int j = 0; j < n; ++j) M[j][h] -= d.row(v)[j], M[j][g] += d.row(v)[j];
        --c[h], ++c[g], s[v] = g;
    };
    for (bool improved = true; improved;) {
        improved = false;
        for (int v = 0; v < n; ++v)
            for (int g = 0; g < m; ++g)
                if (s[v] != g && c[s[v]] > sizes.lower(s[v]) && c[g] < sizes.upper(g) &&
                    M[v][g] - M[v][s[v]] > 0)
                    move(v, g), moved(s), improved = true;
        for (int v = 0; v < n - 1; ++v)
            for (int u = v + 1; u < n; ++u) {
                int const h = s[v], g = s[u];
                if (h != g && M[v][g] - M[v][h] + M[u][h] - M[u][g] - 2 * d.row(v)[u] > 0)
                    move(v, g), move(u, h), moved(s), improved = true;
            }
    }
}

}  // namespace mdgp
