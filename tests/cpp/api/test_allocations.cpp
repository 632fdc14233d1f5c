// Each allocation of each entry point fails in turn, in worker threads too. The caller must get
// std::bad_alloc or the right answer, nothing may leak, and the next call must work.
#include <pthread.h>

#include <chrono>
#include <cmath>
#include <thread>
#include <tuple>

#include "failing_new.hpp"
#include "oracles.hpp"
#include "orderedcuts/orderedcuts.hpp"
#include "routes.hpp"

using namespace orderedcuts;

namespace {

const std::thread::id kMainThread = std::this_thread::get_id();
std::atomic<long> failures{0};
std::atomic<long> failures_in_workers{0};

bool fail() {
  ++(std::this_thread::get_id() == kMainThread ? failures : failures_in_workers);
  return true;
}

// `call(object)` gives something to compare. `make()` gives a new object, which then lives through a failure.
template <class Make, class Call>
void fail_each_allocation(Make make, Call call) {
  const auto expected = [&] {
    auto object = make();
    return call(object);
  }();
  tests::on_zero = fail;
  for (long position = 0, reached = 1; reached != 0; ++position) {
    const long blocks = tests::live_blocks;
    {
      auto object = make();
      tests::countdown = position;
      const bool failed = tests::throws<std::bad_alloc>([&] { CHECK(call(object) == expected); });
      reached = tests::countdown.exchange(-1) < 0 ? 1 : 0;
      CHECK(reached != 0 || !failed);
      CHECK(call(object) == expected);
    }
    CHECK(tests::live_blocks == blocks);
  }
}

template <class Call>
void fail_each_allocation(Call call) {
  fail_each_allocation([] { return 0; }, [&](int /*nothing*/) { return call(); });
}

template <class Weight>
auto parts(const CutTree<Weight>& tree) {
  return std::tuple(tree.parent(), tree.weight());
}

template <class Weight>
void check_solvers(const GraphView<Weight>& graph, const std::vector<NodeId>& order) {
  for (const Method method : tests::kMethods) {
    const bool perturbs = method == Method::kLasVegas || method == Method::kLasVegasDepth1;
    if (perturbs && std::is_floating_point_v<Weight>) continue;  // These floats leave no bits for that.
    fail_each_allocation([&] { return parts(gomory_hu_tree(graph, {method, 1, 0, {}})); });
  }
  fail_each_allocation([&] { return parts(tests::tree_by_batches(graph, {})); });
  for (const auto method :
       {OrderedCutsMethod::kBalanced, OrderedCutsMethod::kHalving, OrderedCutsMethod::kParametric}) {
    for (const int depth : {0, 1}) {
      fail_each_allocation([&] {
        return ordered_cuts(graph, order, {method, depth, {}}).cut(order[1]).side;
      });
    }
  }
  fail_each_allocation([&] { return isolating_cuts(graph, order).cut(order[1]).side; });
  fail_each_allocation([&] { return min_cut(graph, {order[0]}, {order[1]}).side; });
  fail_each_allocation([&] { return min_cuts(graph, {order[0]}, {order[1]}).next().value().side; });
  fail_each_allocation([&] { return global_min_cut(graph).side; });
  fail_each_allocation([&] { return global_min_cuts(graph).most_balanced().side; });
  fail_each_allocation([&] { return terminal_tree(graph, {order[0], order[1]}).owner; });
  fail_each_allocation([&] { return cut_clustering(graph, 1).classes; });
  fail_each_allocation([&] { return MaxFlow<Weight>(graph).solve(); });
  // Cold, warm, and with a capacity that needs wider integers.
  for (const int start : {0, 1, 2}) {
    const auto make = [&] {
      MaxFlow<Weight> flow(graph);
      flow.set_terminals(order[0], 7, 0);
      flow.set_terminals(order[1], 0, 9);
      if (start > 0) static_cast<void>(flow.solve());
      return flow;
    };
    fail_each_allocation(make, [&](MaxFlow<Weight>& flow) {
      const auto capacity = static_cast<Weight>(start == 2 ? std::int64_t{1} << 40 : 5);
      for (std::size_t i = 2; i < order.size(); ++i) {
        flow.set_terminals(order[i], i % 2 == 0 ? capacity : 0, i % 2 == 0 ? 0 : capacity);
      }
      const auto cut = flow.cut();
      return std::tuple(cut.value, cut.side, flow.edge_flows().size());
    });
  }
}

template <class Weight>
void check_queries(const GraphView<Weight>& graph) {
  const CutTreeData<Weight> data = gomory_hu_tree(graph).data();
  fail_each_allocation([&] { return CutTree<Weight>(data); },
                       [&](const CutTree<Weight>& tree) {
                         const Cut<Weight> cut = tree.min_cut(0, 1);
                         return std::tuple(tree.min_cut_value(0, 1), tree.min_cut_values(0),
                                           tree.min_cut_matrix(), crossing_edges(graph, cut.side),
                                           tree.global_min_cut().side, tree.min_odd_cut({0, 1}).side,
                                           tree.components(2), tree.k_cut(2), tree.balanced_k_cut(1, 2),
                                           tree.cuts().edges, tree.linkage().size(),
                                           tree.connectivity_distribution().pairs, tree.verify(graph).ok);
                       });
}

#ifdef __GLIBC__
void set_stack_size(std::size_t bytes) {
  pthread_attr_t attributes;
  CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, bytes) == 0);
  CHECK(pthread_setattr_default_np(&attributes) == 0 && pthread_attr_destroy(&attributes) == 0);
}

