// Releases and takes back the GIL, also while the interpreter exits.
//
// Before Python 3.14, a daemon thread that asks for the GIL during the exit is ended by unwinding its stack.
// That would free Python objects without the GIL, or abort in a destructor. Such a thread sleeps here instead
// until the process ends, as it does from 3.14 on.
#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <exception>
#include <thread>
#include <type_traits>
#include <utility>

namespace orderedcuts::bindings {

/// Calls `work`. If Python ends the thread meanwhile, this never returns.
template <class Work>
void sleep_if_thread_ends(Work work) {
  struct Guard {
    bool is_ending = true;
    ~Guard() {
      while (is_ending) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } guard;
  try {
    work();
  } catch (const std::exception&) {
    guard.is_ending = false;
    throw;
  }
  guard.is_ending = false;
}

/// The state with which this thread has released the GIL. Looking it up anew could fail during the exit.
inline thread_local PyThreadState* released_state = nullptr;

inline void take_gil() {
  sleep_if_thread_ends([] { PyEval_RestoreThread(released_state); });
}

template <class Work>
auto without_gil(Work work) {
  struct Released {
    PyThreadState* outer = std::exchange(released_state, PyEval_SaveThread());
    ~Released() {
      take_gil();
      released_state = outer;
    }
  } const released;
  return work();
}

/// For a callback from within `without_gil`, on the same thread.
template <class Work>
void with_gil(Work work) {
  struct Taken {
    Taken() { take_gil(); }
    ~Taken() { PyEval_SaveThread(); }
  } const taken;
  sleep_if_thread_ends(work);
}

}  // namespace orderedcuts::bindings
