// A tree is a cut tree exactly if, for each of its edges, the cut that the edge induces costs the edge's
// weight and is a minimum cut between the edge's ends. One pass over the graph gives all the costs, and
// StarProof shows them minimum. The queries choose among edges by their order, so that is checked too.
#include <algorithm>
#include <cstdio>
#include <limits>
#include <numeric>
#include <string>

#include "graph/validate.hpp"
#include "orderedcuts/cut_tree.hpp"
#include "support/disjoint_sets.hpp"
#include "support/progress_monitor.hpp"
#include "tree/state.hpp"
#include "verify/allowed_error.hpp"
#include "verify/dyadic_graph.hpp"
#include "verify/heavy_paths.hpp"
#include "verify/sink_flow.hpp"
#include "verify/star_proof.hpp"
#include "verify/wide.hpp"

namespace orderedcuts {
namespace {

using detail::Dyadic;
using detail::DyadicGraph;
using detail::ProgressMonitor;

constexpr std::size_t kQuickFlows = 100;
// Once one edge is known to be wrong, the search for a wrong edge with a lower id may scan this many arcs.
constexpr std::int64_t kArcsToFindFirstWrongEdge = 1 << 22;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

template <class Weight, class Number>
class Verifier {
 public:
  Verifier(const detail::TreeState<Weight>& tree, const DyadicGraph& graph, ProgressMonitor& monitor)
      : tree_(tree),
        graph_(graph),
        monitor_(monitor),
        infinity_(graph.infinity, graph.unit),
        allowed_error_(tree, graph),
        cost_(induced_costs()) {}

  [[nodiscard]] Verdict run(bool quick) const {
    Verdict verdict = check_weights();
    if (verdict) verdict = check_flows(edges_that_need_flows(quick));
    if (verdict) verdict = check_order();
    return verdict;
  }

 private:
  [[nodiscard]] NodeId num_nodes() const { return static_cast<NodeId>(tree_.data.parent.size()); }

  /// An edge of the graph crosses the cuts of the tree edges on the path between its ends.
  [[nodiscard]] detail::Array<Number> induced_costs() const {
    const detail::HeavyPaths paths(tree_.data.parent, tree_.upward, monitor_);
    detail::Array<Number> cost(num_nodes());
    for (std::size_t i = 0; i < graph_.weights.size(); ++i) {
      monitor_.count_arcs(1, sizeof(Number));
      for (std::size_t ahead = 2 * i + 32; ahead < std::min(2 * i + 34, graph_.ends.size()); ++ahead) {
        paths.expect(graph_.ends[ahead]);
        detail::prefetch(&cost[graph_.ends[ahead]]);
      }
      const Number weight(graph_.weights[i], graph_.unit);
      const NodeId ancestor = paths.meet(graph_.ends[2 * i], graph_.ends[2 * i + 1]).ancestor;
      for (const NodeId end : {graph_.ends[2 * i], graph_.ends[2 * i + 1]}) {
        cost[end] += weight;
        cost[ancestor] -= weight;
      }
    }
    for (const NodeId v : tree_.upward) {
      monitor_.count_work(sizeof(Number));
      cost[tree_.data.parent[v]] += cost[v];
    }
    return cost;
  }

  [[nodiscard]] Verdict check_weights() const {
    for (NodeId v = 0; v < num_nodes(); ++v) {
      monitor_.count_work(4);
      if (matches(tree_.data.weight[v], cost_[v])) continue;
      return {false, v,
              "its weight is " + text(tree_.data.weight[v]) + ", but its cut costs " + text(cost_[v])};
    }
    return {};
  }

  /// The tree's edges in the order in which the queries rank them.
  [[nodiscard]] std::vector<NodeId> lightest_first() const {
    std::vector<NodeId> edges = tree_.upward;
    std::sort(edges.begin(), edges.end(), [this](NodeId a, NodeId b) {
      monitor_.count_work(2);
      return detail::Lighter<Weight>{tree_.data}(a, b);
    });
    return edges;
  }

