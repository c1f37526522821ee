// The strings of a lattice that an n-gram model finds likeliest.
#pragma once

#include "strings/ngram_model.hpp"

namespace analogy {

// Arcs for the symbols from `first` to `last`, between two places of consecutive layers.
struct SymbolArcs {
  uint32_t from;
  Symbol first, last;
  uint32_t to;
};
// Its paths start at place 0, take one arc of each layer, and may end at any place.
using LayeredLattice = std::vector<std::vector<SymbolArcs>>;

// Up to `count` paths with their costs, cheapest first, and within `beam` of the cheapest.
//
// The composition with the model is made layer by layer, as in Viterbi's algorithm. It goes on from
// at most `width` states of a layer, which are within `beam` of its best. Each further path is then
// an earlier one with one more detour (Eppstein 1998). O(layers × width × symbols × count).
std::vector<std::pair<Word, double>> likeliest_paths(const NGramModel& model,
                                                     const LayeredLattice& lattice, size_t count,
                                                     double beam, size_t width);

}  // namespace analogy
