// The verifier's fast proof against brute force. It is called directly, since `verify` would hide a failure
// to prove a right tree by running a flow for each edge.
#include <cmath>

#include "oracles.hpp"
#include "orderedcuts/gomory_hu.hpp"
#include "verify/split_proof.hpp"
#include "verify/wide.hpp"

using namespace orderedcuts;

namespace {

bool is_below(const std::vector<NodeId>& parent, int u, int v) {
  while (u >= 0 && u != v) u = parent[u];
  return u == v;
}

// The solver's tree, perhaps with a few subtrees moved. Each edge weighs what its cut costs.
CutTree<std::int64_t> tree_to_judge(const tests::Graph& graph, tests::Random& random) {
  CutTreeData<std::int64_t> data = gomory_hu_tree(graph.view()).data();
  for (int moves = random.between(0, 3); moves > 0; --moves) {
    const int v = random.between(0, graph.n - 1);
    const int parent = random.between(0, graph.n - 1);
    if (!is_below(data.parent, parent, v)) data.parent[v] = parent;
  }
  for (int v = 0; v < graph.n; ++v) {
    data.weight[v] = graph.cost([&](int u) { return is_below(data.parent, u, v); });
  }
  return CutTree<std::int64_t>(data);
}

// All weights are taken times 2^shift.
template <class Number>
bool proves(const tests::Graph& graph, const CutTree<std::int64_t>& tree, std::int64_t slack, int shift) {
  const auto number = [shift](std::int64_t value) { return Number(detail::to_dyadic(value), -shift); };
  std::vector<NodeId> ends;
  std::vector<Number> weight;
  for (std::size_t e = 0; e < graph.m(); ++e) {
    if (graph.tails[e] == graph.heads[e] || graph.weights[e] == 0) continue;
    ends.insert(ends.end(), {graph.tails[e], graph.heads[e]});
    weight.push_back(number(graph.weights[e]));
  }
  std::vector<Number> cost;
  for (const std::int64_t value : tree.weight()) cost.push_back(number(value));
  detail::ProgressMonitor monitor;
  return detail::SplitProof<Number>(ends, weight, tree.parent(), cost, monitor)
      .holds(number(1LL << 40), [&](const auto& /*cost*/) { return number(slack); });
}

// The most by which a tree edge weighs more than a minimum cut between its ends.
std::int64_t largest_error(const tests::Graph& graph, const CutTree<std::int64_t>& tree) {
  std::int64_t largest = 0;
  for (int v = 0; v < graph.n; ++v) {
    if (tree.parent()[v] < 0) continue;
    std::vector<std::int64_t> terminal(graph.n, 0);
    terminal[v] = tests::kHuge;
    terminal[tree.parent()[v]] = -tests::kHuge;
    largest = std::max(largest, tree.weight()[v] - tests::cold_maxflow(graph, terminal));
  }
  return largest;
}

// The cut of node 1 crosses an infinite edge, but a finite cut parts it from its parent.
void check_infinite_cut_that_is_not_minimum() {
  const std::vector<NodeId> tails{0, 1};
  const std::vector<NodeId> heads{1, 2};
  const std::vector<double> weights{1, HUGE_VAL};
  CutTreeData<double> data;
  data.parent = {-1, 0, 0};
  data.weight = {0, HUGE_VAL, HUGE_VAL};
  CHECK(CutTree<double>(data).verify(GraphView(3, tails, heads, weights)).node == 1);
}

}  // namespace

int main(int argc, char** argv) {
  const std::uint64_t cases = tests::num_cases(argc, argv, 1000);
  std::uint64_t wrong = 0;
  std::uint64_t nearly_right = 0;
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    tests::Random random(seed);
    const tests::Graph graph = tests::random_graph(random, random.between(1, seed % 8 == 0 ? 40 : 9));
    const CutTree<std::int64_t> tree = tree_to_judge(graph, random);
    const bool is_right = tests::is_cut_tree(graph, tree);
    CHECK(proves<detail::Wide<1>>(graph, tree, 0, 0) == is_right);
    CHECK(proves<detail::Wide<2>>(graph, tree, 0, 60) == is_right);
    CHECK(tree.verify(graph.view()).ok == is_right);
    if (is_right) continue;
    ++wrong;
    const std::int64_t error = largest_error(graph, tree);
    CHECK(!proves<detail::Wide<1>>(graph, tree, error - 1, 0));
    nearly_right += proves<detail::Wide<1>>(graph, tree, std::int64_t{1} << 39, 0) ? 1 : 0;
  }
  CHECK(wrong > cases / 5 && cases - wrong > cases / 5 && nearly_right > wrong / 10);
  check_infinite_cut_that_is_not_minimum();
}
