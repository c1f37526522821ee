// Aligning each letter of a word with the few phones that it stands for.
#pragma once

#include <vector>

#include "base/words.hpp"

namespace analogy {

// stats/alignment.py chooses the values and explains them.
struct AlignerSettings {
  int most_phones;
  int rounds;
  double silent_bias;
  double extra_phone_bias;
  double least_probability;
};

// How many phones each letter takes; empty if no alignment fits.
using Alignment = std::vector<int>;

// A graphone is one letter with zero or more phones. The probability of the phones given the letter
// is fitted by expectation-maximisation, with forward-backward for the expected counts. Each word
// then gets its Viterbi alignment. The result is the same with any number of threads.
std::vector<Alignment> align(const std::vector<Word>& spellings,
                             const std::vector<Word>& pronunciations,
                             const AlignerSettings& settings, size_t threads);

}  // namespace analogy
