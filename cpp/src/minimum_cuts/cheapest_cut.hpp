// The cheapest of all the cuts of a graph.
#pragma once

#include <cstdint>
#include <vector>

#include "gomory_hu/automatic/tuning.hpp"
#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// `graph` has two nodes or more. Returns the cut's cost, and sets `side` to 1 on one of its sides.
template <class Cap>
Cap cheapest_cut(EdgeList<Cap> graph, std::vector<std::uint8_t>& side, const Tuning& tuning, Context context);

}  // namespace orderedcuts::detail
