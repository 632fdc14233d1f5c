// One pass of the default method over a supernode with source s:
//
//   1. Contract groups, by shrinking and then by horizons.
//   2. Take the groups by falling degree. For each that lies in no cut so far, find the smallest side of a
//      minimum cut between its top and s.
//
// These sides nest, and the caller splits the supernode along all of them at once.
#pragma once

#include "gomory_hu/automatic/budget.hpp"
#include "gomory_hu/automatic/cut_finder.hpp"
#include "gomory_hu/automatic/horizons.hpp"
#include "gomory_hu/automatic/nested_cuts.hpp"

namespace orderedcuts::detail {

/// Keeps its memory from one small supernode to the next.
template <class Cap>
class MinimalCuts {
 public:
  struct Plan {
    NodeId source;            ///< -1 if it may choose one, which it may only where all the nodes are members.
    bool starts_with_sample;  ///< See `start_with_sample`.
    bool has_horizons;
    std::int64_t estimate_limit;
    std::int64_t work_limit;
  };

  MinimalCuts(const Tuning& tuning, Watch& watch, Work& stats)
      : tuning_(tuning),
        watch_(watch),
        stats_(stats),
        horizons_(tuning, watch, stats),
        finder_(tuning, watch) {}

  /// Gives the cuts. If the budget lasts, region 0 is finished: its members are leaves of the source in
  /// `tree`.
  const Regions<Cap>& run(const Supernode<Cap>& supernode, const Plan& plan, PartitionTree<Cap>& tree);

  /// The number of cuts and leaves that it has found.
  [[nodiscard]] NodeId num_found() const { return num_found_; }
  /// The degree of each node of that supernode.
  [[nodiscard]] const Array<Cap>& degrees() const { return degrees_; }

 private:
  NodeId contract_groups(const Supernode<Cap>& supernode, const Plan& plan);
  [[nodiscard]] NodeId heaviest_group() const;
  bool take_steps(Budget<Cap> budget);
  bool share_steps(std::size_t first, std::size_t num_copies, Budget<Cap>& budget);
  bool accept(const Step<Cap>& step, const Finding<Cap>& finding, Span<const NodeId> side,
              Budget<Cap>& budget);

  const Tuning& tuning_;
  Watch& watch_;
  Work& stats_;
  Groups<Cap> groups_;
  Horizons<Cap> horizons_;
  CutFinder<Cap> finder_;
  NestedCuts<Cap> cuts_;
  std::size_t num_edges_ = 0;  // Of the graph that the flows run on.
  NodeId num_found_ = 0;
  Array<Cap> degrees_;
  Array<Step<Cap>> order_;
  Array<NodeId> side_;
  Array<NodeId> leaves_;  // The groups of one node that are their own minimum cuts.
};

}  // namespace orderedcuts::detail
