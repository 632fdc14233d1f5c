// The constants of the flows that start with IBFS: when it hands over to push-relabel, how that divides its
// work, and what comes before and after. No value changes a result's meaning. The graphs are those of
// bench/graphs.
#pragma once

#include <cstddef>
#include <cstdint>

namespace orderedcuts::detail {

struct FlowTuning {
  /// If false, IBFS always runs to the end.
  bool hands_over = true;

  /// IBFS may scan this many arcs for each edge. Most pairs of nodes in real graphs need fewer, and
  /// `band/slope/plain` needs thousands.
  std::int64_t arcs_per_edge = 6;
  /// It may scan this many besides, as a hand-over gains nothing on a graph of a few dozen nodes.
  std::int64_t spare_arcs = 4096;
  /// Each augmentation, up to one for each edge, allows it this many more. The smooth segmentations of the
  /// `maxflow` suite take 35 for each, and push-relabel is five times slower on them.
  std::int64_t arcs_per_augmentation = 64;

  /// The first turn of waves has this many in each direction. Fewer slow down `strip/lognormal/hub`.
  std::int64_t first_waves = 4;
  /// The first turn of discharges has this many global relabellings. Waves alone are several times slower
  /// where the cut is wide, as on a mesh whose halves are the sources and the sinks.
  std::int64_t first_relabellings = 4;
  /// Between two global relabellings, discharges scan this many times as many arcs as the first did. Such a
  /// mesh is about equally fast from 1 to 4.
  std::int64_t discharge_ratio = 2;

  /// To read the flow on each edge, cycles of this many arcs for each edge are cancelled by walking them. The
  /// rest take dynamic trees. `ring/slope/hub` has many long cycles.
  std::int64_t cycle_arcs_per_edge = 16;

  /// The balanced OrderedCuts goes on with one sink at a time while those flows scan at most this many arcs
  /// for each arc of their sinks, on average. A grid in the order of its rows is quadratic without that.
  std::int64_t single_sink_ratio = 32;
  /// They may also scan the arcs of its other flows, divided by this. That grid needs it to get past its
  /// first row.
  std::int64_t single_sink_divisor = 8;

  // A single cut renumbers a thin graph with scattered ids, which makes `cycle/unit/plain` five times faster.

  /// Smaller graphs fit the cache as they are.
  std::int32_t least_nodes_to_renumber = 8192;
  /// A graph is thin if a search of `probe_nodes` nodes has `thin_depth` levels. That holds for `strip`, and
  /// not for `grid`, which gains little.
  std::size_t probe_nodes = 1024;
  std::size_t thin_depth = 48;
  /// The arcs of two nodes whose ids differ by this much are some pages apart.
  std::int32_t distant_ids = 256;
  /// A node with more arcs is a hub. The ordinary nodes of `annulus` have about 16.
  std::uint32_t hub_degree = 64;
  /// This many nodes get consecutive ids. With their arcs, they about fill the first-level cache.
  std::size_t cluster_nodes = 256;
};

/// The paper's algorithms, as its tree methods need them.
inline constexpr FlowTuning kPaperTuning = [] {
  FlowTuning tuning;
  tuning.hands_over = false;
  tuning.single_sink_ratio = 0;
  return tuning;
}();

}  // namespace orderedcuts::detail
