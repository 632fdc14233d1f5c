// Divides a tree into k parts of a least size.
//
// With only some edges allowed, the most parts come from removing, from the leaves up, each edge that leaves
// enough nodes below it. One more allowed edge gives at most one more part. So a binary search finds the
// fewest of the lightest edges that give k parts, and the last of them must be removed. The search is then
// repeated for the lighter ones.
#include <algorithm>
#include <stdexcept>
#include <string>

#include "orderedcuts/cut_tree.hpp"
#include "tree/parts.hpp"

namespace orderedcuts {
namespace {

class PartCounter {
 public:
  /// `rank` has the place of each edge by weight.
  PartCounter(const std::vector<NodeId>& parent, const std::vector<NodeId>& upward, NodeId root,
              std::vector<NodeId> rank, std::int64_t min_size)
      : parent_(parent),
        upward_(upward),
        root_(root),
        rank_(std::move(rank)),
        min_size_(min_size),
        is_fixed_(parent.size(), 0) {}

  /// The most parts, if the fixed edges and any of the `allowed` lightest are removed. It sets `is_removed`.
  std::int64_t most_parts(NodeId allowed, detail::ProgressMonitor& monitor) {
    size_.assign(parent_.size(), 1);
    heaviest_.assign(parent_.size(), -1);
    is_removed = is_fixed_;
    std::int64_t parts = 0;
    // Too few nodes at the top of a subtree go back to the part below their heaviest removed edge.
    const auto finish_subtree = [&](NodeId top) {
      if (size_[top] >= min_size_) {
        ++parts;
      } else {
        is_removed[heaviest_[top]] = 0;
      }
    };
    for (const NodeId v : upward_) {
      monitor.count_work(4);
      if (is_fixed_[v] != 0) {
        if (size_[v] < min_size_ && heaviest_[v] < 0) return 0;
        finish_subtree(v);
        continue;
      }
      is_removed[v] = rank_[v] < allowed && size_[v] >= min_size_ ? 1 : 0;
      parts += is_removed[v];
      size_[parent_[v]] += is_removed[v] != 0 ? 0 : size_[v];
      const NodeId edge = is_removed[v] != 0 ? v : heaviest_[v];
      NodeId& heaviest = heaviest_[parent_[v]];
      if (edge >= 0 && (heaviest < 0 || rank_[edge] > rank_[heaviest])) heaviest = edge;
    }
    if (size_[root_] < min_size_ && heaviest_[root_] < 0) return 0;
    finish_subtree(root_);
    return parts;
  }

  void fix(NodeId edge) { is_fixed_[edge] = 1; }

  std::vector<std::uint8_t> is_removed;

 private:
  const std::vector<NodeId>& parent_;
  const std::vector<NodeId>& upward_;
  NodeId root_;
  std::vector<NodeId> rank_;
  std::int64_t min_size_;
  std::vector<std::uint8_t> is_fixed_;
  std::vector<NodeId> size_;      // Of the node's part so far.
  std::vector<NodeId> heaviest_;  // The heaviest edge that was removed by choice just below that part, or -1.
};

}  // namespace

template <class Weight>
std::vector<NodeId> CutTree<Weight>::balanced_k_cut(std::int64_t k, std::int64_t min_size,
                                                    const Progress& progress) const {
  constexpr std::int64_t kMostSearches = 16;
  if (min_size < 0) throw std::invalid_argument("min_size is negative: " + std::to_string(min_size));
  if (min_size <= 1 || k < 1 || k > num_nodes()) return k_cut(k);
  detail::ProgressMonitor monitor(progress, 1);
  std::vector<NodeId> edges = state_->upward;
  std::sort(edges.begin(), edges.end(), detail::Lighter<Weight>{*data_});
  std::vector<NodeId> rank(parent().size());
  auto allowed = static_cast<NodeId>(edges.size());
  for (NodeId i = 0; i < allowed; ++i) rank[edges[i]] = i;

  PartCounter counter(parent(), state_->upward, state_->root, std::move(rank), min_size);
  if (const std::int64_t most = counter.most_parts(allowed, monitor); most < k) {
    throw std::invalid_argument("no choice of tree edges gives " + std::to_string(k) + " parts of at least " +
                                std::to_string(min_size) + " nodes: the most is " + std::to_string(most) +
                                "; lower k or min_size");
  }
  if (k == 1) allowed = 0;
  for (std::int64_t search = 0; search < std::min(k - 1, kMostSearches); ++search) {
    NodeId too_few = 0;
    while (allowed - too_few > 1) {
      const NodeId middle = too_few + (allowed - too_few) / 2;
      (counter.most_parts(middle, monitor) < k ? too_few : allowed) = middle;
    }
    counter.fix(edges[--allowed]);
  }
  counter.most_parts(k - 1 <= kMostSearches ? 0 : allowed, monitor);
  monitor.finish();
  return detail::parts(*state_, [&](NodeId edge) { return counter.is_removed[edge] == 0; });
}

template std::vector<NodeId> CutTree<std::int64_t>::balanced_k_cut(std::int64_t, std::int64_t,
                                                                   const Progress&) const;
template std::vector<NodeId> CutTree<double>::balanced_k_cut(std::int64_t, std::int64_t,
                                                             const Progress&) const;

}  // namespace orderedcuts
