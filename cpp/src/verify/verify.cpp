// A tree is a cut tree exactly if, for each of its edges, the cut that the edge induces costs the edge's
// weight and is a minimum cut between the edge's ends. One pass over the graph gives all the costs; a flow as
// large as a cost proves that cut minimum. SplitProof does that for all the edges together. Only if it fails
// does each edge get a flow of its own, to find the first that is wrong.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <limits>
#include <string>

#include "graph/validate.hpp"
#include "orderedcuts/cut_tree.hpp"
#include "support/disjoint_sets.hpp"
#include "support/progress_monitor.hpp"
#include "tree/state.hpp"
#include "verify/heavy_paths.hpp"
#include "verify/plain_flow.hpp"
#include "verify/split_proof.hpp"
#include "verify/wide.hpp"

namespace orderedcuts {
namespace {

using detail::Dyadic;
using detail::ProgressMonitor;
using detail::to_dyadic;

constexpr std::size_t kQuickFlows = 100;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// The edges other than loops and those of weight 0, with exact weights.
struct ExactGraph {
  std::vector<NodeId> ends;  // Two for each edge.
  std::vector<Dyadic> weights;
  int unit = 0;     // Every weight is a multiple of 2^unit.
  Dyadic infinity;  // Stands for an infinite weight: a power of two above the sum of the finite ones.
  int bits = 0;     // Enough for twice the sum of all weights, in units.
};

template <class Weight>
ExactGraph read_exactly(const GraphView<Weight>& graph, ProgressMonitor& monitor) {
  ExactGraph exact;
  exact.ends.reserve(2 * graph.num_edges());
  exact.weights.reserve(graph.num_edges());
  int top = 0;
  std::uint64_t infinite = 0;
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    monitor.count_work(4);
    const auto edge = detail::read_edge(graph, i);
    if (edge.tail == edge.head || edge.weight == 0) continue;
    const bool finite = std::isfinite(static_cast<double>(edge.weight));
    const Dyadic weight = finite ? to_dyadic(edge.weight) : Dyadic();
    exact.ends.push_back(edge.tail);
    exact.ends.push_back(edge.head);
    exact.weights.push_back(weight);
    exact.unit = std::min(exact.unit, weight.exponent);
    top = std::max(top, weight.top());
    infinite += finite ? 0 : 1;
  }
  exact.infinity = {1, top + detail::bit_length(std::uint64_t{exact.weights.size()})};
  for (Dyadic& weight : exact.weights) {
    if (weight.mantissa == 0) weight = exact.infinity;
  }
  exact.bits = exact.infinity.top() - exact.unit + detail::bit_length(infinite) + 1;
  return exact;
}

template <class Weight>
std::vector<NodeId> edges_to_prove(const detail::TreeState<Weight>& tree, bool quick) {
  std::vector<NodeId> edges;
  if (quick && tree.upward.size() > kQuickFlows) {
    std::vector<NodeId> all = tree.upward;
    std::sort(all.begin(), all.end(), detail::Lighter<Weight>{tree.data});
    for (std::uint64_t i = 0; i < kQuickFlows; ++i)
      edges.push_back(all[i * (all.size() - 1) / (kQuickFlows - 1)]);
    std::sort(edges.begin(), edges.end());
    return edges;
  }
  for (std::size_t v = 0; v < tree.data.parent.size(); ++v) {
    if (tree.data.parent[v] >= 0) edges.push_back(static_cast<NodeId>(v));
  }
  return edges;
}

template <class Weight, class Number>
class Verifier {
 public:
  Verifier(const detail::TreeState<Weight>& tree, const ExactGraph& graph, ProgressMonitor& monitor)
      : tree_(tree), graph_(graph), monitor_(monitor), infinity_(graph.infinity, graph.unit) {}

  Verdict run(const std::vector<NodeId>& edges) const {
    const auto& parent = tree_.data.parent;
    const auto n = static_cast<NodeId>(parent.size());
    std::vector<Number> capacity;
    capacity.reserve(graph_.weights.size());
    for (const Dyadic weight : graph_.weights) {
      capacity.emplace_back(weight, graph_.unit);
      monitor_.count_work(sizeof(Number) / 8);
    }

    const std::vector<Number> cost = induced_costs(capacity);
    for (NodeId v = 0; v < n; ++v) {
      monitor_.count_work(4);
      if (matches(tree_.data.weight[v], cost[v])) continue;
      return {false, v,
              "its weight is " + text(tree_.data.weight[v]) + ", but its cut costs " + text(cost[v])};
    }

    // Half of the relative bound covers the difference between measuring against the cost and against the
    // minimum.
    const auto slack = [absolute = clamped(allowed_error()), this](const Number& cut) {
      return has_relative_bound() ? std::min(absolute, cut.shifted_down(53)) : absolute;
    };
    if (edges.size() == tree_.upward.size() && infinite_cuts_are_minimum(capacity, cost) &&
        detail::SplitProof<Number>(graph_.ends, capacity, parent, cost, monitor_).holds(infinity_, slack)) {
      return {};
    }
    detail::PlainFlow<Number> flow(n, graph_.ends, std::move(capacity), monitor_);
    for (const NodeId v : edges) {
      Number needed = std::min(cost[v], infinity_);
      if (needed < infinity_) needed -= std::min(slack(needed), needed);
      const Number found = flow.value(v, parent[v], needed);
      if (found < needed) {
        return {
            false, v,
            "its cut costs " + text(cost[v]) + ", but a cheaper cut separates its ends, at " + text(found)};
      }
      monitor_.advance(1);
    }
    return {};
  }

