// Every route of a maximum flow, forced on for small graphs at each capacity width: the hand-over at any
// moment, waves, discharges, and both ways to cancel cycles. The answers are held to brute force.
#include <numeric>

#include "failing_new.hpp"
#include "flow/max_flow/acyclic_flow.hpp"
#include "flow/max_flow/cut_between.hpp"
#include "flow/max_flow/warm_flow.hpp"
#include "flow_routes.hpp"
#include "minimum_cuts/closed_sets.hpp"
#include "oracles.hpp"
#include "ordered_cuts/balanced.hpp"
#include "ordered_cuts/halving.hpp"
#include "ordered_cuts/isolating.hpp"
#include "ordered_cuts/parametric.hpp"

using namespace orderedcuts;
using namespace orderedcuts::detail;
using tests::Graph;
using tests::Random;

namespace {

using Terminals = std::array<std::vector<std::int64_t>, 2>;

template <class Inside>
std::size_t bits_of(int n, Inside inside) {
  std::size_t set = 0;
  for (int v = 0; v < n; ++v) set |= std::size_t{inside(v) ? 1U : 0U} << v;
  return set;
}

std::size_t bits_of(const std::vector<std::uint8_t>& side) {
  return bits_of(static_cast<int>(side.size()), [&](int v) { return side[v] != 0; });
}

// The cheapest sets that hold all of `in` and none of `out`, in rising order. The first lies in all others.
std::vector<std::size_t> cheapest_sets(const std::vector<std::int64_t>& costs, std::size_t in,
                                       std::size_t out) {
  const std::int64_t least = tests::least_cost(costs, in, out);
  std::vector<std::size_t> sets;
  for (std::size_t set = 0; set < costs.size(); ++set) {
    if ((set & in) == in && (set & out) == 0 && costs[set] == least) sets.push_back(set);
  }
  return sets;
}

// The weights are shifted so that the largest degree nearly fills `Cap`.
template <class Cap>
std::pair<EdgeList<Cap>, int> wide_list(const Graph& graph) {
  std::vector<std::int64_t> degree(graph.n, 1);
  for (std::size_t e = 0; e < graph.m(); ++e) {
    for (const int v : {graph.tails[e], graph.heads[e]}) degree[v] += graph.weights[e];
  }
  // At 128 bits the sum of all weights must fit too.
  const std::int64_t most = sizeof(Cap) == sizeof(Int128)
                                ? std::accumulate(degree.begin(), degree.end(), std::int64_t{0})
                                : *std::max_element(degree.begin(), degree.end());
  const int shift = bit_length(Int128(kMaxDegree<Cap>)) - bit_length(Int128(most));
  EdgeList<Cap> list{graph.n, {}};
  for (std::size_t e = 0; e < graph.m(); ++e) {
    if (graph.tails[e] != graph.heads[e] && graph.weights[e] != 0)
      list.edges.push_back({graph.tails[e], graph.heads[e], static_cast<Cap>(graph.weights[e]) << shift});
  }
  return {list, shift};
}

template <class Cap>
void check_cuts_between_sets(Random& random, const Graph& graph, const std::vector<std::int64_t>& costs) {
  const std::vector<NodeId> nodes = random.permutation(graph.n);
  const int count = random.one_in(2) ? 2 : random.between(2, graph.n);
  const auto middle = nodes.begin() + random.between(1, count - 1);
  const std::vector<NodeId> sources(nodes.begin(), middle);
  const std::vector<NodeId> sinks(middle, nodes.begin() + count);
  const auto set_of = [&](const std::vector<NodeId>& list) {
    return bits_of(graph.n, [&](int v) { return std::count(list.begin(), list.end(), v) != 0; });
  };
  const std::vector<std::size_t> expected = cheapest_sets(costs, set_of(sources), set_of(sinks));

  ProgressMonitor monitor;
  const auto [list, shift] = wide_list<Cap>(graph);
  std::vector<std::size_t> found;
  const Int128 value =
      flow_between(list, sources, sinks, {monitor}, tests::forced_tuning(random),
                   [&](Network<Cap>& network, Part& whole, const LocalIds& ids) {
                     CHECK(bits_of(ids.by_original_id(source_side(network, whole))) == expected.front());
                     ClosedSets sets(network, ids, monitor);
                     for (bool more = true; more; more = sets.advance())
                       found.push_back(bits_of(sets.side()));
                   });
  CHECK(value == Int128(costs[expected.front()]) << shift);
  CHECK(found.front() == expected.front() && found.back() == expected.back());
  std::sort(found.begin(), found.end());
  CHECK(found == expected);
}

template <class Cap>
void check_nested_cuts(Random& random, const Graph& graph, const std::vector<std::int64_t>& costs) {
  const std::vector<NodeId> nodes = random.permutation(graph.n);
  Array<NodeId> order(nodes.begin(), nodes.begin() + random.between(2, graph.n));
  const auto [list, shift] = wide_list<Cap>(graph);
  const FlowTuning tuning = tests::forced_tuning(random);
  ProgressMonitor monitor;
  Stats stats;
  OcTree<Cap> tree;
  const int method = random.between(0, 3);
  const bool isolates = method == 3;
  const Depth depth = random.one_in(2) ? Depth::kAny : Depth::kAnyWithSmallestCuts;
  if (method == 0) BalancedCuts<Cap>({monitor}, stats, tuning).run(list, order, tree, 0, depth);
  if (method == 1) halving_cuts(list, order, depth, tree, {monitor}, stats, tuning);
  if (method == 2) parametric_cuts(list, order, depth, tree, {monitor}, stats, tuning);
  if (isolates) Isolator<Cap>({monitor}, stats, tuning).run(list, order, tree);

  for (NodeId rank = 1; rank < static_cast<NodeId>(order.size()); ++rank) {
    const std::size_t own = std::size_t{1} << order[rank];
    std::size_t others = 0;
    for (const NodeId v : span_of(order, 0, isolates ? order.size() : rank)) others |= std::size_t{1} << v;
    const std::vector<std::size_t> expected = cheapest_sets(costs, own, others & ~own);
    const std::size_t cut = bits_of(graph.n, [&](int v) {
      NodeId above = tree.owner[v];
      while (above > rank) above = tree.parent[above];
      return above == rank;
    });
    CHECK(tree.cost[rank] == static_cast<Cap>(costs[expected.front()]) << shift);
    CHECK(std::binary_search(expected.begin(), expected.end(), cut));
    CHECK(cut == expected.front() || (depth == Depth::kAny && !isolates));
  }
}

// Whether the nodes can be taken away one by one, each when no flow enters it any more.
bool is_acyclic(const Graph& graph, std::vector<std::int64_t> flows) {
  for (bool changed = true; std::exchange(changed, false);) {
    std::vector<bool> is_entered(graph.n);
    for (std::size_t e = 0; e < graph.m(); ++e) {
      if (flows[e] != 0) is_entered[flows[e] > 0 ? graph.heads[e] : graph.tails[e]] = true;
    }
    for (std::size_t e = 0; e < graph.m(); ++e) {
      if (flows[e] == 0 || is_entered[flows[e] > 0 ? graph.tails[e] : graph.heads[e]]) continue;
      flows[e] = 0;
      changed = true;
    }
  }
  return std::all_of(flows.begin(), flows.end(), [](std::int64_t flow) { return flow == 0; });
}

// A feasible flow whose value is the cost of a cut proves both. Small graphs are also held to brute force,
// which shows that the side is the smallest.
void check_flow(const Graph& graph, const Terminals& terminals, std::int64_t value,
                const std::vector<std::uint8_t>& side, const std::vector<std::int64_t>& flows) {
  const auto cost = [&](auto inside) {
    std::int64_t total = graph.cost(inside);
    for (int v = 0; v < graph.n; ++v) total += terminals[inside(v) ? kSink : kSource][v];
    return total;
  };
  CHECK(value == cost([&](int v) { return side[v] != 0; }));
  for (std::size_t set = 0; graph.n <= 7 && set < std::size_t{1} << graph.n; ++set) {
    CHECK((bits_of(side) & ~set) == 0 || cost([set](int v) { return (set >> v & 1) != 0; }) > value);
  }
  std::vector<std::int64_t> outflow(graph.n, 0);
  for (std::size_t e = 0; e < graph.m(); ++e) {
    CHECK(std::abs(flows[e]) <= graph.weights[e]);
    outflow[graph.tails[e]] += flows[e];
    outflow[graph.heads[e]] -= flows[e];
  }
  std::int64_t from_source = 0;
  for (int v = 0; v < graph.n; ++v) {
    CHECK(-terminals[kSink][v] <= outflow[v] && outflow[v] <= terminals[kSource][v]);
    from_source += std::min(terminals[kSource][v], terminals[kSink][v] + outflow[v]);
  }
  CHECK(from_source == value);
  CHECK(is_acyclic(graph, flows));
}

// An isolated node has a capacity that makes the flow take the width of `Cap`.
template <class Cap>
void check_warm_starts(Random& random, Graph graph) {
  const int n = graph.n++;
  ProgressMonitor monitor;
  WarmFlow<std::int64_t> flow({graph.view(), monitor}, monitor, tests::forced_tuning(random));
  Terminals terminals{std::vector<std::int64_t>(graph.n), std::vector<std::int64_t>(graph.n)};
  terminals[kSource][n] = std::int64_t{1} << (sizeof(Cap) == 4 ? 0 : sizeof(Cap) == 8 ? 40 : 62);
  flow.set_capacity(kSource, n, terminals[kSource][n]);
  for (int round = 0; round < 5; ++round) {
    const int size = 1 << random.between(0, 14);
    for (int changes = random.between(1, random.one_in(2) ? 3 : n); changes > 0; --changes) {
      const int v = random.between(0, n - 1);
      const Side side = random.one_in(2) ? kSource : kSink;
      terminals[side][v] = random.one_in(4) ? 0 : random.between(0, size);
      flow.set_capacity(side, v, terminals[side][v]);
    }
    flow.solve();
    const MinCut<std::int64_t> cut = flow.cut();
    check_flow(graph, terminals, cut.value, cut.side, flow.edge_flows());
  }
}

// Flows of maximum value have few cycles, so this takes any numbers on the edges as a flow.
template <class Cap>
void check_cycle_cancelling(Random& random, const Graph& graph) {
  const auto [list, shift] = wide_list<Cap>(graph);
  ArcFlows<Cap> flows{{0}, {}};
  for (int v = 0; v < graph.n; ++v) {
    for (const Edge<Cap>& edge : list.edges) {
      if (edge.tail == v) flows.arcs.push_back({edge.head, edge.weight});
      if (edge.head == v) flows.arcs.push_back({edge.tail, Cap{0}});
    }
    flows.start.push_back(static_cast<ArcId>(flows.arcs.size()));
  }
  const ArcFlows<Cap> before = flows;
  ProgressMonitor monitor;
  const Array<NodeId> order =
      CycleCanceller<Cap>(flows, monitor).run(random.one_in(4) ? tests::kHuge : random.between(0, 20));
  std::vector<bool> is_earlier(graph.n);
  std::vector<Cap> change(graph.n, Cap{0});
  std::size_t num_arcs = 0;
  for (const NodeId v : order) {
    CHECK(!is_earlier[v]);
    for (ArcId a = flows.start[v]; a < flows.start[v + 1]; ++a, ++num_arcs) {
      const auto [head, flow] = flows.arcs[a];
      CHECK(flow == 0 || (flow > 0 && flow <= before.arcs[a].flow && is_earlier[head]));
      change[v] += before.arcs[a].flow - flow;
      change[head] -= before.arcs[a].flow - flow;
    }
    is_earlier[v] = true;
  }
  CHECK(num_arcs == flows.arcs.size() && change == std::vector<Cap>(graph.n, Cap{0}));
}

template <class Cap>
void check_routes(std::uint64_t seed) {
  Random random(seed);
  const Graph small = tests::random_graph(random, random.between(2, 9));
  const std::vector<std::int64_t> costs = tests::all_costs(small);
  check_cuts_between_sets<Cap>(random, small, costs);
  check_nested_cuts<Cap>(random, small, costs);
  const Graph any = tests::random_graph(random, random.between(2, random.one_in(2) ? 6 : 80));
  check_warm_starts<Cap>(random, any);
  check_cycle_cancelling<Cap>(random, any);
}

// Each allocation fails in turn. Nothing may leak, and the same object must then give the right answer.
void check_failed_allocations(std::uint64_t seed) {
  Random random(seed);
  const Graph graph = tests::random_graph(random, 20);
  Terminals terminals;
  for (auto& capacities : terminals) {
    for (int v = 0; v < graph.n; ++v) capacities.push_back(random.one_in(3) ? random.between(0, 40) : 0);
  }
  const FlowTuning tuning = tests::forced_tuning(random);
  const std::vector<std::uint8_t> expected = min_cut(graph.view(), {0}, {1}).side;
  tests::on_zero = [] { return true; };
  for (long position = 0, reached = 1; reached != 0; ++position) {
    const long blocks = tests::live_blocks;
    {
      ProgressMonitor monitor;
      WarmFlow<std::int64_t> flow({graph.view(), monitor}, monitor, tuning);
      for (const Side side : {kSource, kSink}) {
        for (int v = 0; v < graph.n; ++v) flow.set_capacity(side, v, terminals[side][v]);
      }
      tests::countdown = position;
      const bool failed = tests::throws<std::bad_alloc>([&] {
        flow.solve();
        flow.edge_flows();
        CHECK(cut_between(graph.view(), {0}, {1}, monitor, tuning).side == expected);
      });
      reached = tests::countdown.exchange(-1) < 0 ? 1 : 0;
      CHECK(failed == (reached != 0));
      if (failed) flow.discard();
      flow.solve();
      check_flow(graph, terminals, flow.value(), flow.cut().side, flow.edge_flows());
    }
    CHECK(tests::live_blocks == blocks);
  }
}

ProgressMonitor* running = nullptr;

// The solve is cancelled at later and later allocations. It must stop within two polls, and leak nothing.
void check_cancellation() {
  constexpr int kRim = 10'000;
  Graph wheel{kRim + 1, {}, {}, {}};
  for (int v = 0; v < kRim; ++v) {
    wheel.add(v, (v + 1) % kRim, kRim + v);
    wheel.add(v, kRim, 1);
  }
  static std::int64_t arcs_before = 0;
  tests::on_zero = [] {
    running->cancel();
    arcs_before = running->arcs_scanned();
    return false;
  };
  int stops = 0;
  for (long position = 0, reached = 1; reached != 0 && position < 200; position += 5) {
    const long blocks = tests::live_blocks;
    ProgressMonitor monitor;
    running = &monitor;
    tests::countdown = position;
    stops += tests::throws<Cancelled>([&] { cut_between(wheel.view(), {kRim / 2}, {9}, monitor, {}); });
    reached = tests::countdown.exchange(-1) < 0 ? 1 : 0;
    CHECK(reached == 0 || monitor.arcs_scanned() - arcs_before < 1 << 17);
    CHECK(tests::live_blocks == blocks);
  }
  CHECK(stops > 5);
}

}  // namespace

int main(int argc, char** argv) {
  for (std::uint64_t seed = 0; seed < tests::num_cases(argc, argv, 1500); seed += 3) {
    check_routes<std::int32_t>(seed);
    check_routes<std::int64_t>(seed + 1);
    check_routes<Int128>(seed + 2);
  }
  for (std::uint64_t seed = 0; seed < 8; ++seed) check_failed_allocations(seed);
  check_cancellation();
}
