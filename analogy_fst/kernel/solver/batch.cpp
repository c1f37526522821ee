#include "solver/batch.hpp"

#include "solver/branch_and_bound.hpp"

namespace analogy {

Batch::Batch(size_t expected_equations) {
  constexpr size_t kUsualSymbolsPerEquation = 32;
  text_.resize(kUsualSymbolsPerEquation * expected_equations);
  bounds_.reserve(kTermsPerEquation * expected_equations + 1);
}

std::vector<Batch::Outcome> Batch::solve(int max_degree, int64_t max_states,
                                         const SolverSettings& settings) {
  const size_t terms = bounds_.size() - 1;
  std::vector<Outcome> outcomes;
  outcomes.reserve(terms / kTermsPerEquation);
  BranchAndBound search(settings);
  for (size_t first = 0; first < terms; first += kTermsPerEquation) {
    const Equation equation{term(first), {term(first + 1), term(first + 2)}};
    try {
      const Answer& best = search.best(equation, max_degree, max_states);
      const Status status = best.cost == kNever ? Status::kNoSolution : Status::kSolved;
      outcomes.push_back({status, best.cost, solutions_.size(), best.word.size()});
      solutions_ += best.word;
    } catch (const OutOfBudget&) {
      outcomes.push_back({Status::kOutOfBudget});
    }
  }
  return outcomes;
}

}  // namespace analogy
