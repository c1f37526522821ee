// Independent tasks on several threads, which Ctrl-C stops too.
#pragma once

#include <atomic>
#include <chrono>
#include <future>
#include <vector>

#include "base/budget.hpp"

namespace analogy {

// Only a helping thread has one. There `check_interrupt` looks at it, and leaves Python alone.
inline thread_local const std::atomic<bool>* is_dismissed = nullptr;

// Calls task(number) for each number below `count`, on this thread and up to `threads` - 1 others.
template <class Task>
void in_parallel(size_t count, size_t threads, Task task) {
  constexpr std::chrono::milliseconds kInterruptPeriod(50);
  std::atomic<size_t> next = 0;
  std::atomic<bool> has_failed = false;
  const auto work = [&] {
    for (size_t number; !has_failed && (number = next++) < count;) task(number);
  };
  std::vector<std::future<void>> helpers;  // Each waits for its thread when it is destroyed.
  try {
    while (helpers.size() + 1 < std::min(threads, count))
      helpers.push_back(std::async(std::launch::async, [&] {
        is_dismissed = &has_failed;
        work();
      }));
    work();
    for (auto& helper : helpers) {
      while (helper.wait_for(kInterruptPeriod) != std::future_status::ready) check_interrupt();
      helper.get();
    }
  } catch (...) {
    has_failed = true;
    throw;
  }
}

}  // namespace analogy
