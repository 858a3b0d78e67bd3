#include "instances/pair_reader.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <locale>
#include <optional>
#include <sstream>

#include "model/distances.h"

namespace mdgp {
namespace {

constexpr std::size_t longest_line = 4096;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_gap(char c) { return c == ' ' || c == '\t' || c == ';' || c == '"' || c == '\x1A'; }

// Safe to print, whatever the file holds.
std::string quoted(std::string_view text) {
    std::string shown(text.substr(0, 40));
    for (char& c : shown) c = c == '\t' ? ' ' : c < ' ' || c > '~' ? '?' : c;
    return "'" + shown + (text.size() > 40 ? "...'" : "'");
}

std::string shown(double value) {
    std::ostringstream out;
    out.imbue(std::locale::classic());
    out.precision(15);
    out << value;
    return out.str();
}

std::optional<double> number(std::string_view text) {
    if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
    double value = 0;
#if defined(__cpp_lib_to_chars)
    auto const [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return {};
#else
    std::istringstream in{std::string(text)};
    in.imbue(std::locale::classic());
    if (!(in >> value) || !in.eof()) return {};
#endif
    return value;
}

// Keeps the first three fields, and returns how many there are.
template <class IsGap>
int split(std::string_view line, std::string_view (&fields)[3], IsGap gap) {
    int count = 0;
    for (std::size_t at = 0;; ++count) {
        while (at < line.size() && gap(line[at])) ++at;
        if (at == line.size() || line[at] == '#') return count;
        std::size_t const start = at;
        while (at < line.size() && !gap(line[at])) ++at;
        if (count < 3) fields[count] = std::string_view(line.data() + start, at - start);
    }
}

}  // namespace

PairReader::PairReader(double* matrix, int n, std::int64_t lines_read)
    : matrix_(matrix), n_(n), line_(lines_read), seen_(n) {}

void PairReader::fail(std::string const& what) const {
    throw FormatError("line " + std::to_string(line_) + ": " + what);
}

int PairReader::element(std::string_view field) const {
    auto const value = number(field);
    if (!value || *value != std::floor(*value))
        fail(quoted(field) + " is not an element number; write each line as 'i j distance'");
    if (*value < 0 || *value >= n_)
        fail("element " + shown(*value) + " is out of range; the header's " + std::to_string(n_) +
             " elements are numbered from 0 to " + std::to_string(n_ - 1));
    return int(*value);
}

double PairReader::distance(std::string_view field) const {
    auto const value = number(field);
    if (!value && field.find(',') != field.npos)
        fail("the comma in " + quoted(field) +
             " could mark decimals or thousands; write distances like 1234.5");
    if (!value || !(std::abs(*value) <= largest_distance))
        fail("the distance " + quoted(field) + " is not a finite number; write it like 1234.5");
    return *value;
}

void PairReader::read_line(std::string_view line) {
    ++line_;
    std::string_view fields[3];
    int count = split(line, fields, [](char c) { return is_gap(c); });
    // Commas separate fields only where gaps do not, so "0 1,5" is not taken for three.
    if (count > 0 && (count == 1 || fields[0].back() == ','))
        count = split(line, fields, [](char c) { return is_gap(c) || c == ','; });
    if (count == 0) return;
    if (count != 3)
        fail("expected 'i j distance', but found " + quoted(line) +
             (count < 3 ? "; if the file is truncated, copy it again" : "; give one pair a line"));
    int const i = element(fields[0]), j = element(fields[1]);
    record(i, j, distance(fields[2]));
}

// Nearly every line is digits, two single gaps and perhaps a point. Reading those in one pass
// halves the time, and one exact division rounds as a full parser does. Returns the length with the
// line end, or 0 to leave the line to `read_line`.
std::size_t PairReader::read_plain_line(std::string_view text) {
    if (text.size() < 64) return 0;
    char const* at = text.data();
    auto const digits = [&](std::int64_t& value, int most) {
        char const* const first = at;
        for (; is_digit(*at) && at - first < most; ++at) value = value * 10 + (*at - '0');
        return int(at - first);
    };
    std::int64_t i = 0, j = 0, mantissa = 0, scale = 1;
    if (!digits(i, 9) || !is_gap(*at++) || !digits(j, 9) || !is_gap(*at++)) return 0;
    if (!digits(mantissa, 8) || i >= n_ || j >= n_) return 0;
    if (*at == '.') {
        ++at;
        for (int places = digits(mantissa, 7); places > 0; --places) scale *= 10;
    }
    at += *at == '\r';
    if (*at++ != '\n') return 0;
    ++line_;
    record(int(i), int(j), scale > 1 ? double(mantissa) / double(scale) : double(mantissa));
    return std::size_t(at - text.data());
}

void PairReader::record(int i, int j, double value) {
    if (i == j) return;
    int const u = std::min(i, j), v = std::max(i, j);
    double& entry = matrix_[std::size_t(u) * n_ + v];
    if (seen_[u].empty()) seen_[u].resize(n_);
    if (!seen_[u][v])
        seen_[u][v] = true, entry = value, ++pairs_;
    else if (entry != value)
        fail("the pair " + std::to_string(i) + " " + std::to_string(j) + " is given twice, as " +
             shown(entry) + " and now as " + shown(value) + "; keep one of them");
}

void PairReader::feed(std::string_view chunk) {
    std::size_t start = 0;
    for (std::size_t at = 0; at < chunk.size(); ++at) {
        if (at == start && unfinished_.empty()) {
            while (std::size_t const length = read_plain_line(chunk.substr(start))) start += length;
            at = start;
            if (at == chunk.size()) break;
        }
        char const c = chunk[at];
        if (c != '\n' && c != '\r') continue;
        std::string_view const line = chunk.substr(start, at - start);
        bool const second_half = c == '\n' && (at ? chunk[at - 1] == '\r' : after_return_);
        start = at + 1;
        if (second_half) continue;
        read_line(unfinished_.empty() ? line : std::string_view(unfinished_.append(line)));
        unfinished_.clear();
    }
    if (!chunk.empty()) after_return_ = chunk.back() == '\r';
    unfinished_.append(chunk.substr(start));
    if (unfinished_.size() > longest_line)
        ++line_, fail(quoted(unfinished_) + " is too long; write each line as 'i j distance'");
}

void PairReader::finish() {
    if (!unfinished_.empty()) read_line(unfinished_);
    if (std::int64_t const missing = pairs_among(n_) - pairs_) {
        int u = 0, v = 1;
        while (!seen_[u].empty() && seen_[u][v])
            if (++v == n_) ++u, v = u + 1;
        fail("the file ends with " + std::to_string(missing) + " of its " +
             std::to_string(pairs_among(n_)) + " pairs missing, the first being " +
             std::to_string(u) + " " + std::to_string(v) +
             "; list every pair or, if the file is truncated, copy it again");
    }
    for_each_pair(n_, [&](int u, int v) {
        matrix_[std::size_t(v) * n_ + u] = matrix_[std::size_t(u) * n_ + v];
    });
}

}  // namespace mdgp
