// An equation x : y :: z : ?, and the cost of a factorisation.
//
// A factor has a side. On side 0 it cancels a piece of x against y and copies a piece of z to
// the solution t; on side 1 it cancels against z and copies from y. "Own" is the word that a
// side cancels against, "other" the word that it copies from. Sides alternate.
#pragma once

#include <algorithm>

#include "common.hpp"

namespace analogy {

// Positions are stored in 16 bits.
constexpr int kLongestTerm = 32000;

struct Equation {
  WordView x;
  WordView own[2];  // y and z

  // Every solution has this length. If it is negative there is none.
  int solution_length() const { return length(own[0]) + length(own[1]) - length(x); }
};

// (degree, size, roughness) in one integer, so that + and < act on all three at once.
using Cost = uint64_t;
constexpr Cost kRough = 1, kSize = Cost{1} << 20, kDegree = Cost{1} << 40;
constexpr Cost kNever = Cost{1} << 62;

inline int degree_of(Cost cost) { return static_cast<int>(cost / kDegree); }
inline int size_of(Cost cost) { return static_cast<int>(cost % kDegree / kSize); }

// The cost of a factor that cancels `cancelled` symbols of x and copies `copied` to t.
inline Cost factor_cost(int cancelled, int copied) {
  const int roughness = cancelled == copied ? 0 : cancelled == 0 ? 2 : 1;
  return kDegree + kSize * std::max(cancelled, copied) + kRough * roughness;
}

struct Answer {
  Word term;
  Cost cost = kNever;
};

}  // namespace analogy
