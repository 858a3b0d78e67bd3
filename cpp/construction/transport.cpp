#include "construction/transport.h"

#include "construction/network.h"

namespace mdgp {

std::optional<Labels> transport(Transport const& problem, std::vector<double>& prices,
                                Meter& meter) {
    Network network(problem, prices);
    if (!meter.spend(40 * Work(problem.options.size())) || !network.balance(meter)) return {};
    for (int g = 0; g < int(prices.size()); ++g) prices[g] = network.price(g);
    return network.labels();
}

}  // namespace mdgp
