// One pass of the default method over a supernode with source s:
//
//   1. Contract groups, by shrinking and then by horizons.
//   2. Take the groups by falling degree. For each that lies in no cut so far, find the smallest side of a
//      minimum cut between its top and s.
//
// These sides nest, and the caller splits the supernode along all of them at once.
#pragma once

#include "gomory_hu/automatic/cut_finder.hpp"
#include "gomory_hu/automatic/horizons.hpp"
#include "gomory_hu/automatic/nested_cuts.hpp"
#include "gomory_hu/automatic/plan.hpp"

namespace orderedcuts::detail {

/// Keeps its memory from one small supernode to the next.
template <class Cap>
class MinimalCuts {
 public:
  MinimalCuts(const Thresholds& thresholds, Context context, RouteStats& stats)
      : thresholds_(thresholds),
        context_(context),
        stats_(stats),
        horizons_(thresholds, context, stats),
        finder_(thresholds, context.monitor) {}

  /// Returns the cuts. If the budget lasts, region 0 is finished: its members are leaves of the source in
  /// `tree`. `source` may be -1 in a whole block, and it then chooses one.
  const Regions<Cap>& run(const Supernode<Cap>& supernode, NodeId source, const Plan& plan,
                          PartitionTree<Cap>& tree);

  /// The number of cuts and leaves that it has found.
  [[nodiscard]] NodeId num_found() const { return num_found_; }
  /// The degree of each node of that supernode.
  [[nodiscard]] const Array<Cap>& degrees() const { return degrees_; }

 private:
  NodeId contract_groups(const Supernode<Cap>& supernode, NodeId source, const Plan& plan);
  [[nodiscard]] NodeId heaviest_group() const;
  bool find_cuts(const Plan& plan);
  void add_leaf(const Step<Cap>& step, Cap degree);

  const Thresholds& thresholds_;
  Context context_;
  RouteStats& stats_;
  Groups<Cap> groups_;
  Horizons<Cap> horizons_;
  CutFinder<Cap> finder_;
  NestedCuts<Cap> cuts_;
  std::size_t num_edges_ = 0;  // Of the graph that the flows run on.
  NodeId num_found_ = 0;
  Array<Cap> degrees_;
  Array<Step<Cap>> order_;
  Array<NodeId> leaves_;  // The groups of one node that are their own minimum cuts.
};

}  // namespace orderedcuts::detail
