// The cut tree of floats whose range is too wide for one scale.
#pragma once

#include <functional>

#include "exact/scale_windows.hpp"

namespace orderedcuts::detail {

using SolveWindow = std::function<Array<Edge<Int128>>(EdgeList<Int128>)>;

/// Returns the n - 1 tree edges. Their weights are not costs. `solve` returns a cut tree of one window.
Array<Edge<int>> cut_tree_by_scales(ScaleWindows& windows, const SolveWindow& solve, Context context);

}  // namespace orderedcuts::detail
