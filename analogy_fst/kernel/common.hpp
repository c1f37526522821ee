// Words, spans, and the budget that every search spends from.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace analogy {

using Symbol = char32_t;
using Word = std::u32string;
using WordView = std::u32string_view;

inline int length(WordView word) { return static_cast<int>(word.size()); }

template <class T>
struct Span {
  const T *first = nullptr, *last = nullptr;

  const T* begin() const { return first; }
  const T* end() const { return last; }
  size_t size() const { return last - first; }
  const T& operator[](size_t at) const { return first[at]; }
};

struct OutOfBudget : std::runtime_error {
  OutOfBudget() : std::runtime_error("the search ran out of budget") {}
};

// Throws if the user has pressed Ctrl-C. May be called without the GIL.
void check_interrupt();

// Counts work in states: one unit is about the time and memory that one search state takes.
class Budget {
 public:
  explicit Budget(int64_t limit) : limit_(limit) {}

  void spend(int64_t units = 1) {
    if ((spent_ += units) > limit_) throw OutOfBudget();
    // Shared by all of a thread's searches, so that many short ones are interruptible too.
    static thread_local int64_t unchecked = 0;
    if ((unchecked += units) > (1 << 17)) {
      unchecked = 0;
      check_interrupt();
    }
  }
  void refund(int64_t units) { spent_ -= units; }
  int64_t limit() const { return limit_; }

 private:
  int64_t limit_;
  int64_t spent_ = 0;
};

}  // namespace analogy
