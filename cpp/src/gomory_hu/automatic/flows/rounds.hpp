// Takes the steps of a pass in rounds of growing length, and adds their cuts to the result in order.
//
// Where the flows are long, threads share each round, each on its own copy of the residual graph. A copy
// takes the groups of one range of ids, which are close in the graph, so it seldom needs what the others are
// finding. It learns that at the start of the next round.
#pragma once

#include <algorithm>
#include <deque>

#include "gomory_hu/automatic/flows/cut_finder.hpp"
#include "gomory_hu/automatic/route_stats.hpp"
#include "support/machine.hpp"

namespace orderedcuts::detail {

template <class Cap>
class Rounds {
 public:
  /// `finder` has started on `groups`.
  Rounds(const Array<Step<Cap>>& order, const Groups<Cap>& groups, CutFinder<Cap>& finder,
         NestedCuts<Cap>& cuts, const Tuning& tuning, Context context, RouteStats& stats)
      : order_(order), groups_(groups), cuts_(cuts), tuning_(tuning), context_(context), stats_(stats) {
    copies_.push_back({&finder});
  }

  /// Takes all of `order`. The cuts do not depend on the threads.
  void run() {
    const GrowingSink<Cap>& network = copies_.front().finder->network;
    const bool may_share = network.num_arcs() >= static_cast<std::int64_t>(2 * tuning_.edges_to_share) &&
                           context_.idle_pool() != nullptr && context_.idle_pool()->size() > 1;
    const std::size_t least_round = may_share ? 2 : tuning_.least_round;
    for (std::size_t first = 0, end = 0; first < order_.size(); first = end) {
      // A round along the tour costs a few long flows whatever its length, so the next one is far longer.
      const bool took_tour =
          std::any_of(copies_.begin(), copies_.end(), [](const Copy& copy) { return copy.took_tour; });
      const std::size_t length = took_tour ? tuning_.growth_after_tour * first
                                           : std::max(least_round, std::min(first / 2, order_.size() / 8));
      if (took_tour) stats_.count(Route::kTour);
      end = std::min(order_.size(), first + length);
      round_ = span_of(order_, first, end);
      next_bound_ = order_[std::min(end, order_.size() - 1)].bound;
      const bool has_long_flows = network.work() >= tuning_.scans_to_share * network.num_arcs();
      if (may_share && has_long_flows && copies_.size() == 1 && 4 * first < order_.size()) make_copies();
      if (copies_.size() == 1) {
        run_alone();
      } else {
        run_shared();
      }
    }
  }

 private:
  struct alignas(64) Copy {
    CutFinder<Cap>* finder;
    Array<Step<Cap>> steps{};
    Array<Finding<Cap>> findings{};
    Array<std::pair<NodeId, Cap>> news{};  // The groups of its last round, and the costs of their cuts.
    std::size_t added = 0;
    bool took_tour = false;
  };

  void run_alone() {
    Copy& copy = copies_.front();
    copy.findings.resize(round_.size());
    copy.took_tour = copy.finder->take_round(round_, next_bound_, copy.findings.data());
    for_each(round_, context_.monitor, [&](const Step<Cap>& step) {
      copy.finder->add_to(cuts_, step, copy.findings[&step - round_.data()], stats_);
    });
  }

  // The copies take no more than an eighth of the memory at hand.
  void make_copies() {
    const CutFinder<Cap>& finder = *copies_.front().finder;
    const auto threads = std::min<std::uint64_t>(context_.idle_pool()->size(), tuning_.most_copies);
    const std::uint64_t bytes_each = sizeof(Arc<Cap>) * finder.network.num_arcs() + 1;
    const std::uint64_t count = std::min(threads, usable_memory() / 8 / bytes_each + 1);
    const ArenaScope no_arena(0);  // The solve's arena is sized for one copy.
    while (copies_.size() < count) copies_.push_back({&more_finders_.emplace_back(finder, context_)});
    if (count > 1) stats_.count(Route::kSharedFlows);
  }

  void run_shared() {
    divide_round();
    context_.idle_pool()->run(copies_.size(), [&](std::size_t index, int /*thread*/, Context own) {
      Copy& copy = copies_[index];
      copy.finder->network.report_to(own.monitor);
      // Once the sink holds a quarter of the groups, more of it shortens the flows by less than it costs to
      // take in. Another copy's cut is not contracted here: the group that found it stands for it.
      for (const Copy& other : copies_) {
        if (&other == &copy || 4 * static_cast<std::size_t>(round_.data() - order_.data()) >= order_.size())
          continue;
        for (const auto& [group, cost] : other.news) copy.finder->learn(group, cost, round_[0].bound);
      }
      copy.steps.clear();
      for_each(round_, own.monitor, [&](const Step<Cap>& step) {
        if (copy_of(step) == index && !cuts_.holds(groups_[step.group].top)) copy.steps.push_back(step);
      });
      copy.findings.resize(copy.steps.size());
      copy.took_tour =
          copy.finder->take_round(span_of(std::as_const(copy.steps)), next_bound_, copy.findings.data());
    });
    for (Copy& copy : copies_) {
      copy.finder->network.report_to(context_.monitor);
      copy.news.clear();
      copy.added = 0;
    }
    for_each(round_, context_.monitor, [&](const Step<Cap>& step) {
      Copy& copy = copies_[copy_of(step)];
      if (copy.added == copy.steps.size() || copy.steps[copy.added].group != step.group) return;
      const Finding<Cap> finding = copy.findings[copy.added++];
      if (finding.cost != 0) copy.news.emplace_back(step.group, finding.cost);
      copy.finder->add_to(cuts_, step, finding, stats_);
    });
  }

  // A sample of the round's groups gives ranges that hold about equally many of them.
  void divide_round() {
    Array<NodeId> tops;
    for (std::size_t i = 0; i < round_.size(); i += round_.size() / 1024 + 1) {
      tops.push_back(groups_[round_[i].group].top);
    }
    std::sort(tops.begin(), tops.end());
    first_top_.clear();
    for (std::size_t i = 1; i < copies_.size(); ++i)
      first_top_.push_back(tops[tops.size() * i / copies_.size()]);
  }

  [[nodiscard]] std::size_t copy_of(const Step<Cap>& step) const {
    const NodeId top = groups_[step.group].top;
    return std::count_if(first_top_.begin(), first_top_.end(), [top](NodeId first) { return first <= top; });
  }

  const Array<Step<Cap>>& order_;
  const Groups<Cap>& groups_;
  NestedCuts<Cap>& cuts_;
  const Tuning& tuning_;
  Context context_;
  RouteStats& stats_;
  Span<const Step<Cap>> round_{};
  Cap next_bound_ = 0;
  std::vector<Copy> copies_;
  std::deque<CutFinder<Cap>> more_finders_;
  Array<NodeId> first_top_;  // For each copy but the first: where its range starts in this round.
};

}  // namespace orderedcuts::detail
