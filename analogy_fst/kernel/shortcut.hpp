// The single best solution, found by stepping over whole factors.
#pragma once

#include "reach.hpp"

namespace analogy {

// Tries degree 1, 2, 3, ... and enumerates the factorisations of the first degree that has any,
// by branch and bound. That is exponential in the degree but takes a few dozen steps on real
// words; when it takes many, the Ranker finishes the job. One object serves many equations.
class Shortcut {
 public:
  // The answer's cost is kNever if there is no solution. Valid until the next call.
  const Answer& best(const Equation& equation, int max_degree, int64_t max_states);

 private:
  bool symbols_suffice() const;
  void search_degree(int degree);
  void search(int factors, int side, int i, int own, int other, Cost cost);
  void last_two(int side, int i, int own, int other, Cost cost);
  void offer(Cost cost, int written, WordView middle, WordView last);

  Equation equation_;
  Reach reach_;
  int common_suffix_[2] = {0, 0};  // Of x and each own word.
  int steps_ = 0;
  Word draft_;  // The solution being written.
  Answer best_;
};

}  // namespace analogy
