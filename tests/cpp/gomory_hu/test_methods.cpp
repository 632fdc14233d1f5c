// Every method and every capacity width, against brute force and a plain maxflow.
#include "api/gomory_hu.hpp"
#include "oracles.hpp"

using namespace orderedcuts;

int main(int argc, char** argv) {
  for (std::uint64_t seed = 0; seed < tests::num_cases(argc, argv, 600); ++seed) {
    tests::Random random(seed);
    const tests::Graph graph = tests::random_graph(random, random.between(1, seed % 4 == 0 ? 60 : 9));
    detail::Tuning tuning;
    tuning.least_bits = 32 << random.between(0, 2);
    if (random.one_in(2)) tuning.most_matrix_nodes = 0;
    for (const Method method : {Method::kAuto, Method::kAdaptive, Method::kOc, Method::kGh}) {
      Options options;
      options.method = method;
      CHECK(tests::is_cut_tree(graph, detail::gomory_hu_tree_with(graph.view(), options, tuning)));
    }
  }
}
