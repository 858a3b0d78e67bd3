// Prints the labels of every trial, for tests/platforms to compare between builds.

#include <iostream>

#include "trials.h"

int main() {
    mdgp::KernelSet const& kernels = *mdgp::supported_kernels().back();
    std::cerr << "kernels: " << kernels.name << '\n';
    for (int number = 0; number < mdgp::Trial::count; ++number) {
        std::cout << "trial " << number << ':';
        for (int label : mdgp::Trial(number).solved(2, kernels)) std::cout << ' ' << label;
        std::cout << '\n';
    }
}
