// Shares the steps of one pass between threads, each of which has its own copy of the residual graph.
//
// The steps go in rounds. In a round each copy takes the groups of one range of ids, which are close in the
// graph, so it seldom needs what the others are finding. It learns that at the start of the next round.
#pragma once

#include <deque>
#include <vector>

#include "gomory_hu/automatic/cut_finder.hpp"
#include "gomory_hu/automatic/nested_cuts.hpp"
#include "gomory_hu/automatic/thresholds.hpp"

namespace orderedcuts::detail {

template <class Cap>
class SharedFlows {
 public:
  struct Result {
    Finding<Cap> finding;
    std::uint32_t copy;
    std::uint32_t side_size;
    std::size_t side_first;
  };

  /// How many copies of a graph of `num_edges` edges the threads and the memory at hand allow.
  static std::size_t most_copies(std::size_t num_edges, Context context);

  /// `finder` has taken the steps so far, and becomes one of the `num_copies`.
  SharedFlows(CutFinder<Cap>& finder, std::size_t num_copies, const Groups<Cap>& groups,
              const Array<Step<Cap>>& order, const Thresholds& thresholds, Context context);

  /// The result of step `i`, which follows the last one asked for. It may run a new round, which skips the
  /// groups that lie in `cuts`. A result is void if an earlier one of its round is a cut that holds its
  /// group.
  const Result& result(std::size_t i, const NestedCuts<Cap>& cuts) {
    if (i >= first_ + results_.size()) run_round(i, cuts);
    return results_[i - first_];
  }

  [[nodiscard]] Span<const NodeId> side(const Result& result) const {
    return span_of(copies_[result.copy].sides, result.side_first, result.side_first + result.side_size);
  }

 private:
  struct alignas(64) Copy {
    CutFinder<Cap>* finder;
    Array<NodeId> sides;
  };

  void run_round(std::size_t first, const NestedCuts<Cap>& cuts);
  void divide_round(std::size_t first, std::size_t end);
  void learn_last_round(std::uint32_t copy, Cap bound);
  void take_steps(std::uint32_t copy, const NestedCuts<Cap>& cuts);

  const Groups<Cap>& groups_;
  const Array<Step<Cap>>& order_;
  const Thresholds& thresholds_;
  Context context_;
  std::deque<CutFinder<Cap>> more_finders_;
  std::vector<Copy> copies_;
  Array<NodeId> first_top_;  // By copy, and then the end: its range of tops in this round.
  std::size_t first_ = 0;    // The first step of this round.
  Array<Result> results_;
  Array<Result> last_results_;
};

}  // namespace orderedcuts::detail
