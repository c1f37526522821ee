// Distinct solutions in order of cost, then of code points.
#pragma once

#include "lattice.hpp"

namespace analogy {

// Determinises the lattice on demand: a best-first walk over prefixes of solutions, each with
// the states it leads to. The lattice's rest() is exact, so no prefix is a dead end and the
// delay between two solutions is polynomial. When everything below the lattice's horizon has
// been given, the lattice doubles and the walk starts again, skipping what it gave.
class Ranker {
 public:
  Ranker(const Equation& equation, int max_degree, int64_t max_states);

  // After it has thrown, the ranker must not be used again.
  std::optional<Answer> next();

 private:
  struct Reached {
    Symbol by;
    Lattice::State state;
    Cost cost;
  };
  struct Prefix {
    Cost best;  // Of the solutions that start with it.
    Word word;
    std::vector<Reached> states;
    bool operator<(const Prefix& other) const {  // Reversed, for the heap.
      return best != other.best ? best > other.best : word > other.word;
    }
  };

  void restart();
  void branch(const Prefix& prefix);

  Lattice lattice_;
  int solution_length_;
  Cost ceiling_;             // The least cost past max_degree.
  Budget budget_;            // Of the walk. Each solution refunds what one usually takes.
  Cost low_ = 0, high_ = 0;  // This walk gives the solutions with low_ <= cost < high_.
  std::vector<Prefix> heap_;
  std::vector<Cost> cost_;  // Scratch space of branch(), by state; kNever between calls.
  std::vector<Reached> steps_;
};

// Whether there are more than `count` solutions of any degree; far quicker than listing them.
bool more_solutions_than(const Equation& equation, uint64_t count, int64_t max_states);

}  // namespace analogy
