// The OrderedCuts procedures, isolating cuts, the randomized reductions and the public maxflow, at each
// capacity width, against a plain maxflow.
#include <stdexcept>

#include "oracles.hpp"
#include "orderedcuts/orderedcuts.hpp"

using namespace orderedcuts;
using Nodes = std::vector<NodeId>;

namespace {

std::int64_t cost_of(const tests::Graph& graph, const Cut<std::int64_t>& cut) {
  return graph.cost([&](int v) { return cut.side[v] != 0; });
}

void check_cut(const tests::Graph& graph, const Cut<std::int64_t>& cut, const Nodes& inside,
               const Nodes& outside) {
  std::vector<std::int64_t> terminal(graph.n, 0);
  for (const NodeId v : inside) terminal[v] = tests::kHuge;
  for (const NodeId v : outside) terminal[v] = -tests::kHuge;
  for (int v = 0; v < graph.n; ++v) CHECK(terminal[v] == 0 || (terminal[v] > 0) == (cut.side[v] != 0));
  CHECK(cut.value == cost_of(graph, cut));
  CHECK(cut.value == tests::cold_maxflow(graph, terminal));
}

void check_ordered_cuts(const tests::Graph& graph, const Nodes& order, OrderedCutsMethod method, int depth) {
  const auto cuts = ordered_cuts(graph.view(), order, {method, depth, {}});
  Nodes before{order[0]};
  for (std::size_t i = 1; i < order.size(); ++i) {
    const NodeId v = order[i];
    if (depth == 1 && cuts.owner[v] != v) {
      CHECK(std::count(before.begin() + 1, before.end(), cuts.owner[v]) == 1);
      continue;
    }
    CHECK(depth == 0 || cuts.parent[v] == order[0]);
    check_cut(graph, cuts.cut(v), {v}, before);
    before.push_back(v);
  }
}

void check_isolating_cuts(const tests::Graph& graph, const Nodes& terminals) {
  const auto cuts = isolating_cuts(graph.view(), terminals);
  for (const NodeId v : terminals) {
    Nodes others = terminals;
    others.erase(std::find(others.begin(), others.end(), v));
    check_cut(graph, cuts.cut(v), {v}, others);
  }
}

// A feasible flow whose value is a cut's cost proves both.
void check_flow(const tests::Graph& graph, MaxFlow<std::int64_t>& flow) {
  const std::vector<std::int64_t> flows = flow.edge_flows();
  std::vector<std::int64_t> outflow(graph.n, 0);
  for (std::size_t e = 0; e < graph.m(); ++e) {
    CHECK(std::abs(flows[e]) <= graph.weights[e]);
    outflow[graph.tails[e]] += flows[e];
    outflow[graph.heads[e]] -= flows[e];
  }
  const auto cut = flow.cut();
  std::int64_t value = 0;
  std::int64_t cost = cost_of(graph, cut);
  for (int v = 0; v < graph.n; ++v) {
    const std::int64_t source = flow.source_capacities()[v];
    const std::int64_t sink = flow.sink_capacities()[v];
    CHECK(-sink <= outflow[v] && outflow[v] <= source);
    value += std::min(source, sink + outflow[v]);
    cost += cut.side[v] != 0 ? sink : source;
  }
  CHECK(value == cost && cut.value == cost && flow.solve() == cost);
}

void check_warm_solves(const tests::Graph& graph, tests::Random& random) {
  MaxFlow flow(graph.view());
  const auto capacity = [&]() -> std::int64_t {
    if (random.one_in(2)) return 0;
    const std::int64_t weight = graph.weights[random.between(0, static_cast<int>(graph.m()) - 1)];
    return weight * random.between(1, 3);
  };
  for (int round = 0; round < 8; ++round) {
    for (int left = random.between(1, graph.n); left > 0; --left) {
      const int v = random.between(0, graph.n - 1);
      const std::int64_t from_source = capacity();
      flow.set_terminals(v, from_source, capacity());
    }
    static_cast<void>(flow.solve());
    if (random.one_in(2)) check_flow(graph, flow);
  }
}

// The first poll comes in the middle of building or solving, at a place that moves with the graph's size.
void check_cancelled_solves() {
  for (int n = 3000; n < 30000; n += n / 2) {
    tests::Random random(n);
    const tests::Graph graph = tests::random_graph(random, n);
    MaxFlow flow(graph.view());
    for (int v = 0; v < n; ++v) {
      const int from_source = random.between(0, 50);
      flow.set_terminals(v, from_source, random.between(0, 50));
    }
    CHECK(tests::throws<std::range_error>(
        [&] { flow.solve([](auto, auto) { throw std::range_error("stop"); }); }));
    check_flow(graph, flow);
  }
}

void check_errors() {
  tests::Graph graph;
  graph.n = 3;
  graph.add(0, 1, 1);
  const auto refuses = [](auto call) { return tests::throws<std::invalid_argument>(call); };
  CHECK(refuses([&] { return ordered_cuts(graph.view(), {0, 1}, {OrderedCutsMethod::kHalving, 2, {}}); }));
  CHECK(refuses([&] { return isolating_cuts(graph.view(), {0, 0}); }));
  CHECK(refuses([&] { return isolating_cuts(graph.view(), {0, 1}).cut(2); }));
  CHECK(refuses([&] { return min_cut(graph.view(), {0, 1}, {1}); }));
  CHECK(refuses([&] { return min_cut(graph.view(), {0}, {3}); }));
  CHECK(refuses([&] { MaxFlow(graph.view()).set_terminals(3, 1, 1); }));
  CHECK(refuses([&] { MaxFlow(graph.view()).set_terminals(0, 1, -1); }));
}

}  // namespace

int main(int argc, char** argv) {
  check_errors();
  check_cancelled_solves();
  for (std::uint64_t seed = 0; seed < tests::num_cases(argc, argv, 200); ++seed) {
    tests::Random random(seed);
    tests::Graph graph = tests::random_graph(random, random.between(2, seed % 4 == 0 ? 40 : 9));
    // The heaviest node's degree comes just under the limit of 32 bits, or well over it.
    std::int64_t heaviest = 1;
    for (int v = 0; v < graph.n; ++v)
      heaviest = std::max(heaviest, graph.cost([v](int u) { return u == v; }));
    const std::int64_t factor =
        seed % 3 == 0 ? 1 : ((std::int64_t{1} << (seed % 3 == 1 ? 30 : 52)) - 1) / heaviest;
    for (std::size_t e = 0; e < graph.m(); ++e)
      graph.weights[e] *= graph.tails[e] == graph.heads[e] ? 1 : factor;

    Nodes nodes = random.permutation(graph.n);
    if (random.one_in(2)) nodes.resize(random.between(2, graph.n));
    for (const auto method :
         {OrderedCutsMethod::kBalanced, OrderedCutsMethod::kHalving, OrderedCutsMethod::kParametric}) {
      for (const int depth : {0, 1}) check_ordered_cuts(graph, nodes, method, depth);
    }
    check_isolating_cuts(graph, nodes);
    for (const Method method : {Method::kLasVegas, Method::kLasVegasDepth1}) {
      CHECK(tests::is_cut_tree(graph, gomory_hu_tree(graph.view(), {method, 1, seed, {}})));
    }
    const auto middle = nodes.begin() + random.between(1, static_cast<int>(nodes.size()) - 1);
    const Nodes sources(nodes.begin(), middle);
    const Nodes sinks(middle, nodes.end());
    check_cut(graph, min_cut(graph.view(), sources, sinks), sources, sinks);
    if (graph.m() > 0) check_warm_solves(graph, random);
  }
}
