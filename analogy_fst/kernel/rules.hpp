// The affix swaps that a lexicon attests, such as f → ves.
#pragma once

#include "cuts.hpp"

namespace analogy {

struct Rule {
  Cuts::Id from, to;
  uint32_t hits;  // Stems that take both affixes.
};

// One way to cut words, with the rules between its affixes.
class Family {
 public:
  // Keeps the rules between contrasting affixes that have at least `fewest_hits`, and hold for
  // at least `least_share` of the stems that take `from`.
  Family(Cuts cuts, uint32_t fewest_hits, double least_share);

  const Rule* find(Cuts::Id from, Cuts::Id to) const {
    const uint32_t number = numbers_.find(join(from, to));
    return number == kAbsent ? nullptr : rules[0].begin() + number;
  }

  Cuts cuts;
  Groups<Rule> rules;  // By `to`.

 private:
  KeyIndex numbers_;
};

}  // namespace analogy
