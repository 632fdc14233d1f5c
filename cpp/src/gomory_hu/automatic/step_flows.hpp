// Runs the flows of one pass, and hides from its main loop whether threads share them.
#pragma once

#include <algorithm>
#include <optional>

#include "gomory_hu/automatic/plan.hpp"
#include "gomory_hu/automatic/route_stats.hpp"
#include "gomory_hu/automatic/shared_flows.hpp"

namespace orderedcuts::detail {

template <class Cap>
class StepFlows {
 public:
  struct Result {
    Finding<Cap> finding;
    Span<const NodeId> side;  ///< For a cut: the tops of the groups in it. It is valid until the next step.
  };

  /// `finder` has started on the graph of `groups`, which has `num_edges` edges. The caller adds each cut to
  /// `cuts` before it takes the next step.
  StepFlows(CutFinder<Cap>& finder, const Groups<Cap>& groups, std::size_t num_edges,
            const Array<Step<Cap>>& order, const NestedCuts<Cap>& cuts, const Plan& plan,
            const Thresholds& thresholds, Context context, RouteStats& stats)
      : finder_(finder),
        groups_(groups),
        order_(order),
        cuts_(cuts),
        thresholds_(thresholds),
        context_(context),
        stats_(stats),
        num_edges_(static_cast<std::int64_t>(num_edges)),
        work_limit_(plan.work_limit),
        work_at_check_(finder.network.work()),
        may_share_(work_limit_ == Plan::kUnlimited && context.idle_pool() != nullptr) {}

  /// `step` must be the next element of `order`.
  Result take(const Step<Cap>& step) {
    const auto i = static_cast<std::size_t>(&step - order_.data());
    if (may_share_ && is_worth_sharing(i)) start_sharing();
    return shared_ ? take_shared(*shared_, i) : take_alone(i);
  }

 private:
  // Each copy of the graph must take in the nodes of the others, which costs about as much as a short flow.
  // So only the work beyond that can be shared. As the sink grows, that work tends to be the same for each
  // doubling of the number of steps. Two costly doublings in a row show that it is not just one long flow.
  bool is_worth_sharing(std::size_t i) {
    constexpr std::int64_t kScansOfShortFlow = 4;
    if (4 * i >= order_.size()) return false;
    if ((i & (i - 1)) == 0) {
      const std::int64_t work =
          finder_.network.work() - std::exchange(work_at_check_, finder_.network.work());
      const std::int64_t beyond =
          std::max<std::int64_t>(0, work - kScansOfShortFlow * std::exchange(arcs_of_steps_, 0));
      if (std::min(beyond, std::exchange(last_beyond_, beyond)) >= thresholds_.work_to_copy * num_edges_ / 8)
        return true;
    }
    arcs_of_steps_ += finder_.network.num_arcs(order_[i].group);
    return false;
  }

  void start_sharing() {
    may_share_ = false;
    const std::size_t num_copies =
        SharedFlows<Cap>::most_copies(static_cast<std::size_t>(num_edges_), context_);
    if (num_copies == 1) return;
    shared_.emplace(finder_, num_copies, groups_, order_, thresholds_, context_);
    stats_.count(Route::kSharedFlows);
  }

  Result take_alone(std::size_t i) {
    const std::size_t last = order_.size() - 1;
    if (i + 8 <= last) finder_.network.prefetch_sources(order_[i + 3].group, order_[i + 8].group);
    side_.clear();
    const Finding<Cap> finding =
        finder_.take(order_[i], order_[std::min(i + 1, last)].bound, work_limit_, side_);
    return counted({finding, span_of(std::as_const(side_))});
  }

  Result take_shared(SharedFlows<Cap>& flows, std::size_t i) {
    const auto& shared = flows.result(i, cuts_);
    Result result = counted({shared.finding, flows.side(shared)});
    // Another thread's flow, earlier in the order, may have found a cut that holds this group.
    if (cuts_.holds(groups_[order_[i].group].top)) result.finding.kind = Finding<Cap>::kNoFlow;
    return result;
  }

  Result counted(const Result& result) {
    if (result.finding.kind == Finding<Cap>::kNoFlow) return result;
    ++stats_.maxflow_calls;
    stats_.maxflow_nodes += groups_.size();
    stats_.maxflow_edges += num_edges_;
    context_.monitor.count_work(4 + static_cast<std::int64_t>(result.side.size()));
    return result;
  }

  CutFinder<Cap>& finder_;
  const Groups<Cap>& groups_;
  const Array<Step<Cap>>& order_;
  const NestedCuts<Cap>& cuts_;
  const Thresholds& thresholds_;
  Context context_;
  RouteStats& stats_;
  std::int64_t num_edges_;
  std::int64_t work_limit_;
  std::int64_t work_at_check_;      // The network's work when the current doubling began.
  std::int64_t arcs_of_steps_ = 0;  // The arcs of the groups that it has taken.
  std::int64_t last_beyond_ = 0;    // The work beyond short flows in the doubling before.
  bool may_share_;
  std::optional<SharedFlows<Cap>> shared_;
  Array<NodeId> side_;
};

}  // namespace orderedcuts::detail
