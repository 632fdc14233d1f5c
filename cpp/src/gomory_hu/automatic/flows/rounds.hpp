// Takes the steps of a pass in rounds of growing length, and adds their cuts to the result in order.
//
// Where the flows are long, threads share each round, each on its own copy of the residual graph. A copy
// takes the groups of one range of ids, which are close in the graph, so it seldom needs what the others are
// finding. It learns that at the start of the next round.
#pragma once

#include "gomory_hu/automatic/flows/cut_finder.hpp"
#include "gomory_hu/automatic/route_stats.hpp"

namespace orderedcuts::detail {

/// Takes all of `order` with `finder`, which has started on `groups`. The cuts do not depend on the threads.
template <class Cap>
void take_in_rounds(const Array<Step<Cap>>& order, const Groups<Cap>& groups, CutFinder<Cap>& finder,
                    NestedCuts<Cap>& cuts, const Tuning& tuning, Context context, RouteStats& stats);

}  // namespace orderedcuts::detail
