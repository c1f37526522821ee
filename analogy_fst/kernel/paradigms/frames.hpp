// The ways to read a word as a stem in a frame, for finding the words that share a stem.
#pragma once

#include "affixes/piece_hashes.hpp"

namespace analogy {

// What two forms of a stem differ in. In a pattern the stem is consonants, and the frame has the
// vowels between them as well as what stands before and after.
enum class FrameKind { kSuffix, kPrefix, kCircumfix, kInfix, kPattern };

struct FrameShape {
  FrameKind kind;
  int longest_before, longest_inside, longest_after;  // Of a frame's parts.
  int shortest_stem;
  Word vowels;
};

// The part of a frame that decides whether it alternates with another.
struct FrameEdges {
  Symbol left, right;  // The symbols that touch the stem; for a pattern, the nearest consonants.
  uint64_t inside;     // A hash of a pattern's vowels.
  uint16_t before, after;  // Lengths.
};

// Whether two frames differ wherever their kind says. If not, the same two words also have a longer
// stem, or frames of a simpler kind.
inline bool alternate(FrameKind kind, const FrameEdges& a, const FrameEdges& b) {
  const bool left = a.left != b.left, right = a.right != b.right;
  switch (kind) {
    case FrameKind::kSuffix:
      return right;
    case FrameKind::kPrefix:
      return left;
    case FrameKind::kPattern:
      return a.inside != b.inside && (left || a.left == kNoSymbol) &&
             (right || a.right == kNoSymbol);
    default:
      return left && right;
  }
}

// One reading of a word. Stems and frames are told apart by their hashes.
struct Reading {
  uint64_t stem, frame;
  FrameEdges edges;
  Cut cut;
};

class FrameReader {
 public:
  explicit FrameReader(const FrameShape& shape) : shape_(shape) {}

  bool is_vowel(Symbol symbol) const { return shape_.vowels.find(symbol) != Word::npos; }

  // Calls visit(reading) for each reading of the word.
  template <class Visit>
  void each_reading(WordView word, Visit visit) {
    hashes_.reset(word);
    if (shape_.kind == FrameKind::kInfix) return each_infix(word, visit);
    const int size = length(word);
    for (int begin = 0; begin <= std::min(shape_.longest_before, size); ++begin) {
      const int first_end = std::max(begin + shape_.shortest_stem, size - shape_.longest_after);
      if (shape_.kind == FrameKind::kPattern) {
        each_pattern(word, begin, first_end, visit);
        continue;
      }
      for (int end = first_end; end <= size; ++end) {
        const Cut cut{begin, end};
        const FrameEdges edges{at(word, begin - 1), at(word, end), 0, uint16_t(begin),
                               uint16_t(size - end)};
        visit(Reading{hashes_.inside(cut), hashes_.outside(cut), edges, cut});
      }
    }
  }

 private:
  static Symbol at(WordView word, int place) {
    return place >= 0 && place < length(word) ? word[place] : kNoSymbol;
  }

  template <class Visit>
  void each_infix(WordView word, Visit visit) {
    const int size = length(word);
    const int widest = std::min(shape_.longest_inside, size - shape_.shortest_stem);
    for (int begin = 1; begin < size; ++begin)
      for (int end = begin; end < size && end - begin <= widest; ++end) {
        const Cut cut{begin, end};
        const WordView infix = word.substr(begin, end - begin);
        const FrameEdges edges{at(infix, 0), at(infix, length(infix) - 1), 0, 0,
                               uint16_t(infix.size())};
        visit(Reading{hashes_.outside(cut), hashes_.inside(cut), edges, cut});
      }
  }

  // The readings whose first consonant is at `begin`.
  template <class Visit>
  void each_pattern(WordView word, int begin, int first_end, Visit visit) {
    const int size = length(word);
    if (begin == size || is_vowel(word[begin])) return;
    uint64_t root = 0, vowels = 0;
    int consonants = 0;
    for (int end = begin + 1; end <= size; ++end) {
      const Symbol symbol = word[end - 1];
      vowels = scramble(WideKey{vowels, is_vowel(symbol) ? symbol : kNoSymbol});
      if (is_vowel(symbol)) continue;
      root = scramble(WideKey{root, symbol});
      if (++consonants > shape_.longest_inside) return;
      if (end < first_end || consonants < shape_.shortest_stem) continue;
      const Cut cut{begin, end};
      const FrameEdges edges{next_consonant(word, begin - 1, -1), next_consonant(word, end, 1),
                             vowels, uint16_t(begin), uint16_t(size - end)};
      visit(Reading{root, scramble(WideKey{hashes_.outside(cut), vowels}), edges, cut});
    }
  }

  Symbol next_consonant(WordView word, int place, int step) const {
    while (at(word, place) != kNoSymbol && is_vowel(word[place])) place += step;
    return at(word, place);
  }

  const FrameShape& shape_;
  PieceHashes hashes_;
};

}  // namespace analogy
