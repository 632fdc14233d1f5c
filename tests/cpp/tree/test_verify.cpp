// The verifier's proof against brute force. It is called directly too, so that small graphs take the routes
// of large ones, and since `verify` would hide a failure to prove a right tree by running a flow for each
// edge.
#include <algorithm>
#include <cmath>
#include <string>

#include "failing_new.hpp"
#include "oracles.hpp"
#include "orderedcuts/gomory_hu.hpp"
#include "support/tree_order.hpp"
#include "verify/star_proof.hpp"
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

detail::ProofTuning forced_tuning(tests::Random& random) {
  detail::ProofTuning tuning;
  if (random.one_in(2)) tuning.long_search = random.between(0, 20);
  if (random.one_in(2)) tuning.degree_ratio = 0;
  if (random.one_in(2)) tuning.phases_per_gradual = 1;
  if (random.one_in(2)) tuning.few_flows = tuning.narrow_search = 0;
  if (random.one_in(2)) {
    tuning.long_at_start = tuning.long_per_arc = 0;
    tuning.short_per_arc = random.between(0, 8);
  }
  return tuning;
}

// By how much each tree edge weighs more than a minimum cut between its ends.
std::vector<std::int64_t> errors_of(const tests::Graph& graph, const CutTree<std::int64_t>& tree) {
  std::vector<std::int64_t> errors(graph.n);
  for (int v = 0; v < graph.n; ++v) {
    if (tree.parent()[v] < 0) continue;
    std::vector<std::int64_t> terminal(graph.n, 0);
    terminal[v] = tests::kHuge;
    terminal[tree.parent()[v]] = -tests::kHuge;
    errors[v] = tree.weight()[v] - tests::cold_maxflow(graph, terminal);
  }
  return errors;
}

// How often each outcome has come up.
struct Tally {
  std::uint64_t refused = 0;
  std::uint64_t nearly_right = 0;
  std::uint64_t undecided = 0;
};

// A cut may be off by its cost over 2^`accuracy`, or by nothing if that is 0. All numbers are taken times
// 2^`shift`. Whatever the proof says must be true, and with no error allowed it must decide.
template <class Number>
void check_proof(const tests::Graph& graph, const CutTree<std::int64_t>& tree,
                 const std::vector<std::int64_t>& errors, int accuracy, int shift,
                 const detail::ProofTuning& tuning, Tally& tally) {
  const auto number = [shift](std::int64_t value) { return Number(detail::to_dyadic(value), -shift); };
  const auto allowed = [accuracy](const Number& cost) {
    return accuracy == 0 ? Number() : cost.shifted_down(accuracy);
  };
  detail::ProgressMonitor monitor;
  detail::DyadicGraph exact(graph.view(), monitor);
  exact.unit = -shift;
  detail::Array<Number> cost;
  for (const std::int64_t value : tree.weight()) cost.push_back(number(value));
  const std::vector<NodeId> upward = detail::children_first(tree.parent(), monitor);
  const std::vector<bool> needs_flow(graph.n, true);
  const auto [wrong, undecided] =
      detail::StarProof<Number>(exact, tree.parent(), upward, cost, needs_flow, monitor, tuning)
          .run(upward, allowed);

  const auto is_wrong = [&](NodeId v) { return allowed(cost[v]) < number(errors[v]); };
  if (wrong >= 0) {
    CHECK(is_wrong(wrong));
    ++tally.refused;
    return;
  }
  CHECK(accuracy != 0 || undecided.empty());
  for (const NodeId v : upward) CHECK(!is_wrong(v) || std::count(undecided.begin(), undecided.end(), v) == 1);
  if (!undecided.empty()) {
    ++tally.undecided;
  } else if (*std::max_element(errors.begin(), errors.end()) > 0) {
    ++tally.nearly_right;
  }
}

// On a small graph it names the wrong edge with the lowest id, and the cost of the cheapest cut between its
// ends.
void check_verdict(const tests::Graph& graph, const CutTree<std::int64_t>& tree,
                   const std::vector<std::int64_t>& errors) {
  const Verdict verdict = tree.verify(graph.view());
  const auto wrong = std::find_if(errors.begin(), errors.end(), [](std::int64_t error) { return error > 0; });
  CHECK(verdict.ok == (wrong == errors.end()));
  if (verdict.ok) return;
  CHECK(verdict.node == wrong - errors.begin());
  CHECK(verdict.reason.substr(verdict.reason.rfind(' ') + 1) ==
        std::to_string(tree.weight()[verdict.node] - *wrong));
}

// Whichever allocation fails, `verify` throws `std::bad_alloc` and leaks nothing.
void fail_each_allocation(const tests::Graph& graph, const CutTree<std::int64_t>& tree) {
  const NodeId expected = tree.verify(graph.view()).node;
  for (long position = 0, reached = 1; reached != 0; ++position) {
    const long blocks = tests::live_blocks;
    tests::countdown = position;
    const bool failed =
        tests::throws<std::bad_alloc>([&] { CHECK(tree.verify(graph.view()).node == expected); });
    reached = tests::countdown.exchange(-1) < 0 ? 1 : 0;
    CHECK(failed == (reached != 0) && tests::live_blocks == blocks);
  }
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
  Tally exact;
  Tally inexact;
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    tests::Random random(seed);
    const tests::Graph graph = tests::random_graph(random, random.between(1, seed % 8 == 0 ? 40 : 9));
    const CutTree<std::int64_t> tree = tree_to_judge(graph, random);
    const std::vector<std::int64_t> errors = errors_of(graph, tree);
    CHECK(tests::is_cut_tree(graph, tree) == (*std::max_element(errors.begin(), errors.end()) == 0));
    check_verdict(graph, tree, errors);
    if (seed % 50 == 0) fail_each_allocation(graph, tree);
    check_proof<detail::Wide<1>>(graph, tree, errors, 0, 0, forced_tuning(random), exact);
    check_proof<detail::Wide<2>>(graph, tree, errors, 0, 60, forced_tuning(random), exact);
    for (const int accuracy : {1, 2, 4}) {
      check_proof<detail::Wide<1>>(graph, tree, errors, accuracy, 0, forced_tuning(random), inexact);
      check_proof<detail::Wide<5>>(graph, tree, errors, accuracy, 120, forced_tuning(random), inexact);
    }
  }
  CHECK(exact.refused > cases / 3 && 2 * cases - exact.refused > cases / 3);
  CHECK(std::min({inexact.refused, inexact.nearly_right, inexact.undecided}) > cases / 50);
  check_infinite_cut_that_is_not_minimum();
}
