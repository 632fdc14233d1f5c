// The order in which the default method takes the groups of a supernode.
#pragma once

#include "flow/growing_sink/growing_sink.hpp"
#include "gomory_hu/automatic/groups.hpp"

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
/// the flows to a hub are short. The rest go in a few sweeps by id, each of which takes a denser random
/// sample than the last. Within a sweep, each node then finds the sink close behind it, in the graph and in
/// memory.
template <class Cap>
void order_by_degree(const Groups<Cap>& groups, const GrowingSink<Cap>& network, NodeId source,
                     Array<Step<Cap>>& order, Context context);

/// Moves a few groups from all over the graph to the front of `order`, lightest first. Where the cuts nest in
/// one long chain, falling degrees find only the outermost, and the sample's cuts divide the chain.
template <class Cap>
void start_with_sample(const Groups<Cap>& groups, Array<Step<Cap>>& order);

}  // namespace orderedcuts::detail
