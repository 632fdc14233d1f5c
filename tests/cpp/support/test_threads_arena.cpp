// Arrays from an arena must never overlap or lose their content, wherever and whenever they are freed.
#include <algorithm>
#include <optional>
#include <thread>
#include <vector>

#include "random_graphs.hpp"
#include "support/array.hpp"

namespace {

using orderedcuts::detail::ArenaScope;
using orderedcuts::detail::Array;
using Words = Array<std::uint64_t>;

constexpr std::size_t kArenaBytes = std::size_t{2} << 20;

// Each array is filled with a number of its own, and is checked before it is freed.
void check_and_free(Words& words, std::uint64_t mark) {
  CHECK(std::all_of(words.begin(), words.end(), [mark](std::uint64_t word) { return word == mark; }));
  words = Words();
}

// With arrays of up to `most_words`, the arena is either never full or soon closed.
void allocate_at_random(tests::Random& random, int most_words) {
  std::optional<ArenaScope> arena(std::in_place, kArenaBytes);
  std::vector<Words> arrays(24);
  for (int step = 0; step < 100; ++step) {
    const int index = random.between(0, 23);
    check_and_free(arrays[index], index);
    arrays[index].assign(random.between(1, most_words), index);
  }
  std::thread other([&] {
    for (int index = 0; index < 8; ++index) check_and_free(arrays[index], index);
  });
  for (int index = 8; index < 16; ++index) {
    check_and_free(arrays[index], index);
    arrays[index].assign(random.between(1, most_words), index);
  }
  arena.reset();
  other.join();
  for (int index = 8; index < 24; ++index) check_and_free(arrays[index], index);
}

void freed_neighbours_serve_a_larger_array() {
  const ArenaScope arena(kArenaBytes);
  constexpr std::size_t kQuarter = kArenaBytes / 4 / sizeof(std::uint64_t);
  std::vector<Words> arrays;
  for (int i = 0; i < 3; ++i) arrays.emplace_back(kQuarter);
  const std::uint64_t* const first = arrays[0].data();
  for (const int index : {0, 2, 1}) arrays[index] = Words();
  CHECK(Words(3 * kQuarter).data() == first);
}

}  // namespace

int main() {
  freed_neighbours_serve_a_larger_array();
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    tests::Random random(seed);
    allocate_at_random(random, seed % 2 == 0 ? 4000 : 40000);
  }
}