  [[nodiscard]] std::vector<bool> edges_that_need_flows(bool quick) const {
    const bool is_sample = quick && tree_.upward.size() > kQuickFlows;
    std::vector<bool> needs_flow(num_nodes(), !is_sample);
    if (is_sample) {
      const std::vector<NodeId> edges = lightest_first();
      for (std::uint64_t i = 0; i < kQuickFlows; ++i)
        needs_flow[edges[i * (edges.size() - 1) / (kQuickFlows - 1)]] = true;
    }
    return needs_flow;
  }

  [[nodiscard]] Verdict check_flows(const std::vector<bool>& needs_flow) const {
    NodeId wrong = wrong_infinite_edge();
    std::vector<NodeId> suspects;
    if (wrong < 0) {
      std::copy_if(tree_.upward.begin(), tree_.upward.end(), std::back_inserter(suspects),
                   [this](NodeId v) { return cost_[v] < infinity_; });
      auto outcome =
          detail::StarProof<Number>(graph_, tree_.data.parent, tree_.upward, cost_, needs_flow, monitor_)
              .run(std::move(suspects), allowed_error_);
      wrong = outcome.wrong_edge;
      suspects = std::move(outcome.undecided);
      std::sort(suspects.begin(), suspects.end());
    }
    for (NodeId v = 0; v < wrong; ++v) {
      if (v != tree_.root) suspects.push_back(v);
    }
    suspects.erase(std::remove_if(suspects.begin(), suspects.end(), [&](NodeId v) { return !needs_flow[v]; }),
                   suspects.end());
    return wrong < 0 && suspects.empty() ? Verdict{} : check_one_by_one(suspects, wrong);
  }

  /// A cut of infinite cost is a minimum cut if a path of infinite edges joins the ends of its tree edge.
  /// Returns an edge that has no such path, or -1.
  [[nodiscard]] NodeId wrong_infinite_edge() const {
    if (graph_.num_infinite == 0) return -1;
    detail::DisjointSets joined(num_nodes());
    for (std::size_t i = 0; i < graph_.weights.size(); ++i) {
      monitor_.count_arcs(1);
      if (graph_.weights[i].top() > graph_.top) joined.unite(graph_.ends[2 * i], graph_.ends[2 * i + 1]);
    }
    for (const NodeId v : tree_.upward) {
      if (!(cost_[v] < infinity_) && joined.leader(v) != joined.leader(tree_.data.parent[v])) return v;
    }
    return -1;
  }

  /// Runs a flow between the ends of each suspect, in the whole graph, and reports the first that falls
  /// short. `wrong` is -1, or an edge that is known to be wrong and that comes after the suspects.
  [[nodiscard]] Verdict check_one_by_one(const std::vector<NodeId>& suspects, NodeId wrong) const {
    detail::SinkNetwork<Number> network(monitor_);
    network.clear(num_nodes());
    for (std::size_t i = 0; i < graph_.weights.size(); ++i) {
      monitor_.count_arcs(1);
      network.expect_edge(graph_.ends[2 * i], graph_.ends[2 * i + 1]);
    }
    network.allocate();
    for (std::size_t i = 0; i < graph_.weights.size(); ++i)
      network.add_edge(graph_.ends[2 * i], graph_.ends[2 * i + 1], Number(graph_.weights[i], graph_.unit));

    detail::SinkFlow<Number> flow(network, {}, monitor_);
    const auto flow_between_ends = [&](NodeId v, const Number& needed) {
      network.tie_to_sink(tree_.data.parent[v]);
      flow.run(v, needed, detail::kNoArcLimit);
      const Number found = network.spare(v);
      network.untie(tree_.data.parent[v]);
      return found;
    };
    const auto refusal = [&](NodeId v, const Number& found) {
      return Verdict{
          false, v,
          "its cut costs " + text(cost_[v]) + ", but a cheaper cut separates its ends, at " + text(found)};
    };
    const std::int64_t start = monitor_.arcs_scanned();
    for (const NodeId v : suspects) {
      if (wrong >= 0 && monitor_.arcs_scanned() - start > kArcsToFindFirstWrongEdge) break;
      const Number needed = cost_[v] < infinity_ ? cost_[v] - allowed_error_(cost_[v]) : infinity_;
      if (const Number found = flow_between_ends(v, needed); found < needed) return refusal(v, found);
    }
    return wrong < 0 ? Verdict{} : refusal(wrong, flow_between_ends(wrong, cost_[wrong]));
  }

