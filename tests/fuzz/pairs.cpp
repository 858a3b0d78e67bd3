// Read whole, a text takes the fast path; in small chunks, it never does. Both must agree.

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "instances/pair_reader.h"

namespace {

std::pair<std::vector<double>, std::string> read(std::string_view text, int n, std::size_t chunk) {
    std::vector<double> matrix(n * n);
    mdgp::PairReader reader(matrix.data(), n, 1);
    try {
        for (std::size_t at = 0; at < text.size(); at += chunk) reader.feed(text.substr(at, chunk));
        reader.finish();
    } catch (mdgp::FormatError const& error) {
        return {matrix, error.what()};
    }
    return {matrix, ""};
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
    if (size < 2) return 0;
    int const n = 1 + data[0] % 12;
    std::string_view const text(reinterpret_cast<char const*>(data) + 2, size - 2);
    auto const whole = read(text, n, size);
    auto const printable = [](char c) { return c >= ' ' && c <= '~'; };
    if (whole != read(text, n, 1 + data[1] % 63)) std::abort();
    if (!std::all_of(whole.second.begin(), whole.second.end(), printable)) std::abort();
    return 0;
}
