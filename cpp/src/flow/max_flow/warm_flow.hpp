// A maximum flow that follows changes of the terminal capacities. It is warm if the next solve may start from
// the flow that it has.
//
// Invariant: while it is warm, each node's excess is the difference of its two terminal capacities plus its
// net inflow, in the units of `scaling_`. Whatever would break that makes the next solve build a new network.
#pragma once

#include <optional>
#include <type_traits>
#include <variant>
#include <vector>

#include "exact/changing_scale.hpp"
#include "flow/ibfs/network.hpp"
#include "flow/max_flow/flow_problem.hpp"
#include "orderedcuts/max_flow.hpp"

namespace orderedcuts::detail {

template <class Weight>
class WarmFlow {
 public:
  /// `monitor` must outlive it.
  WarmFlow(FlowProblem<Weight> problem, ProgressMonitor& monitor, const FlowTuning& tuning)
      : problem_(std::move(problem)),
        monitor_(monitor),
        tuning_(tuning),
        network_(std::in_place_index<0>, monitor, tuning) {}

  [[nodiscard]] const FlowProblem<Weight>& problem() const { return problem_; }

  /// `capacity` is neither negative nor NaN. O(1).
  void set_capacity(Side side, NodeId v, Weight capacity);

  /// Makes the flow maximum, if a capacity has changed.
  void solve();
  /// Makes the next solve start cold. It must be called after any of the others has thrown.
  void discard() { is_warm_ = is_solved_ = false; }

  // These need a solve first.
  Weight value();
  /// The minimum cut with the smallest source side.
  MinCut<Weight> cut();
  /// From each edge's tail to its head, with no cycle. Throws `std::domain_error` if the value is infinite.
  std::vector<Weight> edge_flows();

 private:
  static constexpr bool kFloats = std::is_floating_point_v<Weight>;

  void solve_from_cold();
  void solve_on(const Scale& scale);
  template <class Cap>
  bool build(const Scale& tight);
  void find_flow();
  std::vector<std::uint8_t> smallest_source_side();
  MinCut<Weight> cut_of_rounded_flow();
  Weight flow_of(Int128 units, Weight weight);

  FlowProblem<Weight> problem_;
  ProgressMonitor& monitor_;
  FlowTuning tuning_;
  std::variant<Network<std::int32_t>, Network<std::int64_t>, Network<Int128>> network_;
  Part whole_;
  ChangingScale<Weight> scaling_;
  Int128 from_source_ = 0;  // The total capacity, in units.
  Int128 flow_ = 0;         // The flow's value, in units.
  bool is_warm_ = false;
  bool is_solved_ = false;
  std::optional<MinCut<Weight>> rounded_cut_;  // Where the scale rounds: the cut with its true cost.
  bool may_close_gaps_ = true;                 // False once that has failed since the last cold solve.
};

}  // namespace orderedcuts::detail
