// New words, ranked by how well a lexicon supports them. lexicon/proposals.py explains the method
// and chooses the parameters.
#pragma once

#include <array>
#include <map>
#include <mutex>
#include <optional>

#include "logistic.hpp"
#include "shortlist.hpp"

namespace analogy {

struct ProposerOptions {
  std::vector<Shape> shapes;
  uint32_t rarest_affix, busiest_stem, fewest_hits;
  double least_share;
  uint32_t candidates;
  float caution, rate;
};

class Proposer {
 public:
  using Scored = std::pair<Word, float>;

  // Finds the rules, makes candidates, and fits the model. The index must outlive this.
  Proposer(const WordIndex& index, const ProposerOptions& options);

  size_t size() const { return ranked_.size(); }
  Scored candidate(size_t rank) const;
  // The score of any word that is not in the lexicon; 0 if no rule makes it.
  float score(WordView word) const;
  // The new words that a rule makes from a word of the lexicon, each with that rule's rate
  // among the words that end like the source.
  std::vector<Scored> made_from(WordView source) const;
  // x, y and z by the most reliable rule that makes the word, from `source` if one is given.
  std::optional<std::array<WordView, 3>> witness(WordView word, std::optional<WordView> source);

 private:
  struct Support {
    float confidence;
    uint32_t family;
    const Rule* rule;
    Cuts::Id stem;
    WordId source;
    uint32_t hits;  // Not counting the word itself, and capped.
  };
  struct Evidence {
    PieceHashes hashes;
    std::vector<Support> supports;  // Most confident first.
    std::vector<Logistic::Feature> features;
    float prior = 0;
  };

  float confidence(const Family& family, const Rule& rule, bool counted) const;
  float confidence_near(const Family& family, const Rule& rule, WordView source) const;
  void gather(WordView word, bool known, Evidence& evidence) const;
  void describe(WordView word, Evidence& evidence) const;
  void fit();

  const WordIndex& index_;
  ProposerOptions options_;
  std::vector<Family> families_;
  Logistic model_;
  Shortlist list_;
  std::vector<float> scores_;  // Of the shortlist's words.
  std::vector<uint32_t> ranked_;
  std::map<const Rule*, std::vector<std::pair<WordId, WordId>>> examples_;
  std::mutex examples_mutex_;
};

}  // namespace analogy
