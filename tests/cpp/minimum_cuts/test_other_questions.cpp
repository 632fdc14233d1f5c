// The cheapest cuts, all cuts between two nodes, terminal trees and clusters, on forced routes, against plain
// flows.
#include <algorithm>
#include <set>

#include "api/with_tuning.hpp"
#include "oracles.hpp"
#include "orderedcuts/orderedcuts.hpp"
#include "routes.hpp"

using namespace orderedcuts;
using Side = std::vector<std::uint8_t>;

namespace {

std::int64_t cost_of(const tests::Graph& graph, const Side& side) {
  return graph.cost([&](int v) { return side[v] != 0; });
}

std::int64_t flow_between(const tests::Graph& graph, int s, int t) {
  std::vector<std::int64_t> terminal(graph.n, 0);
  terminal[s] = tests::kHuge;
  terminal[t] = -tests::kHuge;
  return tests::cold_maxflow(graph, terminal);
}

// Cycles that differ in a few places share many minimum cuts.
tests::Graph union_of_cycles(tests::Random& random, int n) {
  tests::Graph graph;
  graph.n = n;
  std::vector<std::int32_t> order = random.permutation(n);
  for (int cycle = random.between(1, 4); cycle > 0; --cycle) {
    const int weight = random.between(1, 2);
    for (int i = 0; i < n; ++i) graph.add(order[i], order[(i + 1) % n], weight);
    for (int change = random.between(0, n / 3); change > 0; --change) {
      const int first = random.between(0, n - 1);
      std::reverse(order.begin() + first, order.begin() + random.between(first, std::min(n, first + 8)));
    }
  }
  return graph;
}

// Its largest degree only just fits 32 bits, which those of contracted nodes then do not.
tests::Graph scaled_up(tests::Graph graph) {
  std::int64_t largest = 1;
  for (int v = 0; v < graph.n; ++v) largest = std::max(largest, graph.cost([=](int u) { return u == v; }));
  for (std::int64_t& weight : graph.weights) weight *= ((1 << 30) - 1) / largest;
  return graph;
}

// Each cheapest cut parts node 0 from some node t, so the two listings check each other. Small graphs get
// brute force too.
void check_cheapest_cuts(const tests::Graph& graph, const detail::Tuning& tuning) {
  std::int64_t least = tests::kHuge;
  for (int t = 1; t < graph.n; ++t) least = std::min(least, flow_between(graph, 0, t));
  const MinCut<std::int64_t> cut = detail::global_min_cut_with(graph.view(), {}, tuning);
  const auto size = std::count(cut.side.begin(), cut.side.end(), 1);
  CHECK(cut.value == least && cost_of(graph, cut.side) == least && size > 0 && 2 * size <= graph.n);
  if (least == 0 && graph.n > 8) return;

  std::set<Side> expected;
  for (int t = 1; t < graph.n; ++t) {
    MinCuts<std::int64_t> between = min_cuts(graph.view(), {0}, {t});
    while (between.value() == least) {
      const auto next = between.next();
      if (!next) break;
      CHECK(cost_of(graph, next->side) == least);
      expected.insert(next->side);
    }
  }
  if (graph.n <= 10) {
    std::size_t count = 0;
    for (int mask = 1; mask < (1 << graph.n) - 1; mask += 2)
      count += graph.cost([=](int v) { return mask >> v & 1; }) == least;
    CHECK(count == expected.size());
  }
  const GlobalMinCuts<std::int64_t> cuts = global_min_cuts(graph.view());
  CHECK(cuts.value() == least && cuts.count() == static_cast<std::int64_t>(expected.size()));
  std::ptrdiff_t most = 0;
  for (std::int64_t i = 0; i < cuts.count(); ++i) {
    Side side = cuts.cut(i).side;
    most = std::max(most, std::count(side.begin(), side.end(), 1));
    const int flip = 1 - side[0];
    for (std::uint8_t& entry : side) entry ^= flip;
    CHECK(expected.erase(side) == 1);
  }
  const Side balanced = cuts.most_balanced().side;
  CHECK(cost_of(graph, balanced) == least && std::count(balanced.begin(), balanced.end(), 1) == most);
}

void check_terminal_tree(const tests::Graph& graph, const detail::Tuning& tuning, tests::Random& random) {
  std::vector<NodeId> terminals = random.permutation(graph.n);
  terminals.resize(random.between(1, std::min(graph.n, 7)));
  const auto found = detail::terminal_tree_with(graph.view(), terminals, {Method::kAuto, 1, 0, {}}, tuning);
  for (const NodeId s : terminals) {
    for (const NodeId t : terminals) {
      if (s >= t) continue;
      const Cut<std::int64_t> cut = found.min_cut(s, t);
      CHECK(cut.side[s] == 1 && cut.side[t] == 0 && cut.value == cost_of(graph, cut.side));
      CHECK(cut.value == flow_between(graph, s, t));
    }
  }
  if (!random.one_in(8)) return;
  const auto shared = detail::terminal_tree_with(graph.view(), terminals, {Method::kAuto, 3, 0, {}}, tuning);
  CHECK(tests::same_tree(shared.tree, found.tree) && shared.owner == found.owner);
}

void check_clusters(const tests::Graph& graph, const detail::Tuning& tuning, std::int64_t alpha) {
  const std::vector<NodeId> classes = detail::cut_clustering_with(graph.view(), alpha, {}, tuning).classes;
  tests::Graph with_sink = graph;
  ++with_sink.n;
  for (int v = 0; v < graph.n; ++v) with_sink.add(v, graph.n, alpha);
  std::set<NodeId> unexplained(classes.begin(), classes.end());
  for (int v = 0; v < graph.n; ++v) {
    const Side side = min_cut(with_sink.view(), {v}, {graph.n}).side;
    for (int u = 0; u < graph.n; ++u) CHECK(side[u] == 0 || classes[u] == classes[v]);
    if (std::count(side.begin(), side.end(), 1) == std::count(classes.begin(), classes.end(), classes[v]))
      unexplained.erase(classes[v]);
  }
  CHECK(unexplained.empty());
}

}  // namespace

int main(int argc, char** argv) {
  for (std::uint64_t seed = 0; seed < tests::num_cases(argc, argv, 250); ++seed) {
    tests::Random random(seed);
    const int n = random.between(2, seed % 5 == 0 ? 40 : 10);
    const tests::Graph graph = random.one_in(3) ? union_of_cycles(random, n) : tests::random_graph(random, n);
    detail::Tuning tuning = tests::forced_tuning(random);
    tuning.contract_one_in = random.between(0, 3);
    check_cheapest_cuts(seed % 2 == 0 ? scaled_up(graph) : graph, tuning);
    check_terminal_tree(graph, tuning, random);
    check_clusters(graph, tuning, std::int64_t{1} << random.between(0, 5));
  }
}
