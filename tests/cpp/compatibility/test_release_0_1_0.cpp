// A program written against release 0.1.0, which uses every name of its public headers. It must compile and
// pass unchanged with every later release.
#include <orderedcuts/cut.hpp>
#include <orderedcuts/cut_tree.hpp>
#include <orderedcuts/gomory_hu.hpp>
#include <orderedcuts/graph_view.hpp>
#include <orderedcuts/isolating_cuts.hpp>
#include <orderedcuts/max_flow.hpp>
#include <orderedcuts/options.hpp>
#include <orderedcuts/ordered_cuts.hpp>
#include <orderedcuts/orderedcuts.hpp>
#include <stdexcept>
#include <type_traits>

#include "check.hpp"

namespace oc = orderedcuts;

namespace {

using Ids = std::vector<oc::NodeId>;
using Side = std::vector<std::uint8_t>;

// A triangle with a fourth node hanging from it. Each minimum cut is unique.
const std::vector<std::int32_t> kTails{0, 1, 2, 2};
const std::vector<std::int64_t> kHeads{1, 2, 0, 3};

static_assert(oc::kMaxNodes >= 500'000'000 && oc::kMaxEdges >= 1'000'000'000);
static_assert(std::is_same_v<oc::NodeId, std::int32_t> && std::is_same_v<oc::Column<double>::Narrow, float>);
static_assert(std::is_same_v<oc::GraphView<>::Ids, oc::Column<std::int64_t>>);

void use_views() {
  const oc::GraphView unit(4, kTails, kHeads);
  CHECK(unit.num_nodes() == 4 && unit.num_edges() == 4 && unit.weights()[3] == 1);
  const float weights[] = {3, 0, 4, 0, 5, 0, 2, 0};
  const oc::GraphView strided(4, kTails, kHeads, oc::Column<double>(weights, 4, 2 * sizeof(float)));
  CHECK(strided.weights()[2] == 5 && strided.tails().size() == 4 && strided.heads()[3] == 3);
  const oc::GraphView pointers(4, 2, kHeads.data(), kHeads.data() + 1, weights);
  static_assert(std::is_same_v<decltype(pointers), const oc::GraphView<double>>);
  CHECK(pointers.num_edges() == 2 && oc::Column<double>().size() == 0);
}

template <class Weight>
void use_queries(const oc::GraphView<Weight>& graph, const oc::CutTree<Weight>& tree) {
  using Weights = std::vector<Weight>;
  CHECK(tree.num_nodes() == 4 && tree.parent() == Ids{-1, 2, 0, 2} && tree.weight() == Weights{0, 7, 8, 2});
  CHECK(tree.exact() && tree.error_bound() == 0 && tree.stats().total_seconds >= 0);
  CHECK(tree.min_cut_value(0, 1) == 7 && tree.min_cut_values(0) == Weights{0, 7, 8, 2});
  Weights values(4);
  tree.min_cut_value(kTails, kHeads, values.data());
  CHECK(values == Weights{7, 7, 8, 2} && tree.min_cut_matrix()[2] == 8 &&
        tree.min_cut_matrix({}).size() == 16);
  const auto [value, side] = tree.min_cut(0, 2);
  CHECK(value == 8 && side == Side{1, 0, 0, 0});
  CHECK(oc::crossing_edges(graph, side) == std::vector<std::int64_t>{0, 2});
  CHECK(tree.global_min_cut().side == Side{0, 0, 0, 1} && tree.min_odd_cut({0, 1}).value == 7);
  CHECK(tree.components(8) == Ids{0, 1, 0, 2} && tree.k_cut(2) == Ids{0, 0, 0, 1});
  const oc::Distribution<Weight> distribution = tree.connectivity_distribution();
  CHECK(distribution.values == Weights{2, 7, 8} && distribution.pairs == std::vector<std::int64_t>{3, 2, 1});
  const oc::Merge<Weight> merge = tree.linkage().front();
  CHECK(merge.first == 0 && merge.second == 2 && merge.connectivity == 8 && merge.size == 2);
  CHECK(tree.verify(graph) && tree.verify(graph, oc::VerifyOptions{true, {}}).ok);
  CHECK(tests::throws<std::invalid_argument>([&] { return tree.min_cut(1, 1); }));

  const oc::CutTreeData<Weight>& data = tree.data();
  oc::CutTree<Weight> copy(
      {data.parent, {0, 7, 9, 2}, data.tie_break, data.exact, data.error_bound, data.stats});
  const oc::Verdict verdict = copy.verify(graph);
  CHECK(!verdict && verdict.node == 2 && !verdict.reason.empty());
  copy = tree;
  CHECK(copy.weight() == tree.weight());
}

template <class Weight>
void use_solvers() {
  const std::vector<Weight> weights{3, 4, 5, 2};
  const oc::GraphView graph(4, kTails, kHeads, weights);
  std::int64_t reported = 0;
  const oc::Progress progress = [&](std::int64_t done, std::int64_t /*total*/) { reported = done; };
  use_queries(graph, oc::gomory_hu_tree(graph));
  for (const oc::Method method : {oc::Method::kAuto, oc::Method::kAdaptive, oc::Method::kOc, oc::Method::kGh,
                                  oc::Method::kLasVegas, oc::Method::kLasVegasDepth1}) {
    const oc::Options options{method, 2, 7, progress};
    CHECK(options.method == method && options.threads == 2 && options.seed == 7 && options.progress);
    use_queries(graph, oc::gomory_hu_tree<Weight>(graph, options));
    CHECK(reported == 3);
  }

  for (const auto method : {oc::OrderedCutsMethod::kBalanced, oc::OrderedCutsMethod::kHalving,
                            oc::OrderedCutsMethod::kParametric}) {
    const oc::OrderedCutsTree<Weight> cuts =
        oc::ordered_cuts(graph, {0, 3, 1}, oc::OrderedCutsOptions{method, 1, progress});
    CHECK(cuts.parent == Ids{-1, 0, -1, 0} && cuts.owner == Ids{0, 1, 0, 3} && cuts.cost[1] == 7);
    CHECK(cuts.certified[3] == 1 && cuts.exact && cuts.error_bound == 0 && cuts.cut(3).value == 2);
    const oc::Stats& stats = cuts.stats;
    CHECK(stats.oc_nodes == 4 && stats.oc_edges == 4 && stats.maxflow_calls > 0);
    CHECK(stats.maxflow_nodes > 0 && stats.maxflow_edges > 0);
  }
  const oc::IsolatingCuts<Weight> isolated = oc::isolating_cuts(graph, {1, 3}, progress);
  CHECK(isolated.owner == Ids{1, 1, 1, 3} && isolated.cost[3] == 2 && isolated.cut(1).value == 2);
  CHECK(isolated.exact && isolated.error_bound == 0 && isolated.stats.maxflow_calls > 0);

  const oc::MinCut<Weight> cut = oc::min_cut(graph, {0}, {1, 3}, progress);
  const oc::Cut<Weight>& plain = cut;
  CHECK(plain.value == 8 && plain.side == Side{1, 0, 0, 0} && cut.exact && cut.error_bound == 0);

  oc::MaxFlow<Weight> first(graph, progress);
  oc::MaxFlow flow = std::move(first);
  flow.set_terminals(2, 10, 0);
  flow.set_terminals(3, 0, 6);
  CHECK(flow.solve() == 2 && flow.solve(progress) == 2 && flow.cut().side == Side{1, 1, 1, 0});
  CHECK(flow.edge_flows()[3] == 2 && flow.graph().num_edges() == 4);
  CHECK(flow.source_capacities()[2] == 10 && flow.sink_capacities()[3] == 6);
}

}  // namespace

int main() {
  use_views();
  use_solvers<std::int64_t>();
  use_solvers<double>();
}
