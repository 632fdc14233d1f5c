// A program written against release 0.2.0, which includes all its public headers. Together with the program
// of release 0.1.0, it uses every name in them. It must compile and pass unchanged with every later release.
#include <algorithm>
#include <cmath>
#include <orderedcuts/cut.hpp>
#include <orderedcuts/cut_clustering.hpp>
#include <orderedcuts/cut_tree.hpp>
#include <orderedcuts/global_min_cuts.hpp>
#include <orderedcuts/gomory_hu.hpp>
#include <orderedcuts/graph_view.hpp>
#include <orderedcuts/isolating_cuts.hpp>
#include <orderedcuts/max_flow.hpp>
#include <orderedcuts/min_cuts.hpp>
#include <orderedcuts/options.hpp>
#include <orderedcuts/ordered_cuts.hpp>
#include <orderedcuts/orderedcuts.hpp>
#include <orderedcuts/terminal_tree.hpp>
#include <set>
#include <stdexcept>
#include <type_traits>

#include "check.hpp"

namespace oc = orderedcuts;

namespace {

using Ids = std::vector<oc::NodeId>;
using Side = std::vector<std::uint8_t>;

// A triangle with a fourth node hanging from it. Each minimum cut is unique.
const Ids kTails{0, 1, 2, 2};
const Ids kHeads{1, 2, 0, 3};
// A cycle of four nodes.
const Ids kCycleTails{0, 1, 2, 3};
const Ids kCycleHeads{1, 2, 3, 0};

// A program may initialize each of the plain structures by position, and take it apart by position.
void use_stats() {
  oc::Stats stats{1, 2, 3, 4, 5, 0.5};
  const auto [oc_nodes, oc_edges, maxflow_nodes, maxflow_edges, maxflow_calls, total_seconds] = stats;
  static_assert(std::is_same_v<decltype(oc_nodes), const std::int64_t>);
  static_assert(std::is_same_v<decltype(total_seconds), const double>);
  CHECK(oc_nodes == 1 && oc_edges == 2 && maxflow_nodes == 3 && maxflow_edges == 4 && maxflow_calls == 5);
  CHECK(total_seconds == 0.5);

  auto& [a, b, c, d, e, f] = stats;
  a = b = c = d = e = 7;
  f = 1.5;
  CHECK(stats.oc_nodes == 7 && stats.maxflow_calls == 7 && stats.total_seconds == 1.5);

  auto [g, h, i, j, k, l] = stats;
  g = h = i = j = k = 9;
  CHECK(g + h + i + j + k == 45 && l == 1.5 && stats.oc_edges == 7);

  auto&& [m, n, o, p, q, r] = oc::Stats{};
  CHECK(m + n + o + p + q == 0 && r == 0);
  static_assert(std::is_aggregate_v<oc::Stats> && std::is_trivially_copyable_v<oc::Stats>);
}

void use_options() {
  const auto [method, threads, seed, progress] = oc::Options{oc::Method::kOc, 2, 7, {}};
  CHECK(method == oc::Method::kOc && threads == 2 && seed == 7 && !progress);
  const auto [scheme, depth, on_order] = oc::OrderedCutsOptions{oc::OrderedCutsMethod::kHalving, 1, {}};
  CHECK(scheme == oc::OrderedCutsMethod::kHalving && depth == 1 && !on_order);
  const auto [quick, on_flows] = oc::VerifyOptions{true, {}};
  CHECK(quick && !on_flows);
}

template <class Weight>
void use_tree(const oc::GraphView<Weight>& graph, const oc::Progress& progress) {
  using Weights = std::vector<Weight>;
  const oc::CutTree<Weight> tree = oc::gomory_hu_tree(graph, {oc::Method::kAuto, 1, 0, progress});
  const auto& [parent, weight, tie_break, exact, error_bound, stats] = tree.data();
  CHECK(parent == Ids{-1, 2, 0, 2} && weight == Weights{0, 7, 8, 2} && tie_break.empty());
  CHECK(exact && error_bound == 0 && stats.total_seconds >= 0 && tree.relative_error_bound() == 0);
  const oc::CutTree<Weight> copy(tree.data(), tree.relative_error_bound());
  const auto [ok, node, reason] = copy.verify(graph, {false, progress});
  CHECK(ok && node == -1 && reason.empty());

  const oc::TreeCuts<Weight> all = tree.cuts();
  CHECK(all.edges == Ids{3, 1, 2} && all.values == Weights{2, 7, 8} && all.sizes == Ids{1, 1, 1});
  oc::CutFilter<Weight> filter;
  filter.below = Weight{8};
  filter.min_size = 1;
  filter.odd = Ids{0, 1};
  const auto [edges, values, sizes] = tree.cuts(filter);
  CHECK(edges == Ids{1} && values == Weights{7} && sizes == Ids{1});
  CHECK(tree.cuts({std::nullopt, 2, std::nullopt}).edges.empty());
  CHECK(tree.edge_cut(2).value == 8 && tree.edge_cut(2).side == Side{1, 0, 0, 0});
  CHECK(tree.balanced_k_cut(2, 1) == Ids{0, 0, 0, 1} && tree.balanced_k_cut(1, 4, progress) == Ids(4, 0));
  CHECK(tests::throws<std::invalid_argument>([&] { return tree.balanced_k_cut(2, 2); }));
}

template <class Weight>
void use_terminals_and_clusters(const oc::GraphView<Weight>& graph, const oc::Progress& progress) {
  const oc::TerminalTree<Weight> found = oc::terminal_tree(graph, {0, 3, 1});
  const auto& [tree, terminals, owner] = found;
  CHECK(tree.min_cut_value(0, 2) == 7 && terminals == Ids{0, 3, 1} && owner == Ids{0, 1, 0, 3});
  CHECK(found.min_cut(3, 1).value == 2 && found.min_cut(3, 1).side == Side{0, 0, 0, 1});
  CHECK(oc::terminal_tree<Weight>(graph, {2}, {oc::Method::kAuto, 2, 0, progress}).owner == Ids(4, 2));

  const oc::Clustering apart = oc::cut_clustering(graph, 100);
  CHECK(apart.classes == Ids{0, 1, 2, 3} && apart.exact && apart.error_bound == 0);
  const auto [classes, exact, error_bound] = oc::cut_clustering(graph, 0.25, progress);
  CHECK(classes == Ids(4, 0) && exact && error_bound == 0);
}

template <class Weight>
void use_listings(const oc::Progress& progress) {
  const std::vector<Weight> weights(4, 3);
  const oc::GraphView cycle(4, kCycleTails, kCycleHeads, weights);
  const oc::MinCut<Weight> cheapest = oc::global_min_cut(cycle);
  CHECK(cheapest.value == 6 && cheapest.exact && oc::global_min_cut(cycle, progress).error_bound == 0);

  oc::GlobalMinCuts<Weight> all = oc::global_min_cuts(cycle);
  const oc::GlobalMinCuts<Weight> copy = all;
  all = oc::global_min_cuts(cycle, progress);
  CHECK(all.value() == 6 && all.exact() && all.error_bound() == 0 && all.num_components() == 1);
  std::set<Side> sides;
  for (std::int64_t i = 0; i < copy.count(); ++i) sides.insert(copy.cut(i).side);
  const Side balanced = all.most_balanced(progress).side;
  CHECK(sides.size() == 6 && std::count(balanced.begin(), balanced.end(), 1) == 2);
  CHECK(all.most_balanced().value == 6);

  oc::MinCuts<Weight> first = oc::min_cuts(cycle, {0}, {2});
  oc::MinCuts<Weight> between = std::move(first);
  CHECK(between.value() == 6 && between.exact() && between.error_bound() == 0);
  std::vector<Side> listed;
  while (const std::optional<oc::Cut<Weight>> cut = between.next()) listed.push_back(cut->side);
  CHECK(listed.size() == 4 && listed.front() == Side{1, 0, 0, 0} && listed.back() == Side{1, 1, 0, 1});
  between = oc::MinCuts<Weight>(cycle, {0, 1}, {2, 3}, progress);
  CHECK(between.next() && !between.next() && oc::min_cuts(cycle, {0}, {1}, progress).value() == 6);
}

template <class Weight>
void use_flows(const oc::GraphView<Weight>& graph) {
  const auto [parent, owner, cost, certified, exact, error_bound, stats] = oc::ordered_cuts(graph, {0, 3, 1});
  CHECK(parent == Ids{-1, 0, -1, 0} && owner == Ids{0, 1, 0, 3} && cost[3] == 2 && certified[3] == 1);
  CHECK(exact && error_bound == 0 && stats.oc_nodes == 4);
  const auto [terminal, price, is_exact, bound, work] = oc::isolating_cuts(graph, {1, 3});
  CHECK(terminal == Ids{1, 1, 1, 3} && price[3] == 2 && is_exact && bound == 0 && work.maxflow_calls > 0);
  CHECK(oc::crossing_edges(graph, oc::min_cut(graph, {0}, {3}).side) == std::vector<std::int64_t>{3});

  oc::MaxFlow<Weight> flow(graph);
  flow.set_terminals(0, 10, 0);
  flow.set_terminals(1, 0, 10);
  CHECK(flow.solve() == 7 && flow.cut().side == Side{1, 0, 1, 1});
}

// A tree that is not exact can be stored with its relative bound or without it.
void use_wide_floats() {
  Ids tails;
  Ids heads;
  std::vector<double> weights;
  for (oc::NodeId v = 0; v < 8; ++v) {
    tails.push_back(v);
    heads.push_back(v + 1);
    weights.push_back(std::ldexp(std::sqrt(v + 5.5), -50 * (v / 2)));
  }
  const oc::GraphView path(9, tails, heads, weights);
  const oc::CutTree<double> tree = oc::gomory_hu_tree(path);
  CHECK(!tree.exact() && tree.error_bound() > 0 && tree.relative_error_bound() == 0x1p-52);
  CHECK(tree.min_cut_value(7, 8) == weights[7] && tree.verify(path));
  const oc::CutTree<double> with_bound(tree.data(), tree.relative_error_bound());
  const oc::CutTree<double> without(tree.data());
  CHECK(with_bound.relative_error_bound() == 0x1p-52 && std::isinf(without.relative_error_bound()));
  CHECK(with_bound.verify(path) && without.verify(path));
}

template <class Weight>
void use_solvers() {
  const std::vector<Weight> weights{3, 4, 5, 2};
  const oc::GraphView graph(4, kTails, kHeads, weights);
  int reports = 0;
  const oc::Progress progress = [&](std::int64_t /*done*/, std::int64_t /*total*/) { ++reports; };
  use_tree(graph, progress);
  use_terminals_and_clusters(graph, progress);
  use_listings<Weight>(progress);
  use_flows(graph);
  CHECK(reports > 0);
}

}  // namespace

int main() {
  use_stats();
  use_options();
  use_solvers<std::int64_t>();
  use_solvers<double>();
  use_wide_floats();
}
