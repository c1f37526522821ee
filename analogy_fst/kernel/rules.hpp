// The affix swaps that a lexicon attests, such as f → ves.
#pragma once

#include "cuts.hpp"

namespace analogy {

struct Rule {
  Cuts::Id from, to;
  uint32_t hits;  // Stems that take both affixes.
};

// One way to cut words, with its rules grouped by `to` and sorted by `from`.
struct Family {
  Cuts cuts;
  Groups<Rule> rules;
};

// The rules between contrasting affixes that have at least `fewest_hits`, and hold for at least
// `least_share` of the stems that take `from`.
Groups<Rule> find_rules(const Cuts& cuts, uint32_t fewest_hits, double least_share);

}  // namespace analogy
