#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace mdgp {

// The text is not a whole, consistent list of pairs. The message names the line and the remedy.
struct FormatError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// Reads the `i j d` lines of a benchmark file, in chunks that may be cut anywhere.
class PairReader {
public:
    // `matrix` is n × n and zeroed. `lines_read` counts the lines before the first chunk.
    PairReader(double* matrix, int n, std::int64_t lines_read);

    void feed(std::string_view chunk);

    // Checks that no pair is missing, and fills the lower triangle.
    void finish();

private:
    void read_line(std::string_view line);
    std::size_t read_plain_line(std::string_view text);
    void record(int i, int j, double value);
    int element(std::string_view field) const;
    double distance(std::string_view field) const;
    [[noreturn]] void fail(std::string const& what) const;

    double* matrix_;
    int n_;
    std::int64_t line_, pairs_ = 0;
    std::vector<std::vector<bool>> seen_;  // a row is allocated when the file first names it
    std::string unfinished_;               // the start of a line that the last chunk cut
    bool after_return_ = false;            // the last chunk ended in CR, so an LF ends no line
};

}  // namespace mdgp
