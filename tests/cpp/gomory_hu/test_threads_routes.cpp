// Every route of the default method, forced on for small graphs: each gives a cut tree, and the same one for
// any number of threads.
#include <array>

#include "api/gomory_hu.hpp"
#include "oracles.hpp"
#include "routes.hpp"

using namespace orderedcuts;

namespace {

struct Solves {
  detail::RouteStats alone;
  detail::RouteStats shared;
};

Solves solve_alone_and_shared(const tests::Graph& graph, const detail::Tuning& tuning, int threads) {
  Solves work;
  const auto alone =
      detail::gomory_hu_tree_with(graph.view(), {Method::kAuto, 1, 0, {}}, tuning, nullptr, &work.alone);
  CHECK(tests::is_cut_tree(graph, alone));
  const Options options{Method::kAuto, threads, 0, {}};
  CHECK(tests::same_tree(alone,
                         detail::gomory_hu_tree_with(graph.view(), options, tuning, nullptr, &work.shared)));
  return work;
}

void check_random_routes(std::uint64_t cases) {
  std::array<std::array<std::uint64_t, detail::kNumRoutes>, 3> graphs_by_width{};
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    tests::Random random(seed);
    const tests::Graph graph = tests::random_graph(random, random.between(2, seed % 2 == 0 ? 70 : 9));
    const detail::Tuning tuning = tests::forced_tuning(random);
    const detail::RouteStats work = solve_alone_and_shared(graph, tuning, random.between(2, 4)).shared;
    for (std::size_t route = 0; route < detail::kNumRoutes; ++route) {
      graphs_by_width[tuning.least_bits / 64][route] += work.routes[route] != 0 ? 1 : 0;
    }
  }
  for (std::size_t route = 0; route < detail::kNumRoutes; ++route) {
    const auto& [narrow, middle, wide] = graphs_by_width;
    CHECK(narrow[route] != 0 && middle[route] != 0 && wide[route] != 0);
    CHECK(narrow[route] + middle[route] + wide[route] > cases / 50);
  }
}

// Node 0 is the heaviest, and so the source. It has one leaf, and light edges to a clique that holds the
// other nodes. The first flow from the clique finds the cut around it, which spares one thread all the
// others. Copies of the graph that share a round have not heard of that cut, so each finds it again.
void check_copies_that_find_the_same_cut(std::uint64_t cases) {
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    tests::Random random(seed);
    tests::Graph graph;
    graph.n = random.between(8, 14);
    graph.add(0, 1, 10'000);
    graph.add(1, 2, 1);
    for (int v = 2; v < graph.n; ++v) {
      graph.add(0, v, random.between(1, 3));
      for (int u = 2; u < v; ++u) graph.add(u, v, random.between(100, 110));
    }
    detail::Tuning tuning;
    tuning.least_bits = 32 << random.between(0, 2);
    tuning.most_matrix_nodes = 0;
    tuning.shrink_one_in = 0;
    tuning.least_ball_arcs = 1000;
    tuning.edges_to_share = 1;
    tuning.least_round = graph.n;
    tuning.scans_to_share = 0;
    tuning.may_exceed_cores = true;
    const Solves work = solve_alone_and_shared(graph, tuning, random.between(2, 4));
    CHECK(work.shared.took(detail::Route::kSharedFlows) && !work.alone.took(detail::Route::kSharedFlows));
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::uint64_t cases = tests::num_cases(argc, argv, 400);
  check_random_routes(cases);
  check_copies_that_find_the_same_cut(cases / 20);
}
