#include <doctest.h>

#include "instances/pair_reader.h"

using namespace mdgp;

TEST_CASE("chunks may be cut anywhere, even within a CRLF") {
    std::string_view const text = "0 1 1.5\r\n\r\n0\t2\t-2e1\r2 1 7\r\n0 1 9";
    for (std::size_t size = 1; size <= text.size(); ++size) {
        std::vector<double> d(9);
        PairReader reader(d.data(), 3, 1);
        for (std::size_t at = 0; at < text.size(); at += size) reader.feed(text.substr(at, size));
        CHECK(d == std::vector<double>{0, 1.5, -20, 0, 0, 7, 0, 0, 0});
        CHECK_THROWS_WITH(
            reader.finish(),
            "line 6: the pair 0 1 is given twice, as 1.5 and now as 9; keep one of them");
    }
}
