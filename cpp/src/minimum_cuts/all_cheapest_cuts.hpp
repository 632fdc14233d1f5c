#pragma once

#include "gomory_hu/automatic/tuning.hpp"
#include "minimum_cuts/cactus.hpp"

namespace orderedcuts::detail {

/// `graph` has two nodes or more. Returns the cost of its cheapest cuts, and sets `cactus` to all of them.
template <class Cap>
Cap all_cheapest_cuts(EdgeList<Cap> graph, Cactus& cactus, const Tuning& tuning, Context context);

}  // namespace orderedcuts::detail
