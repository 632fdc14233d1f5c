// The little that the C++ tests need. Each is a program that passes by returning 0.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>

namespace tests {

/// Printed with a failure, so that the case can be run again.
inline std::uint64_t current_seed = 0;

inline void check(bool holds, const char* text, const char* file, int line) {
  if (holds) return;
  std::fprintf(stderr, "%s:%d: failed with seed %llu: %s\n", file, line,
               static_cast<unsigned long long>(current_seed), text);
  std::abort();
}

template <class Error, class Call>
bool throws(Call call) {
  try {
    call();
  } catch (const Error&) {
    return true;
  }
  return false;
}

/// How many seeded cases to run: `usual`, or the program's first argument.
inline std::uint64_t num_cases(int argc, char** argv, std::uint64_t usual) {
  return argc > 1 ? std::strtoull(argv[1], nullptr, 10) : usual;
}

}  // namespace tests

#define CHECK(...) ::tests::check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
