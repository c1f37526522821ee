// Words cut into a stem and an affix, grouped both ways.
#pragma once

#include "word_index.hpp"

namespace analogy {

// A cut at (i, j) parts a word into an inside, word[i:j], and an outside, the rest.
struct Cut {
  int i, j;
};

// Hashes of the pieces of one word, each in constant time. Pieces are told apart by 64-bit
// hashes alone, so callers that must be exact check what they report.
class PieceHashes {
 public:
  void reset(WordView word);
  uint64_t piece(int from, int to) const;
  uint64_t inside(Cut cut) const { return piece(cut.i, cut.j); }
  uint64_t outside(Cut cut) const {
    return scramble(WideKey{piece(0, cut.i), piece(cut.j, int(prefix_.size()) - 1)});
  }

 private:
  std::vector<uint64_t> prefix_, power_{1};
};

// A way to cut words.
struct Shape {
  enum Kind { kSuffix, kPrefix, kCircumfix, kInfix, kMiddle };
  Kind kind;
  int longest;  // Of an affix, or of each of its two parts.
  int shortest_stem = 1;

  bool stem_is_inside() const { return kind != kInfix && kind != kMiddle; }

  // An infix has some of the stem on both sides; a middle may stand at either end too.
  template <class Visit>
  void each_cut(int size, Visit visit) const {
    if (!stem_is_inside()) {
      const int margin = kind == kInfix, widest = std::min(longest, size - shortest_stem);
      for (int i = margin; i <= size - margin; ++i)
        for (int j = i; j <= size - margin && j - i <= widest; ++j) visit(Cut{i, j});
      return;
    }
    for (int i = 0; i < size && i <= (kind == kSuffix ? 0 : longest); ++i)
      for (int j = size; j - i >= shortest_stem && size - j <= (kind == kPrefix ? 0 : longest); --j)
        visit(Cut{i, j});
  }
};

class Cuts {
 public:
  using Id = uint32_t;
  struct Entry {
    Id id;  // An affix in a stem's list; a stem in an affix's list.
    WordId word;
  };
  // Prefix and suffix of a circumfix; other affixes have one of them, and an infix is `after`.
  struct Affix {
    WordView before, after;
  };

  // Leaves out affixes of fewer than `rarest` words, and stems with more than `busiest` affixes.
  Cuts(const WordIndex& index, Shape shape, uint32_t rarest, uint32_t busiest);

  uint32_t affixes() const { return by_affix_.size(); }
  const Affix& affix(Id id) const { return affixes_[id]; }
  uint32_t stems() const { return by_stem_.size(); }
  // For an infix, the part of the stem before it.
  WordView stem_text(Id stem) const {
    const auto [word, i, j] = stems_[stem];
    return shape_.stem_is_inside() ? index_.word(word).substr(i, j - i)
                                   : index_.word(word).substr(0, i);
  }
  Span<Entry> affixes_of(Id stem) const { return by_stem_[stem]; }  // Sorted by affix.
  Span<Entry> stems_of(Id affix) const { return by_affix_[affix]; }
  // The word made of this stem and affix, or kAbsent.
  WordId word(Id stem, Id affix) const;

  // Calls visit(stem, affix) for each cut of the hashed word into a known stem and a known
  // affix that is `wanted`.
  template <class Wanted, class Visit>
  void each_known_cut(const PieceHashes& hashes, int size, Wanted wanted, Visit visit) const {
    shape_.each_cut(size, [&](Cut cut) {
      const Id affix = affix_ids_.find(affix_hash(hashes, cut));
      if (affix == kAbsent || !wanted(affix)) return;
      if (const Id stem = stem_ids_.find(stem_hash(hashes, cut)); stem != kAbsent)
        visit(stem, affix);
    });
  }

  // Whether two affixes differ right where they touch the stem. If not, the same change is
  // also made by shorter affixes on a longer stem.
  bool contrast(Id a, Id b) const;
  // Writes the stem with another affix.
  void attach(Id stem, Id affix, Word& out) const;

 private:
  struct Stem {
    WordId word;
    uint16_t i, j;
  };
  uint64_t stem_hash(const PieceHashes& hashes, Cut cut) const {
    return shape_.stem_is_inside() ? hashes.inside(cut) : hashes.outside(cut);
  }
  uint64_t affix_hash(const PieceHashes& hashes, Cut cut) const {
    return shape_.stem_is_inside() ? hashes.outside(cut) : hashes.inside(cut);
  }

  const WordIndex& index_;
  Shape shape_;
  KeyIndex stem_ids_, affix_ids_;
  std::vector<Stem> stems_;
  std::vector<Affix> affixes_;
  std::vector<std::pair<Symbol, Symbol>> edges_;  // Of each affix: the symbols next to the stem.
  Groups<Entry> by_stem_, by_affix_;
};

}  // namespace analogy
