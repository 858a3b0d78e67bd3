#include "construction/network.h"

#include <utility>

namespace mdgp {

Network::Network(Transport const& problem, std::vector<double> const& prices)
    : problem_(problem),
      m_(int(problem.sizes.size())),
      first_pool_(m_ + int(problem.hubs.size())),
      sink_(first_pool_ + int(problem.pool_sizes.size())),
      nodes_(sink_ + 1),
      chosen_(problem.ends.size()) {
    for (int g = 0; g < m_; ++g) nodes_[g].price = prices[g];
    for (int hub = m_; hub < first_pool_; ++hub) {
        nodes_[hub].price = HUGE_VAL;
        for (int g : problem.hubs[hub - m_]) {
            nodes_[hub].price = std::min(nodes_[hub].price, prices[g]);
            connect(hub, g, {0, Interval::unbounded});
        }
    }
    for (int item = 0; item < int(chosen_.size()); ++item) {
        std::size_t best = problem.first_option(item);
        for (std::size_t k = best + 1; k < problem.ends[item]; ++k)
            if (priced(k) < priced(best)) best = k;
        settle(item, best);
        cost_ += problem.options[best].cost;
        ++nodes_[place(best)].excess;
        --nodes_[sink_].excess;
    }
    for (int g = 0; g < m_; ++g) {
        int const next = problem.pools.empty() ? sink_ : first_pool_ + problem.pools[g];
        outlets_.push_back(connect(g, next, problem.sizes[g]));
        suit_flow_to_prices(outlets_[g], nodes_[g].excess);
    }
    for (int pool = first_pool_; pool < sink_; ++pool) {
        int const pipe = connect(pool, sink_, problem.pool_sizes[pool - first_pool_]);
        suit_flow_to_prices(pipe, nodes_[pool].excess);
    }
}

int Network::connect(int from, int to, Interval bounds) {
    int const number = int(pipes_.size());
    for (int end : {from, to}) nodes_[end].pipes.push_back(number);
    pipes_.push_back({from, to, bounds, 0});
    return number;
}

// A pipe that leads to a lower price must be full, and one that leads to a higher price must carry
// its least. Only between equal prices is the flow free.
void Network::suit_flow_to_prices(int number, int wanted) {
    Pipe const& pipe = pipes_[number];
    double const fall = nodes_[pipe.from].price - nodes_[pipe.to].price;
    int flow = std::clamp(wanted, pipe.bounds.least, pipe.bounds.most);
    if (fall > 0) flow = pipe.bounds.most;
    if (fall < 0) flow = pipe.bounds.least;
    nodes_[pipe.from].excess -= flow - pipe.flow;
    nodes_[pipe.to].excess += flow - pipe.flow;
    add_flow(number, flow - pipe.flow);
}

void Network::add_flow(int number, int more) {
    if (journal_.is_kept) journal_.pipes.emplace_back(number, pipes_[number]);
    pipes_[number].flow += more;
}

void Network::set_bounds(int g, Interval bounds) {
    int const number = outlets_[g];
    if (journal_.is_kept) journal_.pipes.emplace_back(number, pipes_[number]);
    pipes_[number].bounds = bounds;
    suit_flow_to_prices(number, pipes_[number].flow);
}

void Network::settle(int item, std::size_t option) {
    chosen_[item] = option;
    for (std::size_t k = problem_.first_option(item); k < problem_.ends[item]; ++k) {
        work_ += 30;
        if (place(k) == place(option)) continue;
        double const more = problem_.options[k].cost - problem_.options[option].cost;
        nodes_[place(option)].switches[place(k)].push({more, item, option, k});
        ++entries_;
    }
}

bool Network::balance(Meter& meter, double limit) {
    for (int source = 0; source <= sink_; ++source) {
        while (nodes_[source].excess > 0) {
            if (limit < HUGE_VAL) {
                work_ += 2 * Work(sink_);
                if (least_cost() >= limit) return false;
            }
            int const lack = nearest_lack(source);
            if (lack >= 0) pass_one_on(source, lack);
            end_search(lack >= 0 ? nodes_[lack].distance : 0);
            if (!meter.spend(std::exchange(work_, 0)) || lack < 0) return false;
        }
    }
    return cost_ < limit;
}

// The value of the dual program at the present prices. No balanced flow costs less.
double Network::least_cost() const {
    double least = cost_;
    for (Node const& node : nodes_) least += node.excess * (node.price - nodes_[sink_].price);
    return least;
}

// Dijkstra's search, up to the first node that lacks one; or −1.
int Network::nearest_lack(int source) {
    LeastFirst<std::pair<double, int>> queue;
    auto const reach = [&](int from, int to, double cost, int pipe) {
        Node& start = nodes_[from];
        Node& end = nodes_[to];
        double const distance = start.distance + std::max(0.0, cost + end.price - start.price);
        work_ += 10;
        if (distance >= end.distance) return;
        if (end.distance == HUGE_VAL) reached_.push_back(to);
        end.distance = distance;
        end.previous = from;
        end.pipe = pipe;
        queue.emplace(distance, to);
        work_ += 30;
    };
    nodes_[source].distance = 0;
    reached_.push_back(source);
    queue.emplace(0, source);
    while (!queue.empty()) {
        int const at = queue.top().second;
        queue.pop();
        if (std::exchange(nodes_[at].done, true)) continue;
        if (nodes_[at].excess < 0) return at;
        for (int number : nodes_[at].pipes) {
            Pipe const& pipe = pipes_[number];
            if (pipe.from == at && pipe.flow < pipe.bounds.most) reach(at, pipe.to, 0, number);
            if (pipe.to == at && pipe.flow > pipe.bounds.least) reach(at, pipe.from, 0, number);
        }
        for (auto& [to, waiting] : nodes_[at].switches) {
            while (!waiting.empty() && chosen_[waiting.top().item] != waiting.top().from) {
                waiting.pop();
                work_ += 50;
            }
            if (!waiting.empty()) reach(at, to, waiting.top().cost, -1);
        }
    }
    return -1;
}

void Network::pass_one_on(int source, int lack) {
    for (int at = lack; at != source; at = nodes_[at].previous) {
        if (int const number = nodes_[at].pipe; number >= 0) {
            add_flow(number, pipes_[number].to == at ? 1 : -1);
            continue;
        }
        Switch const made = nodes_[nodes_[at].previous].switches[at].top();
        if (journal_.is_kept) journal_.options.emplace_back(made.item, made.from);
        settle(made.item, made.to);
        cost_ += made.cost;
    }
    --nodes_[source].excess;
    ++nodes_[lack].excess;
}

void Network::end_search(double longest) {
    for (int at : reached_) {
        Node& node = nodes_[at];
        node.price += std::max(0.0, longest - node.distance);
        node.distance = HUGE_VAL;
        node.done = false;
    }
    reached_.clear();
}

void Network::mark() {
    journal_.is_kept = true;
    journal_.cost = cost_;
    journal_.pipes.clear();
    journal_.options.clear();
    journal_.prices.clear();
    for (Node const& node : nodes_) journal_.prices.push_back(node.price);
    work_ += 2 * Work(sink_);
}

void Network::roll_back() {
    for (auto entry = journal_.pipes.rbegin(); entry != journal_.pipes.rend(); ++entry)
        pipes_[entry->first] = entry->second;
    for (auto entry = journal_.options.rbegin(); entry != journal_.options.rend(); ++entry)
        settle(entry->first, entry->second);
    journal_.pipes.clear();
    journal_.options.clear();
    for (int at = 0; at <= sink_; ++at) {
        nodes_[at].price = journal_.prices[at];
        nodes_[at].excess = 0;
    }
    cost_ = journal_.cost;
    work_ += 2 * Work(sink_);
}

Labels Network::labels() const {
    Groups offered(first_pool_);
    for (Pipe const& pipe : pipes_)
        if (pipe.to < m_) offered[pipe.from].insert(offered[pipe.from].end(), pipe.flow, pipe.to);
    Labels found;
    for (std::size_t option : chosen_) {
        int const at = place(option);
        found.push_back(at < m_ ? at : offered[at].back());
        if (at >= m_) offered[at].pop_back();
    }
    return found;
}

}  // namespace mdgp
