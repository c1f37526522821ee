// The pairs of words that have one stem in two frames, and how often those two frames alternate.
#pragma once

#include "lexicon/word_index.hpp"
#include "paradigms/frames.hpp"

namespace analogy {

struct AlternationSettings {
  uint32_t fewest_stems;  // That an alternation must have.
  uint32_t busiest_stem;  // A stem with more frames is passed over.
  uint32_t most_links;  // The pairs of a stem with more frames are sampled down to this many each.
  // A stem counts for half if it has this much information, in nats, and for more or less along a
  // logistic curve of this width.
  float telling_information, information_width;
};

// Two tables, as columns.
struct Alternations {
  // A row for each alternation: the weighed number of its stems; the number of words with its
  // rarer frame and with its commoner one; and the longer of the frames' parts.
  std::vector<float> support;
  std::vector<uint32_t> rarer, commoner;
  std::vector<uint16_t> before, after;
  // A row for each pair: its words, in the same order of frames throughout an alternation;
  // that alternation, its stem's information, and how many pairs it
  // stands for.
  std::vector<uint32_t> first, second, alternation;
  std::vector<float> information, stands_for;
};

// A stem's information is its cost under a model of single symbols.
Alternations find_alternations(const WordIndex& index, const FrameShape& shape,
                               const AlternationSettings& settings);

}  // namespace analogy
