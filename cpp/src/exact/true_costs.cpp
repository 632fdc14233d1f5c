// An edge adds its weight at both ends and takes it twice from their lowest common ancestor, so that a sum
// over a subtree is the cost of its cut. In floats that sum would cancel. So the edges are taken in bands of
// exponents, each narrow enough to sum exactly in 128 bits, from the lowest band up.
#include "exact/true_costs.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "exact/scale.hpp"
#include "graph/edge_list.hpp"
#include "support/ancestors.hpp"
#include "support/tree_order.hpp"

namespace orderedcuts::detail {
namespace {

constexpr int kBandWidth = 38;  // With 53 bits of mantissa and 31 for the count of terms: 122 bits.
constexpr int kInfiniteBand = (971 - kLowestExponent) / kBandWidth + 1;

// The leading bits of a sum whose terms arrive with rising exponents.
class Sum {
 public:
  void add(Int128 term, int exponent) {
    if (term == 0) return;
    if (leading_ == 0) exponent_ = exponent;
    drop(exponent + bit_length(term) - kBits - exponent_);
    leading_ += term << (exponent - exponent_);
    drop(bit_length(leading_) - kBits);
  }
  [[nodiscard]] double rounded() const { return round_to_double(leading_, exponent_, sticky_); }
  [[nodiscard]] std::pair<int, Int128> precise() const {
    if (leading_ == 0) return {kLowestExponent, 0};
    return {exponent_ + bit_length(leading_), leading_ << (kBits - bit_length(leading_))};
  }

 private:
  static constexpr int kBits = kSumBits;  // So a cost that one scale holds exactly keeps all its bits.

  void drop(int bits) {
    if (bits <= 0) return;
    const int shift = std::min(bits, 127);
    const Int128 kept = leading_ >> shift;
    sticky_ = sticky_ || (kept << shift) != leading_;
    leading_ = kept;
    exponent_ += bits;
  }

  Int128 leading_ = 0;
  int exponent_ = 0;
  bool sticky_ = false;
};

}  // namespace

TrueCosts true_costs(const GraphView<double>& graph, const std::vector<NodeId>& parent,
                     ProgressMonitor& monitor) {
  const auto n = static_cast<NodeId>(parent.size());
  Array<NodeId> rank(n, 0);  // A numbering in which each parent comes before its children.
  NodeId next_rank = n;
  for (const NodeId v : children_first(parent, monitor)) rank[v] = --next_rank;
  Array<NodeId> up(n);
  for (NodeId v = 0; v < n; ++v) up[rank[v]] = parent[v] == kNoNode ? kNoNode : rank[parent[v]];
  const Ancestors ancestors(up);

  std::array<Array<Edge<double>>, kInfiniteBand + 1> bands;
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    monitor.count_work(4);
    const Edge<double> edge = read_edge(graph, i);
    if (edge.weight == 0) continue;
    const int band = std::isinf(edge.weight)
                         ? kInfiniteBand
                         : (binary_of(edge.weight).exponent - kLowestExponent) / kBandWidth;
    bands[band].push_back({rank[edge.tail], rank[edge.head], edge.weight});
  }

  std::vector<Sum> sums(n);
  Array<Int128> crossing;
  for (int band = 0; band <= kInfiniteBand; ++band) {
    if (bands[band].empty() && band != kInfiniteBand) continue;
    const int exponent = kLowestExponent + band * kBandWidth;
    crossing.assign(n, 0);
    for_each(bands[band], monitor, [&](const Edge<double>& edge) {
      const Binary binary = band == kInfiniteBand ? Binary{1, exponent} : binary_of(edge.weight);
      const Int128 term = Int128(static_cast<std::int64_t>(binary.mantissa)) << (binary.exponent - exponent);
      crossing[edge.tail] += term;
      crossing[edge.head] += term;
      crossing[ancestors.meet(edge.tail, edge.head).at] -= term + term;
    });
    for (NodeId v = n - 1; v > 0; --v) {
      monitor.count_work(2);
      crossing[up[v]] += crossing[v];
      if (band != kInfiniteBand) sums[v].add(crossing[v], exponent);
    }
  }

  TrueCosts costs{std::vector<double>(n), Array<std::pair<int, Int128>>(n)};
  for (NodeId v = 0; v < n; ++v) {
    const bool is_infinite = crossing[rank[v]] != 0;
    costs.rounded[v] =
        is_infinite ? std::numeric_limits<double>::infinity() : checked_finite(sums[rank[v]].rounded());
    costs.precise[v] = is_infinite ? std::pair<int, Int128>{kHighestTop + 1, 0} : sums[rank[v]].precise();
    monitor.count_work(8);
  }
  return costs;
}

double true_cost(const GraphView<double>& graph, const std::vector<std::uint8_t>& side,
                 std::vector<double> terms, ProgressMonitor& monitor) {
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    monitor.count_work(1);
    const Edge<double> edge = read_edge(graph, i);
    if (side[edge.tail] != side[edge.head]) terms.push_back(edge.weight);
  }
  return true_costs(as_parallel_edges(terms), {kNoNode, 0}, monitor).rounded[1];
}

}  // namespace orderedcuts::detail
