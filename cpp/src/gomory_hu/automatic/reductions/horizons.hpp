// Horizons find groups with short flows.
//
// The heaviest nodes go first in the adaptive order, when the sink is still small and far away. With uneven
// weights many of them lie in a small set that is cheap to cut off, and their long flows find only that cut.
// A flow that ends at the edge of a ball around the node, its horizon, finds the same set. It is a group, and
// takes its place in the order by its own, lower degree.
//
// A group that survives its horizons will probably join the sink. With k survivors ahead of it, a group's
// flow scans about 1/k of the graph. So a horizon is tried while its ball is small against that share of the
// graph, times the rate at which balls of its size have found cuts. These counts do not depend on the
// threads.
#pragma once

#include <array>
#include <deque>

#include "gomory_hu/automatic/reductions/ball_cut.hpp"
#include "gomory_hu/automatic/reductions/groups.hpp"
#include "gomory_hu/automatic/route_stats.hpp"
#include "gomory_hu/automatic/tuning.hpp"

namespace orderedcuts::detail {

template <class Cap>
class Horizons {
 public:
  Horizons(const Tuning& tuning, Context context, RouteStats& stats)
      : tuning_(tuning), context_(context), stats_(stats) {}

  /// Starts on a supernode. `network` holds the graph of its `groups`, with no flow.
  void reset(GrowingSink<Cap>& network, Groups<Cap>& groups);

  /// Contracts the groups that it finds in the network, and adds them to the groups. None takes in the group
  /// `source`. If that is -1, it stops at the first survivor, and returns it.
  NodeId contract_groups(NodeId source);

 private:
  // The balls of each level have eight times the arcs of the level before.
  static constexpr int kLevels = 10;

  struct Waiting {
    Cap degree;
    std::uint32_t tie;
    NodeId group;
    bool operator<(const Waiting& other) const {
      const bool loses_tie = (tie < other.tie) | ((tie == other.tie) & (group > other.group));
      return (degree < other.degree) | ((degree == other.degree) & loses_tie);
    }
  };
  struct Attempt {
    NodeId group;
    int level;
    const Array<NodeId>* sides;  // Null if it was not run.
    std::size_t first;           // The cut's side is from here up to `end` in `*sides`.
    std::size_t end;
    typename BallCut<Cap>::Result result;
  };
  struct Worker {
    BallCut<Cap> ball_cut;
    Array<NodeId> sides;
    Stats stats;
  };
  struct Record {
    std::int64_t tried = 0;
    std::int64_t found = 0;
  };

  [[nodiscard]] std::int64_t ball_size(int level) const { return least_ball_ << (3 * level); }
  [[nodiscard]] bool is_worth_trying(int level) const;
  [[nodiscard]] bool tests_source(int level) const;
  [[nodiscard]] Waiting entry_of(NodeId group) const;
  bool has_waiting();
  void enqueue(NodeId group);
  NodeId choose_batch();
  void run_attempt(Attempt& attempt, Worker& worker, Stats& stats);
  void run_batch();
  void accept(const Attempt& attempt);

  const Tuning& tuning_;
  Context context_;
  RouteStats& stats_;
  GrowingSink<Cap>* network_ = nullptr;
  Groups<Cap>* groups_ = nullptr;
  NodeId source_ = kNoNode;
  std::int64_t num_arcs_ = 0;
  std::int64_t least_ball_ = 0;
  std::int64_t survivors_ = 0;
  std::int64_t budget_ = 0;  // The arcs that further balls may have.
  std::array<Record, kLevels> records_{};
  Array<std::uint8_t> next_level_;  // By the top of a group.
  Array<std::uint8_t> covered_;     // By group: whether a cut that an attempt has found holds it.
  Array<Waiting> waiting_;          // A heap.
  Array<Waiting> unlisted_;         // The groups that have not entered the heap.
  Waiting heaviest_unlisted_{};     // A bound on those.
  std::size_t num_listed_ = 0;
  Array<Attempt> batch_;
  std::deque<Worker> workers_;
};

}  // namespace orderedcuts::detail
