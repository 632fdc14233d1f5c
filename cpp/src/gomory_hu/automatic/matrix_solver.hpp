// Finishes a supernode of a few nodes, by Gusfield's algorithm (1990), which contracts nothing. The graph is
// a matrix and each set of nodes is one word, so that there is nothing to allocate, sort or split.
#pragma once

#include <array>

#include "gomory_hu/automatic/route_stats.hpp"
#include "gomory_hu/partition/laminar_split.hpp"

namespace orderedcuts::detail {

template <class Cap>
class MatrixSolver {
 public:
  static constexpr int kMostNodes = 32;

  void solve(const Piece<Cap>& piece, PartitionTree<Cap>& tree, ProgressMonitor& monitor, RouteStats& stats);
  /// For a whole block, whose nodes are named from `first_name` on.
  void solve(const EdgeList<Cap>& block, Name first_name, PartitionTree<Cap>& tree, ProgressMonitor& monitor,
             RouteStats& stats);

 private:
  using Set = std::uint32_t;
  template <class T>
  using ByNode = std::array<T, kMostNodes>;

  struct MinimumCut {
    Cap cost;
    Set side;
  };

  void load(int num_nodes, Span<const Edge<Cap>> edges);
  void add_edge(int tail, int head, Cap weight);
  void build_tree(const Name* name, int source, PartitionTree<Cap>& tree, ProgressMonitor& monitor,
                  RouteStats& stats);
  MinimumCut minimum_cut(int s, int t);
  void push(int tail, int head, Cap amount);
  Cap& residual(int tail, int head) { return residual_[tail * n_ + head]; }

  int n_ = 0;
  std::int64_t num_edges_ = 0;
  ByNode<Cap> degree_;
  ByNode<Set> neighbours_;
  ByNode<Set> residual_heads_;  // The heads of the arcs with a positive residual.
  std::array<Cap, std::size_t{kMostNodes} * kMostNodes> weight_;
  std::array<Cap, std::size_t{kMostNodes} * kMostNodes> residual_;
};

}  // namespace orderedcuts::detail
