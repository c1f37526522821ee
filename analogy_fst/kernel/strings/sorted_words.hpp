// Words in order of their beginnings or of their endings, for finding those most like another.
#pragma once

#include <utility>
#include <vector>

#include "base/words.hpp"

namespace analogy {

// The longest common prefixes lie around a word's own place, and grow shorter away from it.
class SortedWords {
 public:
  // How many symbols a word shares with the query, and its place among the given words.
  using Neighbour = std::pair<int, uint32_t>;

  SortedWords(std::vector<Word> words, bool backwards);

  // Closest first. It merges the words after the query's place with those before; ties go to the
  // nearer place, and then to the earlier word. O(log size + count) comparisons.
  std::vector<Neighbour> nearest(Word word, size_t count) const;

 private:
  bool backwards_;
  std::vector<std::pair<Word, uint32_t>> sorted_;
};

}  // namespace analogy
