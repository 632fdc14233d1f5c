// Splits one supernode along a whole laminar family of minimum cuts at once, in O(m log n).
#pragma once

#include <vector>

#include "gomory_hu/partition/partition_tree.hpp"

namespace orderedcuts::detail {

/// Nested cuts divide an auxiliary graph into regions. Region 0 is outside them all. Every other region is
/// one cut, less the cuts inside it, and has a larger number than the region around it.
template <class Cap>
struct Regions {
  Array<NodeId> parent;  ///< By region; -1 at region 0.
  Array<NodeId> source;  ///< By region: a member of the supernode. Region 0 keeps the supernode's source.
  Array<Cap> cost;       ///< By region: its cut is a minimum cut between its source and its parent's.
  Array<NodeId> of;      ///< By node: its region.
  /// Whether the caller has split off every member of region 0 already.
  bool outside_is_finished = false;
};

/// A region that has a member besides its source, as the auxiliary graph of a new supernode.
template <class Cap>
struct Piece {
  NodeId region;
  NodeId source;
  NodeId outside;  ///< The node that stands for all outside the region's cut; -1 in region 0.
  Span<const Name> name;
  Span<const Cap> degree;
  /// All but those to `outside`, which make up each node's degree. Only a node that stands for a cut inside
  /// the region may have parallel ones.
  Span<const Edge<Cap>> edges;
};

/// The split of one supernode. It stores all the pieces together, as most are tiny.
template <class Cap>
class LaminarSplit {
 public:
  /// Adds the cuts to `tree`, and settles the regions that are finished. `degree` is by node of `whole`.
  void run(const Supernode<Cap>& whole, const Array<Cap>& degree, const Regions<Cap>& regions,
           PartitionTree<Cap>& tree, Context context);

  [[nodiscard]] NodeId num_pieces() const { return static_cast<NodeId>(headers_.size()); }
  [[nodiscard]] Piece<Cap> piece(NodeId index) const {
    const Header& header = headers_[index];
    return {header.region,
            header.source,
            header.outside,
            span_of(name_, header.first_node, header.end_node),
            span_of(degree_, header.first_node, header.end_node),
            span_of(edges_, first_edge_[index], first_edge_[index + 1])};
  }
  /// The id that the node `v` of `whole` has in its piece, if it is in one.
  [[nodiscard]] NodeId new_id(NodeId v) const { return nodes_[v].id; }

 private:
  struct Header {
    NodeId region;
    NodeId source;
    NodeId outside;
    ArcId first_node;
    ArcId end_node;
  };
  struct Place {
    NodeId piece;      // `num_pieces()` if its region is finished.
    NodeId outermost;  // The largest cut that holds it, as a region; 0 if there is none.
    NodeId id;
  };

  void place_nodes(const Supernode<Cap>& whole, const Array<Cap>& degree, const Regions<Cap>& regions,
                   PartitionTree<Cap>& tree, ProgressMonitor& monitor);
  void place_edges(const EdgeList<Cap>& whole, const Regions<Cap>& regions, Context context);

  Array<Header> headers_;
  Array<Name> name_;
  Array<Cap> degree_;
  Array<Edge<Cap>> edges_;
  Array<ArcId> first_edge_;
  Array<Place> nodes_;       // By node of the supernode.
  Array<NodeId> piece_of_;   // By region, as in `Place`.
  Array<NodeId> in_parent_;  // By region: the node that stands for its cut in the piece around it.
};

/// The piece with storage of its own, and with its edges to the outside.
template <class Cap>
Supernode<Cap> supernode_of(const Piece<Cap>& piece, ProgressMonitor& monitor);

/// A split whose pieces have storage of their own, and no parallel edges.
template <class Cap>
struct Pieces {
  /// By region: its place in `supernodes`, or -1 if it has one member only and so is finished.
  Array<NodeId> place;
  std::vector<Supernode<Cap>> supernodes;
  /// By node of an unfinished region: its id in its new auxiliary graph.
  Array<NodeId> new_id;
};

template <class Cap>
Pieces<Cap> split_laminar(const Supernode<Cap>& whole, const Regions<Cap>& regions, PartitionTree<Cap>& tree,
                          Context context);

}  // namespace orderedcuts::detail
