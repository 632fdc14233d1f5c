// The verifier's maxflow: Dinic's algorithm, from zero flow each time. It shares nothing with the solver.
//
// Each phase searches from both ends, a whole layer at a time on the side with fewer arcs, until the two
// meet. Only what a flow touched is reset, so a flow between nearby nodes costs little however large the
// graph.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "orderedcuts/graph_view.hpp"
#include "support/progress_monitor.hpp"

namespace orderedcuts::detail {

template <class Number>
class PlainFlow {
 public:
  /// Edge i joins `ends[2 * i]` and `ends[2 * i + 1]`. Arc a leaves `ends[a]`, and its reverse is a ^ 1.
  PlainFlow(NodeId num_nodes, const std::vector<NodeId>& ends, std::vector<Number> capacity,
            ProgressMonitor& monitor)
      : ends_(ends),
        capacity_(std::move(capacity)),
        monitor_(monitor),
        first_(num_nodes + 1),
        arcs_(ends.size()),
        used_(capacity_.size()),
        level_(num_nodes) {
    for (const NodeId v : ends) {
      ++first_[v + 1];
      monitor.count_work(1);
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    next_ = first_;
    residual_.reserve(ends.size());
    for (Index id = 0; id < ends.size(); ++id) {
      arcs_[next_[ends[id]]++] = {ends[id ^ 1U], id};
      residual_.push_back(capacity_[id / 2]);
      monitor.count_work(kArcWork);
    }
  }

  /// The value of a maximum flow from `s` to `t`, or `limit` if that is less.
  Number value(NodeId s, NodeId t, const Number& limit) {
    Number missing = limit;
    for (bool connected = true; connected && missing.positive();) {
      connected = find_layers(s, t);
      if (connected) saturate(s, t, missing);
      for (Search* search : {&forward_, &backward_}) unmark_from(*search, 0);
    }
    for (const Index edge : used_list_) {
      residual_[2 * edge] = residual_[2 * edge + 1] = capacity_[edge];
      used_[edge] = false;
    }
    used_list_.clear();
    Number found = limit;
    return found -= missing;
  }

 private:
  using Index = std::uint32_t;
  static constexpr std::int64_t kArcWork = sizeof(Number) / 8;

  struct Arc {
    NodeId head;
    Index id;
  };

  struct Search {
    NodeId sign;                // Of its levels: 1, 2, ... from s, and -1, -2, ... from t.
    std::vector<NodeId> nodes;  // The last layer starts at `layer`, and `arcs` arcs leave it.
    std::size_t layer;
    std::int64_t arcs;
  };

  void mark(Search& search, NodeId v, NodeId level) {
    level_[v] = level;
    next_[v] = first_[v];
    search.nodes.push_back(v);
    search.arcs += first_[v + 1] - first_[v];
  }

  void unmark_from(Search& search, std::size_t begin) {
    for (std::size_t i = begin; i < search.nodes.size(); ++i) level_[search.nodes[i]] = 0;
    search.nodes.resize(begin);
    search.layer = 0;
    search.arcs = 0;
  }

  /// Adds a layer, unless it meets the other search first. Returns whether it did meet it.
  bool grow(Search& search) {
    const std::size_t end = search.nodes.size();
    const Index reversed = search.sign < 0 ? 1 : 0;
    search.arcs = 0;
    for (std::size_t i = std::exchange(search.layer, end); i < end; ++i) {
      const NodeId v = search.nodes[i];
      monitor_.count_work(kArcWork * (1 + first_[v + 1] - first_[v]));
      for (Index a = first_[v]; a < first_[v + 1]; ++a) {
        const Arc arc = arcs_[a];
        if (level_[arc.head] * search.sign > 0 || !residual_[arc.id ^ reversed].positive()) continue;
        if (level_[arc.head] != 0) {
          unmark_from(search, end);
          return true;
        }
        mark(search, arc.head, level_[v] + search.sign);
      }
    }
    return false;
  }

  bool find_layers(NodeId s, NodeId t) {
    mark(forward_, s, 1);
    mark(backward_, t, -1);
    for (;;) {
      Search& search = forward_.arcs <= backward_.arcs ? forward_ : backward_;
      if (grow(search)) return true;
      if (search.layer == search.nodes.size()) return false;
    }
  }

  /// Moves `next_[v]` to an arc that is on a shortest path, if one is left.
  bool advance(NodeId v) {
    for (Index& a = next_[v]; a < first_[v + 1]; ++a) {
      monitor_.count_work(kArcWork);
      const NodeId level = level_[arcs_[a].head];
      const bool onward = level == level_[v] + 1 || (level_[v] > 0 && level < 0);
      if (onward && residual_[arcs_[a].id].positive()) return true;
    }
    return false;
  }

  /// A blocking flow, or as much of one as is `missing`.
  void saturate(NodeId s, NodeId t, Number& missing) {
    path_.clear();
    while (missing.positive()) {
      const NodeId v = path_.empty() ? s : ends_[path_.back() ^ 1U];
      if (v == t) {
        augment(missing);
      } else if (advance(v)) {
        path_.push_back(arcs_[next_[v]].id);
      } else if (v == s) {
        return;
      } else {
        ++next_[ends_[path_.back()]];
        path_.pop_back();
      }
    }
  }

  /// Pushes all it can along the path, and cuts the path back to before its first full arc.
  void augment(Number& missing) {
    Number amount = missing;
    for (const Index id : path_) amount = std::min(amount, residual_[id]);
    for (const Index id : path_) {
      residual_[id] -= amount;
      residual_[id ^ 1U] += amount;
      if (!used_[id / 2]) used_list_.push_back(id / 2);
      used_[id / 2] = true;
    }
    missing -= amount;
    monitor_.count_work(kArcWork * static_cast<std::int64_t>(path_.size()));
    path_.erase(std::find_if(path_.begin(), path_.end(), [&](Index id) { return !residual_[id].positive(); }),
                path_.end());
  }

  const std::vector<NodeId>& ends_;
  std::vector<Number> capacity_;  // By edge.
  ProgressMonitor& monitor_;
  std::vector<Index> first_;  // The arcs of v are arcs_[first_[v]] up to arcs_[first_[v + 1]].
  std::vector<Index> next_;
  std::vector<Arc> arcs_;
  std::vector<Number> residual_;  // By arc id.
  std::vector<bool> used_;
  std::vector<Index> used_list_;
  std::vector<NodeId> level_;  // 0 outside both searches.
  Search forward_{1, {}, 0, 0};
  Search backward_{-1, {}, 0, 0};
  std::vector<Index> path_;
};

}  // namespace orderedcuts::detail
