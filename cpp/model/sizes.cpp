#include "model/sizes.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace mdgp {

Sizes::Sizes(int n, std::vector<int> lower, std::vector<int> upper)
    : n_(n), lower_(std::move(lower)), upper_(std::move(upper)) {
    if (n < 1 || lower_.empty() || lower_.size() != upper_.size())
        throw std::invalid_argument("sizes need an element, a group, and two bounds for each");
    auto const least = std::accumulate(lower_.begin(), lower_.end(), std::int64_t(0));
    auto const most = std::accumulate(upper_.begin(), upper_.end(), std::int64_t(0));
    if (n < least || n > most) throw std::invalid_argument("the bounds do not admit n elements");
    int slack_groups = 0;
    for (int g = 0; g < m(); ++g) {
        if (lower_[g] < 0 || lower_[g] > upper_[g])
            throw std::invalid_argument("a lower bound is negative or above its upper bound");
        largest_ = std::max(largest_, std::min(upper_[g], int(n - least) + lower_[g]));
        slack_groups += lower_[g] < upper_[g];
    }
    free_ = least < n && n < most && slack_groups > 1;
}

bool Sizes::admit(Labels const& labels) const {
    if (int(labels.size()) != n_) return false;
    std::vector<int> count(m());
    for (int g : labels) {
        if (g < 0 || g >= m()) return false;
        ++count[g];
    }
    for (int g = 0; g < m(); ++g)
        if (count[g] < lower_[g] || count[g] > upper_[g]) return false;
    return true;
}

}  // namespace mdgp
