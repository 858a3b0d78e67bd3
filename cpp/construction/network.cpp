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
        work_ += 60;
        if (place(k) == place(option)) continue;
        double const more = problem_.options[k].cost - problem_.options[option].cost;
        Switch offered{more, item, option, k};
        Edge& own = edge(place(option), place(k));
        if (own.cheapest.item < 0 || own.cheapest > offered) std::swap(own.cheapest, offered);
        if (offered.item < 0) continue;
        own.others.push(offered);
        ++entries_;
    }
}

Network::Edge& Network::edge(int from, int to) {
    std::vector<Edge>& edges = nodes_[from].edges;
    auto const found = std::partition_point(edges.begin(), edges.end(),
                                            [to](Edge const& each) { return each.to < to; });
    if (found != edges.end() && found->to == to) return *found;
    return *edges.insert(found, {to, {0, -1, 0, 0}, {}});
}

// Drops the switches of items that have gone since.
bool Network::has_switch(Edge& own) {
    while (own.cheapest.item >= 0 && chosen_[own.cheapest.item] != own.cheapest.from) {
        own.cheapest.item = -1;
        if (own.others.empty()) break;
        own.cheapest = own.others.top();
        own.others.pop();
        work_ += 50;
    }
    return own.cheapest.item >= 0;
}

bool Network::balance(Meter& meter, double limit) {
    least_cost_ = dual_value();
    work_ += 2 * Work(sink_);
    for (int source = 0; source <= sink_; ++source) {
        while (nodes_[source].excess > 0) {
            // All that the source has too many must go at least as far as the first.
            double const farthest = (limit - least_cost_) / nodes_[source].excess;
            int const lack = farthest > 0 ? nearest_lack(source, farthest) : -1;
            end_search(lack >= 0 ? nodes_[lack].distance : 0);
            if (lack >= 0) pass_one_on(source, lack);
            if (!meter.spend(std::exchange(work_, 0)) || lack < 0) return false;
        }
    }
    return cost_ < limit;
}

// The value of the dual program at the present prices. No balanced flow costs less.
double Network::dual_value() const {
    double least = cost_;
    for (Node const& node : nodes_) least += node.excess * (node.price - nodes_[sink_].price);
    return least;
}

// Most steps cost nothing at the present prices, so those pass by the heap.
inline void Network::reach(int from, int to, double cost, int pipe) {
    Node const& start = nodes_[from];
    Node& end = nodes_[to];
    double const distance = start.distance + std::max(0.0, cost + end.price - start.price);
    if (distance >= std::min(end.distance, farthest_)) return;
    if (end.distance == HUGE_VAL) reached_.push_back(to);
    end.distance = distance;
    end.previous = from;
    end.pipe = pipe;
    work_ += 15;
    if (end.excess < 0) {
        lack_ = to;
        farthest_ = distance;
    } else if (distance == start.distance) {
        level_.push_back(to);
    } else {
        heap_.emplace_back(distance, to);
        std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
    }
}

void Network::reach_from(int at) {
    Node& node = nodes_[at];
    work_ += 40 + 6 * Work(node.pipes.size()) + 8 * Work(node.edges.size());
    for (int number : node.pipes) {
        Pipe const& pipe = pipes_[number];
        if (pipe.from == at && pipe.flow < pipe.bounds.most) reach(at, pipe.to, 0, number);
        if (pipe.to == at && pipe.flow > pipe.bounds.least) reach(at, pipe.from, 0, number);
    }
    for (Edge& own : node.edges)
        if (has_switch(own)) reach(at, own.to, own.cheapest.cost, -1);
}

// Dijkstra's search, up to the first node that lacks one; or −1 if none is nearer than `farthest`.
int Network::nearest_lack(int source, double farthest) {
    lack_ = -1;
    farthest_ = farthest;
    nodes_[source].distance = 0;
    reached_.push_back(source);
    level_.assign(1, source);
    heap_.clear();
    for (std::size_t next = 0; next < level_.size() || !heap_.empty(); ++next) {
        if (next == level_.size()) {
            std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
            level_.push_back(heap_.back().second);
            heap_.pop_back();
            work_ += 50;
        }
        int const at = level_[next];
        if (std::exchange(nodes_[at].done, true)) continue;
        if (nodes_[at].distance >= farthest_) break;
        reach_from(at);
    }
    return lack_;
}

void Network::pass_one_on(int source, int lack) {
    for (int at = lack; at != source; at = nodes_[at].previous) {
        if (int const number = nodes_[at].pipe; number >= 0) {
            add_flow(number, pipes_[number].to == at ? 1 : -1);
            continue;
        }
        Switch const made = edge(nodes_[at].previous, at).cheapest;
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
        double const rise = std::max(0.0, longest - node.distance);
        node.price += rise;
        least_cost_ += node.excess * rise;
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
