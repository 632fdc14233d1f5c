// Tentative contractions of a supernode's graph.
//
// A group is a set S of nodes with one of them, u, as its top, such that no subset of S that holds u has a
// cheaper cut than S. By submodularity, adding S to any set that holds u does not raise that set's cost. So
// between any two nodes that are tops or in no group, some minimum cut splits no group, and flows may run on
// the graph in which each group is one node. A cut found for a group is a cut for its top. The other nodes
// of the group get theirs later, in the supernode on that side of the cut.
//
// Invariant: a group that holds a member of the supernode has a member as its top.
#pragma once

#include <cassert>

#include "gomory_hu/automatic/tuning.hpp"
#include "gomory_hu/partition/partition_tree.hpp"

namespace orderedcuts::detail {

template <class Cap>
struct Group {
  Cap degree;   ///< The cost of the cut around it.
  NodeId top;   ///< A node of the supernode.
  NodeId size;  ///< The number of the supernode's nodes in it.
};

/// The groups are numbered as the nodes of the graph that the flows run on.
template <class Cap>
class Groups {
 public:
  /// Makes each node of `supernode` a group of its own, with its degree not yet set.
  void reset(const Supernode<Cap>& supernode, const PartitionTree<Cap>& tree, NodeId most_size);

  [[nodiscard]] NodeId size() const { return static_cast<NodeId>(groups_.size()); }
  /// The number of the supernode's nodes.
  [[nodiscard]] NodeId num_nodes() const { return supernode_->graph.num_nodes; }
  /// No group may come to hold more nodes than this.
  [[nodiscard]] NodeId most_size() const { return most_size_; }
  [[nodiscard]] const Group<Cap>& operator[](NodeId g) const { return groups_[g]; }
  [[nodiscard]] bool has_member(NodeId g) const { return !is_contracted(supernode_->name[groups_[g].top]); }
  /// Whether its top is a Steiner node. Such a group gets no flow, and never joins the sink.
  [[nodiscard]] bool is_steiner(NodeId g) const {
    return tree_->is_steiner(supernode_->name[groups_[g].top]);
  }
  void set_degree(NodeId g, Cap degree) { groups_[g].degree = degree; }

  /// The graph as of the last `renumber` or `dissolve`, and otherwise the supernode's own.
  [[nodiscard]] const EdgeList<Cap>& graph() const { return is_contracted_ ? graph_ : supernode_->graph; }
  /// Frees that graph.
  void release_graph() { graph_ = {}; }

  /// Moves the nodes of group `from` into group `into`, which keeps its top.
  void join(NodeId from, NodeId into) {
    assert(from != into && (has_member(into) || !has_member(from)));
    joined_[groups_[from].top] = groups_[into].top;
    groups_[into].size += groups_[from].size;
  }
  /// Adds a group with the top of group `g`, and with the nodes of all the groups `set`, of which `g` is one.
  void add_union(NodeId g, Span<const NodeId> set, Cap degree);

  /// Keeps the groups `g` with `leader[g] == g`, and contracts the graph. Each other group has joined
  /// `leader[g]`. Afterwards `leader` holds the new numbers, and the degrees are not set.
  void renumber(Array<NodeId>& leader, Context context);

  /// Splits group `g` into its top and the groups that joined it, and contracts the graph anew. Returns the
  /// new number of the top's group.
  NodeId dissolve(NodeId g, Context context);

  /// `values` has one entry for each node of the supernode. Copies each top's entry to the rest of its group.
  void spread_from_tops(Array<NodeId>& values, ProgressMonitor& monitor);

 private:
  const Supernode<Cap>* supernode_ = nullptr;
  const PartitionTree<Cap>* tree_ = nullptr;
  NodeId most_size_ = 0;
  Array<Group<Cap>> groups_;
  Array<NodeId> joined_;  // By node: -1 at a top. Elsewhere, the top that it joined when it ceased to be one.
  EdgeList<Cap> graph_;
  bool is_contracted_ = false;
};

}  // namespace orderedcuts::detail
