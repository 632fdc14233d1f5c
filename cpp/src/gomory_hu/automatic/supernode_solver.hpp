// Solves supernodes on one thread. Each gets one pass, and the pieces of its split become supernodes in turn.
#pragma once

#include <vector>

#include "gomory_hu/automatic/matrix_solver.hpp"
#include "gomory_hu/automatic/minimal_cuts.hpp"

namespace orderedcuts::detail {

template <class Cap>
struct Task {
  Supernode<Cap> supernode;
  NodeId source = kNoNode;  ///< -1 in a whole block.
  History history;

  [[nodiscard]] std::size_t size() const { return supernode.graph.edges.size(); }
};

/// A finished pass, whose pieces are still to be solved.
template <class Cap>
struct Split {
  LaminarSplit<Cap> pieces;
  std::size_t num_edges = 0;  ///< Of the supernode.
  History history;            ///< Of the supernode, after this pass.
};

template <class Cap>
class alignas(64) SupernodeSolver {
 public:
  SupernodeSolver(PartitionTree<Cap>& tree, const Thresholds& thresholds, Context context)
      : tree_(tree), thresholds_(thresholds), context_(context), minimal_cuts_(thresholds, context, stats) {}

  /// Each of these finishes its supernode, but for the pieces of at least `edges_to_hand_back`, which go to
  /// `handed_back`. The block's nodes are named from `first_name` on.
  void solve_block(EdgeList<Cap> block, Name first_name);
  void solve_piece(const Split<Cap>& split, NodeId index);
  void solve(Task<Cap> task);

  /// Runs one pass. Returns false if that leaves no pieces.
  bool split(Task<Cap> task, Split<Cap>& result);

  std::size_t edges_to_hand_back = 0;
  std::vector<Task<Cap>> handed_back;
  RouteStats stats;

 private:
  void start_piece(const Split<Cap>& split, NodeId index);
  void finish_pending();

  PartitionTree<Cap>& tree_;
  const Thresholds& thresholds_;
  Context context_;
  MinimalCuts<Cap> minimal_cuts_;
  MatrixSolver<Cap> matrix_solver_;
  Split<Cap> split_;
  std::vector<Task<Cap>> pending_;
};

/// The task for a block whose nodes are named from `first_name` on.
template <class Cap>
Task<Cap> task_of_block(EdgeList<Cap> block, Name first_name, const PartitionTree<Cap>& tree) {
  Array<Name> name(block.num_nodes);
  for (NodeId v = 0; v < block.num_nodes; ++v) name[v] = tree.name_of(first_name + v);
  return {{std::move(block), std::move(name)}, kNoNode, {}};
}

}  // namespace orderedcuts::detail
