// An edge belongs to the graph of every region on the path between its ends. It is written down only at the
// top of that path. In each other region it leads to the outside, and the total of such edges at a node is
// what remains of the node's degree.
#include "gomory_hu/partition/laminar_split.hpp"

#include <algorithm>
#include <optional>

#include "support/ancestors.hpp"

namespace orderedcuts::detail {

template <class Cap>
void LaminarSplit<Cap>::run(const Supernode<Cap>& whole, const Array<Cap>& degree,
                            const Regions<Cap>& regions, PartitionTree<Cap>& tree, Context context) {
  place_nodes(whole, degree, regions, tree, context.monitor);
  context.monitor.advance(static_cast<std::int64_t>(regions.parent.size()) - 1);
  if (!headers_.empty()) place_edges(whole.graph, regions, context);
}

// A piece has its region's own nodes first, then its outside, and then the cuts inside it.
template <class Cap>
void LaminarSplit<Cap>::place_nodes(const Supernode<Cap>& whole, const Array<Cap>& degree,
                                    const Regions<Cap>& regions, PartitionTree<Cap>& tree,
                                    ProgressMonitor& monitor) {
  const NodeId n = whole.graph.num_nodes;
  const auto num_regions = static_cast<NodeId>(regions.parent.size());
  struct Count {
    NodeId nodes;
    NodeId members;
    NodeId outermost;
  };
  Array<Count> counts(num_regions, {0, 0, 0});
  for_each(regions.of, monitor, [&](const NodeId& region) {
    ++counts[region].nodes;
    counts[region].members += !is_contracted(whole.name[&region - regions.of.data()]);
  });
  if (regions.outside_is_finished) counts[0].members = 1;
  for (NodeId region = 1; region < num_regions; ++region) {
    const NodeId parent = regions.parent[region];
    ++counts[region].nodes;
    ++counts[parent].nodes;
    counts[region].outermost = parent == 0 ? region : counts[parent].outermost;
  }
  const auto finished = static_cast<NodeId>(
      std::count_if(counts.begin(), counts.end(), [](const Count& count) { return count.members > 1; }));
  headers_.clear();
  headers_.reserve(finished);
  piece_of_.assign(num_regions, finished);
  ArcId total = 0;
  for (NodeId region = 0; region < num_regions; ++region) {
    if (counts[region].members <= 1) continue;
    piece_of_[region] = num_pieces();
    headers_.push_back({region, kNoNode, kNoNode, total, total});
    total += counts[region].nodes;
  }
  name_.resize(total);
  degree_.resize(total);

  const auto add_node = [&](NodeId region, Name name, Cap node_degree) {
    monitor.count_work(4);
    if (piece_of_[region] == finished) {
      tree.settle(name, whole.name[regions.source[region]]);
      return kNoNode;
    }
    Header& header = headers_[piece_of_[region]];
    name_[header.end_node] = name;
    degree_[header.end_node] = node_degree;
    return static_cast<NodeId>(header.end_node++ - header.first_node);
  };
  nodes_.resize(n);
  for (NodeId v = 0; v < n; ++v) {
    const NodeId region = regions.of[v];
    nodes_[v] = {piece_of_[region], counts[region].outermost, add_node(region, whole.name[v], degree[v])};
  }
  in_parent_.resize(num_regions);
  for (NodeId region = 1; region < num_regions; ++region) {
    const Cap cost = regions.cost[region];
    const auto ends = tree.split(whole.name[regions.source[region]], cost);
    const NodeId outside = add_node(region, ends.in_new, cost);
    if (outside != kNoNode) headers_[piece_of_[region]].outside = outside;
    in_parent_[region] = add_node(regions.parent[region], ends.in_old, cost);
  }
  for (Header& header : headers_) header.source = new_id(regions.source[header.region]);
}

template <class Cap>
void LaminarSplit<Cap>::place_edges(const EdgeList<Cap>& whole, const Regions<Cap>& regions,
                                    Context context) {
  struct Placed {
    NodeId piece;
    Edge<Cap> edge;
  };
  const NodeId finished = num_pieces();
  const bool keeps_outside = piece_of_[0] != finished;
  std::optional<Ancestors> ancestors;
  if (keeps_outside ||
      std::any_of(regions.parent.begin(), regions.parent.end(), [](NodeId p) { return p > 0; })) {
    ancestors.emplace(regions.parent);
  }
  const auto across_regions = [&](const Edge<Cap>& edge) -> Placed {
    const Ancestors::Meeting top = ancestors->meet(regions.of[edge.tail], regions.of[edge.head]);
    const auto end = [&](NodeId v, NodeId child) { return child == kNoNode ? new_id(v) : in_parent_[child]; };
    return {piece_of_[top.at], {end(edge.tail, top.from_a), end(edge.head, top.from_b), edge.weight}};
  };
  // Most edges lie inside one piece or in none, and which of the two takes no branch.
  const auto place = [&, finished, keeps_outside, nodes = nodes_.data()](const Edge<Cap>& edge) -> Placed {
    const Place tail = nodes[edge.tail];
    const Place head = nodes[edge.head];
    const bool is_inside = (tail.piece == head.piece) & (tail.piece != finished);
    const bool may_be_kept = keeps_outside | ((tail.outermost == head.outermost) & (tail.outermost != 0));
    if (may_be_kept & !is_inside && ancestors) return across_regions(edge);
    return {finished + (tail.piece - finished) * is_inside, {tail.id, head.id, edge.weight}};
  };
  // Few nodes lie in a cut, as a rule, and the edges of one tail come together.
  const auto is_dropped = [keeps_outside, nodes = nodes_.data()](const Edge<Cap>& edge) {
    return !keeps_outside && nodes[edge.tail].outermost == 0;
  };
  // The other edges of no piece are written over each other, in the places after the others.
  edges_.clear();
  edges_.resize(whole.edges.size() + 1);
  first_edge_ = distribute(
      whole.edges, finished + 1, context,
      [=](const Edge<Cap>& edge, ArcId* counts) {
        if (!is_dropped(edge)) ++counts[place(edge).piece];
      },
      [=, out = edges_.data()](const Edge<Cap>& edge, ArcId* places) {
        if (is_dropped(edge)) return;
        const Placed placed = place(edge);
        out[places[placed.piece]] = placed.edge;
        places[placed.piece] += placed.piece != finished;
      });
}

template <class Cap>
Supernode<Cap> supernode_of(const Piece<Cap>& piece, ProgressMonitor& monitor) {
  const auto n = static_cast<NodeId>(piece.name.size());
  Supernode<Cap> supernode{{n, {}}, Array<Name>(n)};
  std::copy(piece.name.begin(), piece.name.end(), supernode.name.begin());
  Array<Cap> to_outside(n);
  std::copy(piece.degree.begin(), piece.degree.end(), to_outside.begin());
  Array<Edge<Cap>>& edges = supernode.graph.edges;
  edges.resize(piece.edges.size() + n);
  Edge<Cap>* out = edges.data();
  for_each(piece.edges, monitor, [&](const Edge<Cap>& edge) {
    to_outside[edge.tail] -= edge.weight;
    to_outside[edge.head] -= edge.weight;
    *out++ = edge;
  });
  for (NodeId v = 0; v < n; ++v) {
    *out = {v, piece.outside, to_outside[v]};
    out += (to_outside[v] != 0) & (v != piece.outside);
  }
  edges.resize(static_cast<std::size_t>(out - edges.data()));
  return supernode;
}

template <class Cap>
Pieces<Cap> split_laminar(const Supernode<Cap>& whole, const Regions<Cap>& regions, PartitionTree<Cap>& tree,
                          Context context) {
  LaminarSplit<Cap> split;
  split.run(whole, degrees(whole.graph, context.monitor), regions, tree, context);
  Pieces<Cap> pieces{Array<NodeId>(regions.parent.size(), kNoNode), {}, Array<NodeId>(whole.graph.num_nodes)};
  for (NodeId v = 0; v < whole.graph.num_nodes; ++v) pieces.new_id[v] = split.new_id(v);
  for (NodeId index = 0; index < split.num_pieces(); ++index) {
    pieces.place[split.piece(index).region] = index;
    pieces.supernodes.push_back(supernode_of(split.piece(index), context.monitor));
  }
  split = {};
  for (Supernode<Cap>& piece : pieces.supernodes) merge_parallel(piece.graph, context);
  return pieces;
}

template class LaminarSplit<std::int32_t>;
template class LaminarSplit<std::int64_t>;
template class LaminarSplit<Int128>;
template Supernode<std::int32_t> supernode_of(const Piece<std::int32_t>&, ProgressMonitor&);
template Supernode<std::int64_t> supernode_of(const Piece<std::int64_t>&, ProgressMonitor&);
template Supernode<Int128> supernode_of(const Piece<Int128>&, ProgressMonitor&);
template Pieces<std::int32_t> split_laminar(const Supernode<std::int32_t>&, const Regions<std::int32_t>&,
                                            PartitionTree<std::int32_t>&, Context);
template Pieces<std::int64_t> split_laminar(const Supernode<std::int64_t>&, const Regions<std::int64_t>&,
                                            PartitionTree<std::int64_t>&, Context);
template Pieces<Int128> split_laminar(const Supernode<Int128>&, const Regions<Int128>&,
                                      PartitionTree<Int128>&, Context);

}  // namespace orderedcuts::detail
