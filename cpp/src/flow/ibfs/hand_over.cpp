// IBFS augments path by path, which is quadratic where the paths are many and long. So a solve counts the
// arcs that IBFS scans, and past an allowance lets push-relabel finish from the flow found so far.
#include <cassert>

#include "flow/ibfs/network.hpp"
#include "flow/push_relabel/push_relabel.hpp"

namespace orderedcuts::detail {

template <class Cap>
void Network<Cap>::solve(Part& part) {
  allowance_ = {};
  if (tuning_.hands_over)
    allowance_ = {tuning_.arcs_per_edge * part.num_edges() + tuning_.spare_arcs, part.num_edges()};
  if (!solve_by_ibfs(part)) {
    const Span<NodeId> members = span_of(part.members_, part.bounds_[0], part.bounds_[3]);
    push_relabel(Pseudoflow<Cap, Node>(nodes_.data(), arcs_.data(), members, *monitor_), tuning_);
    // The trees give the cut, and the next warm start. They now grow with no augmentation.
    clear_trees(part);
    allowance_ = {};
    solve_by_ibfs(part);
  }
  assert(part.size() > 64 || is_solved(part));
}

template void Network<std::int32_t>::solve(Part&);
template void Network<std::int64_t>::solve(Part&);
template void Network<Int128>::solve(Part&);

}  // namespace orderedcuts::detail
