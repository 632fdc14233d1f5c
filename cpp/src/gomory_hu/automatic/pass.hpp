// One pass of the default method: it finds nested minimum cuts between a supernode's source and its other
// members, and splits the supernode along all of them at once.
#pragma once

#include "gomory_hu/automatic/flows/cut_finder.hpp"
#include "gomory_hu/automatic/reductions/horizons.hpp"

namespace orderedcuts::detail {

/// It keeps its memory from one small supernode to the next.
template <class Cap>
class Pass {
 public:
  Pass(const Tuning& tuning, Context context, RouteStats& stats)
      : tuning_(tuning),
        context_(context),
        stats_(stats),
        horizons_(tuning, context, stats),
        finder_(tuning, context.monitor) {}

  /// Adds the cuts to `tree`, and leaves the new supernodes in `pieces`. `source` may be -1 in a whole block,
  /// and the pass then chooses one. `lopsided_splits` is that of the supernode's `Task`.
  void run(const Supernode<Cap>& supernode, NodeId source, int lopsided_splits, PartitionTree<Cap>& tree,
           LaminarSplit<Cap>& pieces);

  /// The same without the split. Each member that lies in none of these cuts is its own minimum cut.
  const Regions<Cap>& find_cuts(const Supernode<Cap>& supernode, NodeId source, int lopsided_splits,
                                const PartitionTree<Cap>& tree);

 private:
  NodeId choose_source();

  const Tuning& tuning_;
  Context context_;
  RouteStats& stats_;
  Groups<Cap> groups_;
  Horizons<Cap> horizons_;
  CutFinder<Cap> finder_;
  NestedCuts<Cap> cuts_;
  Array<Cap> degrees_;  // By node of the supernode.
  Array<Step<Cap>> order_;
};

}  // namespace orderedcuts::detail
