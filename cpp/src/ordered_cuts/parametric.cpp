// The nested cuts are found by binary search. Invariant: a call's part lies between two of them. What is
// outside the larger is merged into the source, and what is inside the smaller into the sink.
#include "ordered_cuts/parametric.hpp"

#include <algorithm>

#include "ordered_cuts/splitter.hpp"

namespace orderedcuts::detail {
namespace {

// A candidate is a waiting node that ends a prefix whose cut may still divide the part.
struct Search {
  NodeId candidates = 0;  // With none, the part is one layer.
  NodeId limit = 0;       // The candidates are the ranks below this.
  int depth = -1;         // Of the recursion into layers.
  bool innermost = true;  // No smaller cut is known.
};

template <class Cap>
class Parametric {
 public:
  Parametric(NodeId num_nodes, Context context, Stats& stats, const FlowTuning& tuning)
      : splitter_(context, stats, tuning),
        network_(splitter_.network()),
        monitor_(context.monitor),
        inward_(num_nodes, Cap{0}) {}

  void run(const EdgeList<Cap>& graph, const Array<NodeId>& order, Depth depth, OcTree<Cap>& tree) {
    splitter_.run(graph, order, tree, 1, depth, [this](Call& call) {
      const bool is_layer = call.state.candidates == 0;
      if (is_layer) start_search(call);
      const NodeId half = (call.state.candidates + 1) / 2;
      divide(call, is_layer ? std::min(half, NodeId{1} << std::min(call.state.depth, 30)) : half);
    });
  }

 private:
  using Call = typename Splitter<Cap, Search>::Call;

  // A layer is a problem of its own, in which the inner layers belong to the source too.
  void start_search(Call& call) {
    if (!call.state.innermost) {
      for (const NodeId v : call.part.nodes()) {
        const Cap weight = std::exchange(inward_[v], Cap{0});
        if (weight != 0) network_.add_excess(call.part, v, weight + weight);
      }
    }
    call.state = {call.waiting.size, static_cast<NodeId>(kMaxNodes), call.state.depth + 1, true};
  }

  void divide(Call& call, NodeId k) {
    splitter_.solve(call, k);
    const Side smaller = call.part.smaller_side();
    for (const NodeId v : call.part.nodes(smaller)) {
      for (const Arc<Cap>& arc : network_.arcs(v)) {
        if (network_.side_of(call.part, arc.head) == smaller) continue;
        inward_[smaller == kSource ? v : arc.head] += arc.weight();
      }
      monitor_.count_arcs(static_cast<std::int64_t>(network_.arcs(v).size()));
    }
    const Search before = call.state;
    const auto sides = splitter_.split(call, kSink);
    const Array<NodeId>& ranks = splitter_.moved();
    const auto moved =
        static_cast<NodeId>(std::lower_bound(ranks.begin(), ranks.end(), before.limit) - ranks.begin());
    sides.source.state.candidates = smaller == kSource ? moved : before.candidates - moved;
    sides.source.state.innermost = false;
    sides.sink.state.candidates = k - 1;
    sides.sink.state.limit = sides.sink.last_sink;
    if (k == 1 && before.innermost) splitter_.take_cut(sides.sink);
  }

  Splitter<Cap, Search> splitter_;
  Network<Cap>& network_;
  ProgressMonitor& monitor_;
  Array<Cap> inward_;  // By node: the weight of its edges that are merged into the sink.
};

}  // namespace

template <class Cap>
void parametric_cuts(const EdgeList<Cap>& graph, const Array<NodeId>& order, Depth depth, OcTree<Cap>& tree,
                     Context context, Stats& stats, const FlowTuning& tuning) {
  count_ordered_cuts(graph, stats);
  Parametric<Cap>(graph.num_nodes, context, stats, tuning).run(graph, order, depth, tree);
}

template void parametric_cuts(const EdgeList<std::int32_t>&, const Array<NodeId>&, Depth,
                              OcTree<std::int32_t>&, Context, Stats&, const FlowTuning&);
template void parametric_cuts(const EdgeList<std::int64_t>&, const Array<NodeId>&, Depth,
                              OcTree<std::int64_t>&, Context, Stats&, const FlowTuning&);
template void parametric_cuts(const EdgeList<Int128>&, const Array<NodeId>&, Depth, OcTree<Int128>&, Context,
                              Stats&, const FlowTuning&);

}  // namespace orderedcuts::detail
