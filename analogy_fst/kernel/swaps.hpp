// Derivations of degree at most 2, which a finite lexicon's index finds in microseconds.
//
// t = uv has degree 2 when there are words x = ab, y = av and z = ub.
#pragma once

#include <functional>

#include "witnesses.hpp"
#include "word_index.hpp"

namespace analogy {

// Adds the witnesses of `t` of degree 1 and 2 that use only `usable` words. Long beginnings u
// come first and then, as far as is cheap, words y that end most like t.
void find_swaps(const WordIndex& index, WordView t, int max_degree,
                const std::function<bool(WordId)>& usable, Witnesses& witnesses, Budget& budget);

}  // namespace analogy
