#pragma once

// A transportation problem as a flow, which successive shortest paths bring to its optimum. After a
// group's bounds have changed, a few more paths find the new optimum.

#include <queue>

#include "construction/transport.h"

namespace mdgp {

// Every item is always at the option that is cheapest with its place's price. Places that hold too
// many pass one on along a shortest path, and raise their prices to keep that true.
class Network {
public:
    Network(Transport const& problem, std::vector<double> const& prices);

    // Returns false if there is no way, if the meter runs out, or as soon as the cost is sure to
    // reach `limit`. The flow is then incomplete, but can be rolled back.
    bool balance(Meter& meter, double limit = HUGE_VAL);

    // The flow must then be balanced again.
    void set_bounds(int g, Interval bounds);

    // Changes from here on can be rolled back.
    void mark();
    void roll_back();

    // These speak of a balanced flow.
    Labels labels() const;
    double cost() const { return cost_; }
    int count(int g) const { return pipes_[outlets_[g]].flow; }
    int place_of(int item) const { return place(chosen_[item]); }
    // What one more place in the group would be worth. It is negative where a lower bound binds.
    double price(int g) const { return nodes_[g].price - nodes_[sink_].price; }

    double priced_cost(int item) const { return priced(chosen_[item]) - nodes_[sink_].price; }

    // Queues keep their outdated entries, so a network that is changed for long must be made anew.
    std::size_t entries() const { return entries_; }

private:
    template <class T>
    using LeastFirst = std::priority_queue<T, std::vector<T>, std::greater<>>;

    // A free connection: from a hub to its group, or from a group or a pool towards the sink.
    struct Pipe {
        int from, to;
        Interval bounds;
        int flow;
    };
    // An item could go from one option to another, for this much more. It may have gone since.
    struct Switch {
        double cost;
        int item;
        std::size_t from, to;

        bool operator>(Switch const& other) const {
            return std::pair(cost, to) > std::pair(other.cost, other.to);
        }
    };
    // The switches from one place to another. The cheapest is kept apart, to be read quickly.
    struct Edge {
        int to;
        Switch cheapest;  // Its item is −1 if there is none.
        LeastFirst<Switch> others;
    };
    struct Node {
        double price = 0;
        int excess = 0;
        std::vector<int> pipes;
        std::vector<Edge> edges;  // in the order of the places that they lead to

        // Of the present search.
        double distance = HUGE_VAL;
        int previous = 0, pipe = 0;  // it is −1 for a switch
        bool done = false;
    };
    // What was so at the mark.
    struct Journal {
        bool is_kept = false;
        double cost = 0;
        std::vector<double> prices;
        std::vector<std::pair<int, Pipe>> pipes;
        std::vector<std::pair<int, std::size_t>> options;
    };

    int place(std::size_t option) const { return problem_.options[option].place; }
    double priced(std::size_t k) const { return problem_.options[k].cost + nodes_[place(k)].price; }

    int connect(int from, int to, Interval bounds);
    void suit_flow_to_prices(int pipe, int wanted);
    void add_flow(int pipe, int more);
    void settle(int item, std::size_t option);
    Edge& edge(int from, int to);
    bool has_switch(Edge& edge);
    void reach(int from, int to, double cost, int pipe);
    void reach_from(int at);
    int nearest_lack(int source, double farthest);
    void pass_one_on(int source, int lack);
    void end_search(double longest);
    double dual_value() const;

    Transport const& problem_;
    int m_, first_pool_, sink_;
    std::vector<Node> nodes_;  // the groups, the hubs, the pools and the sink
    std::vector<Pipe> pipes_;
    std::vector<int> outlets_;  // each group's pipe towards the sink
    std::vector<std::size_t> chosen_;
    std::vector<int> reached_;
    std::vector<int> level_;  // reached at the present distance, and not yet visited
    std::vector<std::pair<double, int>> heap_;  // reached at greater distances
    int lack_ = -1;                             // the nearest node that lacks one, of those reached
    double farthest_ = 0;                       // No node further than this is of use.
    Journal journal_;
    double cost_ = 0;
    double least_cost_ = 0;  // of any balanced flow, as the prices show
    std::size_t entries_ = 0;
    Work work_ = 0;
};

}  // namespace mdgp
