// Ordered cuts and isolating cuts of floats whose range is too wide for one scale.
#pragma once

#include <functional>

#include "exact/scale_windows.hpp"
#include "ordered_cuts/oc_tree.hpp"

namespace orderedcuts::detail {

using CutsOfWindow = std::function<OcTree<Int128>(const EdgeList<Int128>& graph, const Array<NodeId>& order)>;

/// Returns a tree whose costs are not set. `order[0]` is s, or -1 for none. `solve` gives each node of a
/// window's order its smallest cut.
OcTree<Int128> nested_cuts_by_scales(ScaleWindows& windows, const Array<NodeId>& order,
                                     const CutsOfWindow& solve, ProgressMonitor& monitor);

}  // namespace orderedcuts::detail
