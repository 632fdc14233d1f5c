// The order in which the default method takes the groups of a supernode.
#pragma once

#include "flow/growing_sink/growing_sink.hpp"
#include "gomory_hu/automatic/reductions/groups.hpp"
#include "gomory_hu/automatic/tuning.hpp"

namespace orderedcuts::detail {

template <class Cap>
struct Step {
  /// No group of this step or a later one has a larger degree. A node whose minimum cut from the source costs
  /// this much may be in the sink.
  Cap bound;
  NodeId group;
};

/// The groups that are open in `network`, but for `source`, by falling degree.
///
/// Of equals, a group with no member goes first, as it needs no flow. Next comes one with far more arcs, as
/// the flows to a hub are short. The rest go by id. In a graph like a mesh, each node then finds the sink
/// right behind it. In an expander, a sink that is spread out is nearer, so they go in a few sweeps by id,
/// each of which takes a denser random sample than the last.
template <class Cap>
void order_by_degree(const Groups<Cap>& groups, const GrowingSink<Cap>& network, NodeId source,
                     Array<Step<Cap>>& order, const Tuning& tuning, Context context);

}  // namespace orderedcuts::detail
