// What new words have in common with a lexicon's, whatever the rules say.
#pragma once

#include "lexicon/word_index.hpp"

namespace analogy {

// Columns with a row for each word.
struct Overlaps {
  // How many symbols it shares with the word that begins most alike, and that ends most alike.
  std::vector<uint32_t> shared_beginning, shared_ending;
  // How many words begin with the whole of it, and end with it.
  std::vector<uint32_t> words_beginning, words_ending;
};

// Columns with a row for each way to cut a word into two words of the lexicon, sorted by word.
struct Compounds {
  std::vector<uint32_t> word;
  std::vector<WordId> left, right;
};

// Columns with a row for each word of the lexicon at Damerau-Levenshtein distance 1 from a word,
// sorted by word. A neighbour may have several rows.
struct Neighbours {
  std::vector<uint32_t> word;
  std::vector<WordId> neighbour;
  std::vector<uint8_t> is_transposed;
  std::vector<uint32_t> symbols_after;  // How many symbols of the word follow the edit.
};

Overlaps find_overlaps(const WordIndex& index, const std::vector<Word>& words);
Compounds find_compounds(const WordIndex& index, const std::vector<Word>& words, int shortest_part);
Neighbours find_neighbours(const Automaton& lexicon, const WordIndex& index,
                           const std::vector<Word>& words);

// The same words for one word, spelled out, once for each edit. It needs no index.
std::vector<Word> neighbours_of(const Automaton& lexicon, const Word& word);

// The lexicon's words that have, in each place, one of the symbols given for it. They are in the
// order of the choices. The search keeps only beginnings that the lexicon has.
std::vector<Word> words_spelled_from(const Automaton& lexicon, const std::vector<Word>& choices);

}  // namespace analogy
