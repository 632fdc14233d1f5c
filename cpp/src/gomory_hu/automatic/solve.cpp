// Divides the supernodes among the threads. A supernode that is much of the work left gets all the threads
// for its pass. The others each go to one thread. No supernode's tree depends on which of the two happens.
#include "gomory_hu/automatic/solve.hpp"

#include <algorithm>
#include <iterator>
#include <memory>

#include "gomory_hu/automatic/supernode_solver.hpp"
#include "graph/blocks.hpp"

namespace orderedcuts::detail {
namespace {

template <class Cap>
class Scheduler {
 public:
  Scheduler(PartitionTree<Cap>& tree, const Tuning& tuning, Context context)
      : tree_(tree), tuning_(tuning), context_(context), solvers_(1) {}

  void run(std::vector<EdgeList<Cap>> blocks, RouteStats& stats) {
    Array<Name> first_name(blocks.size() + 1, 0);
    for (std::size_t b = 0; b < blocks.size(); ++b) first_name[b + 1] = first_name[b] + blocks[b].num_nodes;
    share(
        blocks.size(), [&](std::size_t b) { return blocks[b].edges.size(); },
        [&](SupernodeSolver<Cap>& solver, std::size_t b) {
          solver.solve_block(std::move(blocks[b]), first_name[b]);
        });
    while (!large_.empty()) {
      std::stable_sort(large_.begin(), large_.end(),
                       [](const auto& a, const auto& b) { return a.size() > b.size(); });
      std::size_t total = 0;
      for (const Task<Cap>& task : large_) total += task.size();
      if (large_.front().size() > total / 8 * 5) {
        split_largest_together();
      } else {
        solve_each_on_one_thread(total);
      }
    }
    for (const auto& solver : solvers_) {
      if (solver) add(stats, solver->stats);
    }
  }

 private:
  void split_largest_together() {
    Task<Cap> task = std::move(large_.front());
    large_.erase(large_.begin());
    Split<Cap> split;
    if (!solver_of(0, context_).split(task, split)) return;
    share(
        static_cast<std::size_t>(split.pieces.num_pieces()),
        [&](std::size_t i) { return split.pieces.piece(static_cast<NodeId>(i)).edges.size() + 4; },
        [&](SupernodeSolver<Cap>& solver, std::size_t i) {
          solver.solve_piece(split, static_cast<NodeId>(i));
        });
  }

  void solve_each_on_one_thread(std::size_t total) {
    std::vector<Task<Cap>> tasks = std::exchange(large_, {});
    run_jobs(tasks.size(), total,
             [&](SupernodeSolver<Cap>& solver, std::size_t i) { solver.solve(std::move(tasks[i])); });
  }

  // Calls `solve` for the items 0 to `count` - 1, in runs of enough edges to be worth a job.
  template <class NumEdges, class Solve>
  void share(std::size_t count, NumEdges num_edges, Solve solve) {
    Array<std::size_t> first(1, 0);
    std::size_t total = 0;
    for (std::size_t i = 0, in_run = 0; i < count; ++i) {
      total += num_edges(i);
      in_run += num_edges(i);
      if (in_run < tuning_.edges_to_share / 8 && i + 1 < count) continue;
      first.push_back(i + 1);
      in_run = 0;
    }
    if (total < tuning_.edges_to_share) first = {0, count};
    run_jobs(first.size() - 1, total, [&](SupernodeSolver<Cap>& solver, std::size_t run) {
      for (std::size_t i = first[run]; i < first[run + 1]; ++i) solve(solver, i);
    });
  }

  // The jobs have `total` edges in all. They hand back the supernodes that could keep the other threads
  // waiting.
  template <class Job>
  void run_jobs(std::size_t count, std::size_t total, Job job) {
    ThreadPool& pool = *context_.idle_pool();
    if (count > 1) solvers_.resize(std::max<std::size_t>(solvers_.size(), pool.size()));
    const std::size_t edges_to_hand_back = std::max(tuning_.edges_to_share, total / (8 * solvers_.size()));
    pool.run(count, [&](std::size_t index, int thread, Context context) {
      SupernodeSolver<Cap>& solver = solver_of(thread, context);
      solver.edges_to_hand_back = edges_to_hand_back;
      job(solver, index);
    });
    for (const auto& solver : solvers_) {
      if (!solver) continue;
      std::move(solver->handed_back.begin(), solver->handed_back.end(), std::back_inserter(large_));
      solver->handed_back.clear();
    }
  }

  SupernodeSolver<Cap>& solver_of(int thread, Context context) {
    if (!solvers_[thread]) solvers_[thread] = std::make_unique<SupernodeSolver<Cap>>(tree_, tuning_, context);
    return *solvers_[thread];
  }

  PartitionTree<Cap>& tree_;
  const Tuning& tuning_;
  Context context_;
  std::vector<std::unique_ptr<SupernodeSolver<Cap>>> solvers_;  // By thread.
  std::vector<Task<Cap>> large_;
};

}  // namespace

template <class Cap>
void solve_blocks(std::vector<EdgeList<Cap>> blocks, PartitionTree<Cap>& tree, const Tuning& tuning,
                  Context context, RouteStats& stats) {
  Scheduler<Cap>(tree, tuning, context).run(std::move(blocks), stats);
}

template <class Cap>
Array<Edge<Cap>> solve_automatically(EdgeList<Cap> graph, const Tuning& tuning, const BatchExecutor* executor,
                                     Context context, RouteStats& stats) {
  const NodeId n = graph.num_nodes;
  Blocks<Cap> blocks = split_into_blocks(std::move(graph), context);
  const auto known = static_cast<std::int64_t>(blocks.tree_edges.size());
  context.monitor.advance(known);
  PartitionTree<Cap> tree(static_cast<NodeId>(blocks.ids.size()));
  if (executor != nullptr) {
    dispatch_blocks(std::move(blocks.graphs), tree, *executor, known, context, stats);
  } else {
    solve_blocks(std::move(blocks.graphs), tree, tuning, context, stats);
  }
  blocks.tree_edges.reserve(n - 1);
  tree.append_edges(blocks.ids, blocks.tree_edges);
  return std::move(blocks.tree_edges);
}

template Array<Edge<std::int32_t>> solve_automatically(EdgeList<std::int32_t>, const Tuning&,
                                                       const BatchExecutor*, Context, RouteStats&);
template Array<Edge<std::int64_t>> solve_automatically(EdgeList<std::int64_t>, const Tuning&,
                                                       const BatchExecutor*, Context, RouteStats&);
template Array<Edge<Int128>> solve_automatically(EdgeList<Int128>, const Tuning&, const BatchExecutor*,
                                                 Context, RouteStats&);
template void solve_blocks(std::vector<EdgeList<std::int32_t>>, PartitionTree<std::int32_t>&, const Tuning&,
                           Context, RouteStats&);
template void solve_blocks(std::vector<EdgeList<std::int64_t>>, PartitionTree<std::int64_t>&, const Tuning&,
                           Context, RouteStats&);
template void solve_blocks(std::vector<EdgeList<Int128>>, PartitionTree<Int128>&, const Tuning&, Context,
                           RouteStats&);

}  // namespace orderedcuts::detail
