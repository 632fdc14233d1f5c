// A library to preload into Python, so that a test can fail the extension's allocations.
#include "failing_new.hpp"

/// Returns the old count, which is negative if an allocation has failed.
extern "C" int set_countdown(int count) { return static_cast<int>(tests::countdown.exchange(count)); }
