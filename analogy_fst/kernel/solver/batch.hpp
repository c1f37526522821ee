// Many equations, each solved for its best solution with no allocation of its own.
#pragma once

#include <vector>

#include "solver/costs.hpp"
#include "solver/equation.hpp"
#include "solver/settings.hpp"

namespace analogy {

class Batch {
 public:
  enum class Status { kSolved, kNoSolution, kOutOfBudget };
  struct Outcome {
    Status status;
    Cost cost = kNever;
    size_t start = 0;  // Of the solution, in solutions_.
    size_t size = 0;
  };

  explicit Batch(size_t expected_equations);

  // Room for a term's symbols, which the caller writes. Call it three times for each equation: for
  // x, y and z. No term may pass kMaxTermLength.
  Symbol* add_term(size_t size) {
    const size_t start = bounds_.back();
    if (text_.size() < start + size) text_.resize(2 * (start + size));
    bounds_.push_back(start + size);
    return text_.data() + start;
  }
  // Takes back the last so many terms.
  void drop_terms(size_t count) { bounds_.resize(bounds_.size() - count); }

  // Gives an outcome for each equation, in order. Each has a budget of its own.
  std::vector<Outcome> solve(int max_degree, int64_t max_states, const SolverSettings& settings);

  WordView solution(const Outcome& outcome) const {
    return WordView(solutions_).substr(outcome.start, outcome.size);
  }

 private:
  static constexpr int kTermsPerEquation = 3;

  WordView term(size_t number) const {
    return {text_.data() + bounds_[number], bounds_[number + 1] - bounds_[number]};
  }

  std::vector<Symbol> text_;       // All terms, end to end, and then room for more.
  std::vector<size_t> bounds_{0};  // Between the terms.
  Word solutions_;                 // End to end.
};

}  // namespace analogy