bool forbid_threads() {
  set_stack_size(std::numeric_limits<std::size_t>::max() / 4);
  return false;
}

// From each allocation on in turn, no thread can start. Starting one allocates, so any number of them get to.
template <class Call>
void stop_threads_from_starting(Call call) {
  const auto expected = call();
  tests::on_zero = forbid_threads;
  for (long position = 0, reached = 1; reached != 0; position += 1 + position / 16) {
    tests::countdown = position;
    CHECK(call() == expected);
    reached = tests::countdown.exchange(-1) < 0 ? 1 : 0;
    CHECK(reached == 0 || tests::throws<std::system_error>([] { std::thread([] {}).join(); }));
    set_stack_size(std::size_t{8} << 20);
  }
}
#else
template <class Call>
void stop_threads_from_starting(Call /*call*/) {}  // Only glibc lets a program set the default stack size.
#endif

void check_threads(std::uint64_t seed) {
  tests::Random random(seed);
  const tests::Graph graph = tests::random_graph(random, 12);
  const detail::Tuning tuning = tests::forced_tuning(random);
  const auto solve = [&] {
    return parts(detail::gomory_hu_tree_with(graph.view(), {Method::kAuto, 3, 0, {}}, tuning));
  };
  if (seed == 0) {
    fail_each_allocation(solve);
    stop_threads_from_starting(solve);
  }
  // Left alone, the calling thread would take nearly every job of so small a graph.
  const auto usual = tests::counts.exchange([] {
    if (std::this_thread::get_id() != kMainThread) return true;
    std::this_thread::sleep_for(std::chrono::microseconds(50));
    return false;
  });
  fail_each_allocation(solve);
  tests::counts = usual;
}

}  // namespace

int main(int argc, char** argv) {
  const std::uint64_t cases = tests::num_cases(argc, argv, 2);
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    tests::Random random(seed);
    tests::Graph graph = tests::random_graph(random, 7);
    for (int v = 0; v < graph.n; ++v) graph.add(v, (v + 1) % graph.n, 1);
    const std::vector<NodeId> order = random.permutation(graph.n);
    if (seed % 2 == 0) {
      check_solvers(graph.view(), order);
      check_queries(graph.view());
    } else {
      std::vector<double> weights;  // Too far apart to be exact.
      for (std::size_t e = 0; e < graph.m(); ++e) weights.push_back(std::ldexp(0.1, random.between(-200, 0)));
      check_solvers(GraphView(graph.n, graph.tails, graph.heads, weights), order);
      check_queries(GraphView(graph.n, graph.tails, graph.heads, weights));
    }
  }
  CHECK(failures > 1000);
  // Which thread takes a job is up to the scheduler, so this goes on until the workers have had their share.
  for (std::uint64_t seed = 0; seed < cases / 2 || failures_in_workers < 20; ++seed) {
    CHECK(seed < cases + 200);
    check_threads(seed);
  }
  std::printf("%ld allocations failed on the calling thread, and %ld in workers\n", failures.load(),
              failures_in_workers.load());
}
