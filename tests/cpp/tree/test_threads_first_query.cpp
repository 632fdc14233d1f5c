// A tree builds its index of pairs at the first query. Threads that all ask first must get the right values.
#include <atomic>
#include <thread>
#include <vector>

#include "orderedcuts/gomory_hu.hpp"
#include "random_graphs.hpp"

int main(int argc, char** argv) {
  constexpr int kThreads = 4;
  for (std::uint64_t seed = 0; seed < tests::num_cases(argc, argv, 40); ++seed) {
    tests::Random random(seed);
    const tests::Graph graph = tests::random_graph(random, random.between(kThreads + 1, 200));
    const auto tree = orderedcuts::gomory_hu_tree(graph.view());
    std::atomic<int> ready{0};
    std::vector<std::thread> threads;
    for (int source = 0; source < kThreads; ++source) {
      // A copy shares the index. A row of values is computed without it.
      threads.emplace_back([&ready, copy = tree, source] {
        const std::vector<std::int64_t> row = copy.min_cut_values(source);
        for (++ready; ready < kThreads;) std::this_thread::yield();
        for (int v = kThreads; v < copy.num_nodes(); ++v) CHECK(copy.min_cut_value(source, v) == row[v]);
      });
    }
    for (std::thread& thread : threads) thread.join();
  }
}
