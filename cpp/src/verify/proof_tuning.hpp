// The constants that steer the verifier's flows, each with a graph of the benchmark that needs it. They
// change its speed and never its verdict. The tests set them so that small graphs take every route.
#pragma once

#include <cstdint>

namespace orderedcuts::detail {

struct ProofTuning {
  /// A search or a flow is long from this many scanned arcs on (`ring/slope/hub`).
  std::int64_t long_search = 2048;
  /// At first, a search leaves out nodes with over this many times the arcs of its source (`grid/wave/hub`).
  std::int64_t degree_ratio = 8;
  /// Of this many long phases, one has a gradual search (`prism/slope/hub`).
  std::uint32_t phases_per_gradual = 3;
  /// A star graph with more flows than this is renumbered (`ring/noisy-wave/hub`, `mesh_mdual`).
  std::int64_t few_flows = 2048;
  /// It is no mesh if the search that renumbers it never has this many nodes in its queue (a wheel).
  std::uint32_t narrow_search = 64;

  /// The budgets of a pass over a star graph, in scanned arcs. That for long flows starts at this many times
  /// the cost of building the graph (`ring/wave/plain`).
  std::int64_t long_at_start = 8;
  /// As a branch joins the sink, each of its arcs adds this to the budget for long flows,
  std::int64_t long_per_arc = 8;
  /// and this to that for short ones (`ring/noisy-wave/hub`).
  std::int64_t short_per_arc = 32;
};

}  // namespace orderedcuts::detail