  /// Different costs can round to one float, and then the tree's tie-breaks must put them in order.
  [[nodiscard]] Verdict check_order() const {
    if constexpr (std::is_floating_point_v<Weight>) {
      Number heaviest;
      for (const NodeId v : lightest_first()) {
        monitor_.count_work(sizeof(Number));
        if (!(cost_[v] < infinity_)) break;
        heaviest = std::max(heaviest, cost_[v]);
        if (allowed_error_(cost_[v]) < heaviest - cost_[v]) {
          return {false, v,
                  "its tie-break ranks it above an edge whose cut costs " + text(heaviest - cost_[v]) +
                      " more, though both weights round to " + text(tree_.data.weight[v])};
        }
      }
    }
    return {};
  }

  [[nodiscard]] double rounded(const Number& cost) const {
    return cost < infinity_ ? cost.to_double(graph_.unit) : kInfinity;
  }

  [[nodiscard]] bool matches(std::int64_t weight, const Number& cost) const {
    const Dyadic number = detail::to_dyadic(weight);
    return cost < infinity_ && number.top() < graph_.infinity.top() && Number(number, graph_.unit) == cost;
  }

  [[nodiscard]] bool matches(double weight, const Number& cost) const {
    return weight == kInfinity ? !(cost < infinity_) : weight == rounded(cost);
  }

  [[nodiscard]] static std::string text(std::int64_t weight) { return std::to_string(weight); }

  [[nodiscard]] static std::string text(double weight) {
    char digits[32] = {};
    static_cast<void>(std::snprintf(digits, sizeof digits, "%.17g", weight));
    return digits;
  }

  [[nodiscard]] std::string text(const Number& cost) const {
    const bool whole = graph_.unit == 0 && cost < infinity_ && Number({cost.low_word(), 0}, 0) == cost;
    return whole ? std::to_string(cost.low_word()) : text(rounded(cost));
  }

  const detail::TreeState<Weight>& tree_;
  const DyadicGraph& graph_;
  ProgressMonitor& monitor_;
  Number infinity_;
  detail::AllowedError<Number> allowed_error_;
  detail::Array<Number> cost_;  // Of the cut of each node's edge to its parent.
};

template <class Weight>
Verdict verify_exactly(const detail::TreeState<Weight>& tree, const DyadicGraph& graph, bool quick,
                       ProgressMonitor& monitor) {
  const auto with = [&](auto zero) {
    return Verifier<Weight, decltype(zero)>(tree, graph, monitor).run(quick);
  };
  if (graph.bits() <= 64) return with(detail::Wide<1>());
  if (graph.bits() <= 128) return with(detail::Wide<2>());
  if (graph.bits() <= 320) return with(detail::Wide<5>());
  return with(detail::Wide<34>());  // Doubles span 2098 bits, and their sums add at most 62.
}

}  // namespace

template <class Weight>
template <class GraphWeight>
Verdict CutTree<Weight>::verify(const GraphView<GraphWeight>& graph, const VerifyOptions& options) const {
  detail::check_shape(graph);
  if (graph.num_nodes() != num_nodes()) {
    return {false, -1,
            "the tree has " + std::to_string(num_nodes()) + " nodes, but the graph has " +
                std::to_string(graph.num_nodes())};
  }
  const std::size_t edges = state_->upward.size();
  ProgressMonitor monitor(options.progress,
                          static_cast<std::int64_t>(options.quick ? std::min(edges, kQuickFlows) : edges));
  Verdict verdict = verify_exactly(*state_, DyadicGraph(graph, monitor), options.quick, monitor);
  monitor.finish();
  return verdict;
}

template Verdict CutTree<std::int64_t>::verify(const GraphView<std::int64_t>&, const VerifyOptions&) const;
template Verdict CutTree<std::int64_t>::verify(const GraphView<double>&, const VerifyOptions&) const;
template Verdict CutTree<double>::verify(const GraphView<std::int64_t>&, const VerifyOptions&) const;
template Verdict CutTree<double>::verify(const GraphView<double>&, const VerifyOptions&) const;

}  // namespace orderedcuts
