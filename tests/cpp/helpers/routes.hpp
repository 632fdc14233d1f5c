// Ways to make the default method take, on a small graph, the routes that it keeps for large ones.
#pragma once

#include <utility>
#include <vector>

#include "api/gomory_hu.hpp"
#include "gomory_hu/automatic/batches.hpp"

namespace tests {

inline constexpr orderedcuts::Method kMethods[] = {
    orderedcuts::Method::kAuto, orderedcuts::Method::kAdaptive, orderedcuts::Method::kOc,
    orderedcuts::Method::kGh,   orderedcuts::Method::kLasVegas, orderedcuts::Method::kLasVegasDepth1};

/// `choices.between(low, high)` and `choices.one_in(count)` decide.
template <class Choices>
orderedcuts::detail::Thresholds forced_thresholds(Choices& choices) {
  orderedcuts::detail::Thresholds thresholds;
  thresholds.least_bits = 32 << choices.between(0, 2);
  thresholds.most_matrix_nodes = choices.one_in(4) ? choices.between(3, 32) : 0;
  thresholds.shrink_one_in = choices.one_in(2) ? 0 : 1000;
  thresholds.group_one_in = choices.between(1, 4);
  thresholds.small_group = choices.between(1, 4);
  thresholds.least_ball_arcs = choices.between(2, 12);
  thresholds.horizon_gain = choices.between(0, 2) / 2;
  thresholds.few_flows = choices.between(0, 3);
  thresholds.least_arcs_to_relabel = choices.one_in(3) ? 16 : -1000;
  thresholds.lopsided_splits_to_sample = choices.between(0, 4);
  thresholds.most_lopsided_splits = choices.between(1, 12);
  thresholds.nodes_of_short_flow = 1;
  thresholds.edges_to_free = choices.between(1, 32);
  thresholds.edges_to_share = choices.between(1, 16);
  thresholds.least_round = choices.between(1, 12);
  thresholds.work_to_copy = choices.one_in(4) ? 1 : 0;
  if (choices.one_in(3)) {
    thresholds.budget_per_arc = choices.one_in(2) ? 0 : choices.between(1, 6);
    thresholds.budget_per_node_bit = 0;
  }
  return thresholds;
}

/// The tree whose blocks are packed as for an executor. `on_the_way` sees each batch, and then its trees.
template <class Weight, class OnTheWay>
orderedcuts::CutTree<Weight> tree_by_batches(const orderedcuts::GraphView<Weight>& graph,
                                             orderedcuts::detail::Thresholds thresholds,
                                             OnTheWay on_the_way) {
  using namespace orderedcuts::detail;
  BatchExecutor executor;
  executor.least_edges = 2 * thresholds.edges_to_share;
  executor.solve = [&](std::vector<Batch> batches, std::int64_t /*done*/) {
    std::vector<BatchTrees> solved;
    for (Batch& batch : batches) {
      on_the_way(batch.sizes);
      on_the_way(batch.edges);
      solved.push_back(solve_batch(std::move(batch), {orderedcuts::Method::kAuto, 1, 0, {}}, thresholds));
      on_the_way(solved.back().edges);
    }
    return solved;
  };
  return gomory_hu_tree_with(graph, {}, thresholds, &executor);
}

template <class Weight>
orderedcuts::CutTree<Weight> tree_by_batches(const orderedcuts::GraphView<Weight>& graph,
                                             const orderedcuts::detail::Thresholds& thresholds) {
  return tree_by_batches(graph, thresholds, [](const auto& /*words*/) {});
}

template <class Weight>
bool same_tree(const orderedcuts::CutTree<Weight>& a, const orderedcuts::CutTree<Weight>& b) {
  return a.parent() == b.parent() && a.weight() == b.weight() && a.data().tie_break == b.data().tie_break;
}

}  // namespace tests
