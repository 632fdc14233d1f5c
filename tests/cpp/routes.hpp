// Ways to make the default method take, on a small graph, the routes that it keeps for large ones.
#pragma once

#include <utility>
#include <vector>

#include "api/gomory_hu.hpp"
#include "drivers/batches.hpp"

namespace tests {

inline constexpr orderedcuts::Method kMethods[] = {
    orderedcuts::Method::kAuto, orderedcuts::Method::kAdaptive, orderedcuts::Method::kOc,
    orderedcuts::Method::kGh,   orderedcuts::Method::kLasVegas, orderedcuts::Method::kLasVegasDepth1};

/// `choices.between(low, high)` and `choices.one_in(count)` decide.
template <class Choices>
orderedcuts::detail::Tuning forced_tuning(Choices& choices) {
  orderedcuts::detail::Tuning tuning;
  tuning.least_bits = 32 << choices.between(0, 2);
  tuning.most_matrix_nodes = choices.one_in(4) ? choices.between(3, 32) : 0;
  tuning.shrink_one_in = choices.one_in(2) ? 0 : 1000;
  tuning.group_one_in = choices.between(1, 4);
  tuning.small_group = choices.between(1, 4);
  tuning.least_ball_arcs = choices.between(2, 12);
  tuning.horizon_gain = choices.between(0, 2) / 2;
  tuning.few_flows = choices.between(0, 3);
  tuning.least_arcs_to_relabel = choices.one_in(3) ? 16 : -1000;
  tuning.lopsided_splits_to_sample = choices.between(0, 4);
  tuning.most_lopsided_splits = choices.between(1, 12);
  tuning.nodes_of_short_flow = 1;
  tuning.edges_to_free = choices.between(1, 32);
  tuning.edges_to_share = choices.between(1, 16);
  tuning.least_round = choices.between(1, 12);
  tuning.work_to_copy = choices.one_in(4) ? 8 : 0;
  if (choices.one_in(3)) {
    tuning.budget_per_arc = choices.one_in(2) ? 0 : choices.between(1, 6);
    tuning.budget_per_node_bit = 0;
  }
  return tuning;
}

/// The tree whose blocks are packed as for an executor. `on_the_way` sees each batch, and then its trees.
template <class Weight, class OnTheWay>
orderedcuts::CutTree<Weight> tree_by_batches(const orderedcuts::GraphView<Weight>& graph,
                                             orderedcuts::detail::Tuning tuning, OnTheWay on_the_way) {
  using namespace orderedcuts::detail;
  Dispatch dispatch;
  dispatch.least_edges = 2 * tuning.edges_to_share;
  dispatch.solve = [&](std::vector<Batch> batches, std::int64_t /*done*/) {
    std::vector<BatchTrees> solved;
    for (Batch& batch : batches) {
      on_the_way(batch.sizes);
      on_the_way(batch.edges);
      solved.push_back(solve_batch(std::move(batch), {orderedcuts::Method::kAuto, 1, 0, {}}, tuning));
      on_the_way(solved.back().edges);
    }
    return solved;
  };
  tuning.dispatch = &dispatch;
  return tuned_gomory_hu_tree(graph, {}, tuning);
}

template <class Weight>
orderedcuts::CutTree<Weight> tree_by_batches(const orderedcuts::GraphView<Weight>& graph,
                                             const orderedcuts::detail::Tuning& tuning) {
  return tree_by_batches(graph, tuning, [](const auto& /*words*/) {});
}

template <class Weight>
bool same_tree(const orderedcuts::CutTree<Weight>& a, const orderedcuts::CutTree<Weight>& b) {
  return a.parent() == b.parent() && a.weight() == b.weight() && a.data().tie_break == b.data().tie_break;
}

}  // namespace tests
