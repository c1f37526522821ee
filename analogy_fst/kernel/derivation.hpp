// Derivations of any degree: a search of A(L) = (L • L) \ L for one word.
#pragma once

#include "automaton.hpp"
#include "witnesses.hpp"

namespace analogy {

constexpr int kAnyDegree = 65535;

// Adds the witnesses of `t` of degree `from` to `to`, lowest first. Those of a lower degree
// must be there already. With `leave_out`, none of x, y and z is t.
void find_derivations(const Automaton& lexicon, WordView t, int from, int to, bool leave_out,
                      Witnesses& witnesses, Budget& budget);

}  // namespace analogy
