// All pairs of words that make the same change, for every change that several pairs make.
#pragma once

#include "cuts.hpp"

namespace analogy {

struct Cluster {
  Shape::Kind kind;
  Cuts::Affix from, to;
  std::vector<std::pair<WordId, WordId>> pairs;  // Sorted.
};

struct ClusterOptions {
  int max_degree, min_stem;
  uint32_t min_size;
  WordId focus;  // Keep only clusters with this word, unless it is kAbsent.
};

// Largest first, then in order of their pairs. The budget counts pairs.
std::vector<Cluster> find_clusters(const WordIndex& index, const ClusterOptions& options,
                                   Budget& budget);

}  // namespace analogy