 private:
  /// An edge of the graph crosses the cuts of the tree edges on the path between its ends.
  [[nodiscard]] std::vector<Number> induced_costs(const std::vector<Number>& capacity) const {
    const detail::HeavyPaths ancestors(tree_.data.parent, tree_.upward);
    std::vector<Number> cost(tree_.data.parent.size());
    for (std::size_t i = 0; i < capacity.size(); ++i) {
      monitor_.count_work(sizeof(Number));
      const NodeId ancestor = ancestors.lowest_common(graph_.ends[2 * i], graph_.ends[2 * i + 1]);
      for (const NodeId end : {graph_.ends[2 * i], graph_.ends[2 * i + 1]}) {
        cost[end] += capacity[i];
        cost[ancestor] -= capacity[i];
      }
    }
    for (const NodeId v : tree_.upward) cost[tree_.data.parent[v]] += cost[v];
    return cost;
  }

  /// A cut of infinite cost is a minimum cut if a path of infinite edges joins the ends of its tree edge.
  [[nodiscard]] bool infinite_cuts_are_minimum(const std::vector<Number>& capacity,
                                               const std::vector<Number>& cost) const {
    detail::DisjointSets joined(static_cast<NodeId>(cost.size()));
    for (std::size_t i = 0; i < capacity.size(); ++i) {
      monitor_.count_work(1);
      if (capacity[i] < infinity_) continue;
      joined.unite(graph_.ends[2 * i], graph_.ends[2 * i + 1]);
    }
    return std::all_of(tree_.upward.begin(), tree_.upward.end(), [&](NodeId v) {
      return cost[v] < infinity_ || joined.leader(v) == joined.leader(tree_.data.parent[v]);
    });
  }

  [[nodiscard]] bool has_relative_bound() const {
    return tree_.relative_error_bound <= detail::kRelativeErrorBound;
  }
  [[nodiscard]] double allowed_error() const { return tree_.data.exact ? 0 : tree_.data.error_bound; }

  template <class T>
  [[nodiscard]] Number clamped(T value) const {
    if (value == 0) return {};
    if (!std::isfinite(static_cast<double>(value))) return infinity_;
    const Dyadic number = to_dyadic(value);
    return number.top() < graph_.infinity.top() ? Number(number, graph_.unit) : infinity_;
  }

  [[nodiscard]] double rounded(const Number& cost) const {
    return cost < infinity_ ? cost.to_double(graph_.unit) : kInfinity;
  }

  [[nodiscard]] bool matches(std::int64_t weight, const Number& cost) const {
    return cost < infinity_ && clamped(weight) == cost;
  }

  [[nodiscard]] bool matches(double weight, const Number& cost) const {
    if (weight == kInfinity) return !(cost < infinity_);
    return std::abs(rounded(cost) - weight) <= (has_relative_bound() ? 0 : allowed_error());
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
  const ExactGraph& graph_;
  ProgressMonitor& monitor_;
  Number infinity_;
};

template <class Weight>
Verdict verify_exactly(const detail::TreeState<Weight>& tree, const ExactGraph& graph,
                       const std::vector<NodeId>& edges, ProgressMonitor& monitor) {
  const auto with = [&](auto zero) {
    return Verifier<Weight, decltype(zero)>(tree, graph, monitor).run(edges);
  };
  if (graph.bits <= 64) return with(detail::Wide<1>());
  if (graph.bits <= 128) return with(detail::Wide<2>());
  if (graph.bits <= 320) return with(detail::Wide<5>());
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
  const std::vector<NodeId> edges = edges_to_prove(*state_, options.quick);
  ProgressMonitor monitor(options.progress, static_cast<std::int64_t>(edges.size()));
  Verdict verdict = verify_exactly(*state_, read_exactly(graph, monitor), edges, monitor);
  monitor.finish();
  return verdict;
}

template Verdict CutTree<std::int64_t>::verify(const GraphView<std::int64_t>&, const VerifyOptions&) const;
template Verdict CutTree<std::int64_t>::verify(const GraphView<double>&, const VerifyOptions&) const;
template Verdict CutTree<double>::verify(const GraphView<std::int64_t>&, const VerifyOptions&) const;
template Verdict CutTree<double>::verify(const GraphView<double>&, const VerifyOptions&) const;

}  // namespace orderedcuts
