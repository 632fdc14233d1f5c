// The queries of a CutTree as C++ calls them, with their errors. The Python tests hold each to brute force.
#include <cmath>
#include <map>
#include <stdexcept>

#include "oracles.hpp"
#include "orderedcuts/orderedcuts.hpp"

namespace {

using orderedcuts::CutTree;
using orderedcuts::CutTreeData;
using Tree = CutTree<std::int64_t>;

void check_cut(const tests::Graph& graph, const orderedcuts::Cut<std::int64_t>& cut) {
  std::int64_t cost = 0;
  for (const std::int64_t edge : crossing_edges(graph.view(), cut.side)) cost += graph.weights[edge];
  CHECK(cut.value == cost);
  CHECK(cost == graph.cost([&](int v) { return cut.side[v]; }));
}

void check_queries(const tests::Graph& graph, const Tree& tree, tests::Random& random) {
  const int n = graph.n;
  const std::vector<std::int32_t> nodes = random.permutation(n);
  const auto cut = tree.min_cut(nodes[0], nodes[1]);
  std::vector<std::int64_t> terminal(n);
  terminal[nodes[0]] = tests::kHuge;
  terminal[nodes[1]] = -tests::kHuge;
  CHECK(cut.value == tests::cold_maxflow(graph, terminal));
  check_cut(graph, cut);
  check_cut(graph, tree.global_min_cut());
  check_cut(graph, tree.min_odd_cut({nodes.begin() + n % 2, nodes.end()}));

  const auto matrix = tree.min_cut_matrix();
  const auto classes = tree.components(cut.value);
  std::map<std::int64_t, std::int64_t> pairs;
  for (int s = 0; s < n; ++s) {
    for (int t = 0; t < s; ++t) {
      const std::int64_t value = tree.min_cut_value(s, t);
      CHECK(value == matrix[s * n + t]);
      CHECK((classes[s] == classes[t]) == (value >= cut.value));
      ++pairs[value];
    }
  }
  const auto distribution = tree.connectivity_distribution();
  CHECK(distribution.values.size() == pairs.size() && distribution.values[0] == tree.global_min_cut().value);
  for (std::size_t i = 0; i < pairs.size(); ++i)
    CHECK(distribution.pairs[i] == pairs[distribution.values[i]]);

  const int k = random.between(1, n);
  const auto parts = tree.k_cut(k);
  CHECK(*std::max_element(parts.begin(), parts.end()) == k - 1);
  CHECK(tree.linkage().back().size == n);
}

/// Each scale of a light loose end takes the verifier to a wider integer.
void check_verify(const tests::Graph& graph, const Tree& tree) {
  CHECK(tree.verify(graph.view()));
  CutTreeData<std::int64_t> wrong = tree.data();
  const int node = wrong.parent[0] < 0 ? 1 : 0;
  ++wrong.weight[node];
  CHECK(Tree(wrong).verify(graph.view(), {true, {}}).node == node);

  tests::Graph longer = graph;
  longer.add(0, longer.n++, 0);
  std::vector<double> weights(longer.weights.begin(), longer.weights.end());
  for (const int scale : {-70, -200, -1074}) {
    weights.back() = std::ldexp(1.0, scale);
    CutTreeData<double> data;
    data.parent = tree.parent();
    data.parent.push_back(0);
    data.weight.assign(tree.weight().begin(), tree.weight().end());
    data.weight.push_back(weights.back());
    CHECK(
        CutTree<double>(data).verify(orderedcuts::GraphView(longer.n, longer.tails, longer.heads, weights)));
  }
}

template <class Call>
bool refuses(Call call) {
  return tests::throws<std::invalid_argument>([&] { static_cast<void>(call()); });
}

Tree make(std::vector<std::int32_t> parent, std::vector<std::int64_t> weight) {
  return Tree({std::move(parent), std::move(weight), {}, true, 0, {}});
}

void check_errors() {
  CHECK(refuses([] { return make({-1, 2, 1}, {0, 1, 1}); }));
  CHECK(refuses([] { return make({-1, -1}, {0, 0}); }));
  CHECK(refuses([] { return make({-1, 2}, {0, 1}); }));
  CHECK(refuses([] { return make({-1, 0}, {0, -1}); }));
  CHECK(refuses([] { return make({-1, 0}, {0}); }));
  CHECK(refuses([] { return make({}, {}).min_cut_value(0, 1); }));
  CHECK(refuses([] { return make({-1}, {0}).global_min_cut(); }));
  const Tree tree = make({-1, 0, 1}, {0, 4, 2});
  CHECK(refuses([&] { return tree.min_cut_value(1, 1); }));
  CHECK(refuses([&] { return tree.min_cut(0, 3); }));
  CHECK(refuses([&] { return tree.min_cut_values(-1); }));
  CHECK(refuses([&] { return tree.min_odd_cut({0, 0}); }));
  CHECK(refuses([&] { return tree.min_odd_cut({0, 3}); }));
  CHECK(refuses([&] { return tree.k_cut(4); }));
}

}  // namespace

int main(int argc, char** argv) {
  check_errors();
  for (std::uint64_t seed = 0; seed < tests::num_cases(argc, argv, 60); ++seed) {
    tests::Random random(seed);
    const tests::Graph graph = tests::random_graph(random, random.between(2, seed % 2 == 0 ? 8 : 100));
    const Tree tree = orderedcuts::gomory_hu_tree(graph.view());
    check_queries(graph, tree, random);
    check_verify(graph, tree);
  }
}
