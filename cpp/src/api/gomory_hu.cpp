#include "api/gomory_hu.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "api/finish_tree.hpp"
#include "drivers/solve.hpp"
#include "graph/exact_graph.hpp"
#include "support/stopwatch.hpp"

namespace orderedcuts {
namespace detail {

template <class Weight>
CutTree<Weight> tuned_gomory_hu_tree(const GraphView<Weight>& graph, const Options& options,
                                     const Tuning& tuning, Work* work) {
  if (options.threads < 0)
    throw std::invalid_argument("threads is negative: " + std::to_string(options.threads));
  const Stopwatch stopwatch;
  Watch watch(options.progress, std::max<std::int64_t>(graph.num_nodes(), 1) - 1);
  Team team(options.threads, tuning.edges_to_share, watch);
  Work stats;
  CutTreeData<Weight> data =
      with_exact_graph(graph, tuning.least_bits, watch, [&](auto list, const Scale& scale) {
        const auto edges = cut_tree_edges(std::move(list), options, tuning, watch, stats);
        return finish_tree(graph, edges, scale, watch);
      });
  if (work != nullptr) *work = stats;
  add(data.stats, stats);
  data.stats.total_seconds = stopwatch.seconds();
  CutTree<Weight> tree(std::move(data), watch);
  watch.finish();
  return tree;
}

template CutTree<std::int64_t> tuned_gomory_hu_tree(const GraphView<std::int64_t>&, const Options&,
                                                    const Tuning&, Work*);
template CutTree<double> tuned_gomory_hu_tree(const GraphView<double>&, const Options&, const Tuning&, Work*);

}  // namespace detail

template <class Weight>
CutTree<Weight> gomory_hu_tree(const GraphView<Weight>& graph, const Options& options) {
  return detail::tuned_gomory_hu_tree(graph, options, detail::Tuning{});
}

template CutTree<std::int64_t> gomory_hu_tree(const GraphView<std::int64_t>&, const Options&);
template CutTree<double> gomory_hu_tree(const GraphView<double>&, const Options&);

}  // namespace orderedcuts
