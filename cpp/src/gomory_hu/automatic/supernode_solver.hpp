// Solves supernodes on one thread. Each gets one pass, and the pieces of its split become supernodes in turn.
#pragma once

#include <vector>

#include "gomory_hu/automatic/matrix_solver.hpp"
#include "gomory_hu/automatic/pass.hpp"

namespace orderedcuts::detail {

template <class Cap>
struct Task {
  Supernode<Cap> supernode;
  NodeId source = kNoNode;  ///< -1 in a whole block.
  /// The splits above it that have left most of the edges in one piece, since the last even one.
  int lopsided_splits = 0;

  [[nodiscard]] std::size_t size() const { return supernode.graph.edges.size(); }
};

/// A finished pass, whose pieces are still to be solved.
template <class Cap>
struct Split {
  LaminarSplit<Cap> pieces;
  std::size_t num_edges = 0;  ///< Of the supernode.
  int lopsided_splits = 0;    ///< Of the supernode.
};

template <class Cap>
class alignas(64) SupernodeSolver {
 public:
  SupernodeSolver(PartitionTree<Cap>& tree, const Tuning& tuning, Context context)
      : tree_(tree), tuning_(tuning), context_(context), pass_(tuning, context, stats) {}

  /// Each of these finishes its supernode, but for the pieces of at least `edges_to_hand_back`, which go to
  /// `handed_back`. The block's nodes are named from `first_name` on.
  void solve_block(EdgeList<Cap> block, Name first_name);
  void solve_piece(const Split<Cap>& split, NodeId index);
  void solve(Task<Cap> task);

  /// Runs one pass, and frees the task's graph. Returns false if that leaves no pieces.
  bool split(Task<Cap>& task, Split<Cap>& result);

  std::size_t edges_to_hand_back = 0;
  std::vector<Task<Cap>> handed_back;
  RouteStats stats;

 private:
  Task<Cap> task_of_block(EdgeList<Cap> block, Name first_name);
  void start_piece(const Split<Cap>& split, NodeId index);
  void finish_pending();

  PartitionTree<Cap>& tree_;
  const Tuning& tuning_;
  Context context_;
  Pass<Cap> pass_;
  MatrixSolver<Cap> matrix_solver_;
  Split<Cap> split_;
  std::vector<Task<Cap>> pending_;
};

}  // namespace orderedcuts::detail
