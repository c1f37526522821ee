// Triples of a lexicon that derive a word, in the order in which they were found.
#pragma once

#include <set>
#include <tuple>
#include <vector>

#include "common.hpp"

namespace analogy {

class Witnesses {
 public:
  using Witness = std::tuple<Word, Word, Word, int>;  // x, y, z and the degree.

  explicit Witnesses(size_t wanted) : wanted(wanted) {}

  // Ignores a triple that it has, even with y and z exchanged. Returns full().
  bool add(WordView x, WordView y, WordView z, int degree) {
    if (!full() && seen_.emplace(x, std::min(y, z), std::max(y, z)).second)
      found.emplace_back(x, y, z, degree);
    return full();
  }
  bool full() const { return found.size() >= wanted; }

  size_t wanted;
  std::vector<Witness> found;

 private:
  std::set<std::tuple<Word, Word, Word>> seen_;
};

}  // namespace analogy
