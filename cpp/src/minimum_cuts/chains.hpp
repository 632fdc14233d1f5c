// From a maximal nested family of minimum cuts to the cactus of all of them.
#pragma once

#include "minimum_cuts/cactus.hpp"
#include "minimum_cuts/nested_family.hpp"

namespace orderedcuts::detail {

struct EdgeEnds {
  NodeId tail;
  NodeId head;
};

/// `family` belongs to the graph with `edges`, whose node v stands for `size[v]` nodes. The cactus gets the
/// first position of each such v, and not yet one for each node.
Cactus cactus_of_family(const NestedFamily& family, const Array<EdgeEnds>& edges, const Array<NodeId>& size,
                        ProgressMonitor& monitor);

}  // namespace orderedcuts::detail
