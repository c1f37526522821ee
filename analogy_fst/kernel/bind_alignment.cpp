// Aligns each letter of a word with the few phones that it stands for, by expectation-maximisation.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <cmath>

#include "bind.hpp"
#include "key_index.hpp"

namespace analogy {
namespace {

using Pairs = std::vector<std::pair<Word, Word>>;
using Lengths = std::vector<int>;

class Aligner {
 public:
  Aligner(const Pairs& pairs, int longest) : pairs_(pairs), longest_(longest) {}

  // One round: weighs every alignment of every pair, and re-estimates the units' chances.
  void learn() {
    std::vector<double> counts(chance_.size()), forward, backward;
    for (const auto& [letters, phones] : pairs_) {
      const int width = length(phones) + 1;
      list_arcs(letters, phones);
      counts.resize(chance_.size());
      forward.assign((letters.size() + 1) * width, 0);
      backward = forward;
      forward.front() = backward.back() = 1;
      for (const Arc& arc : arcs_) forward[arc.to] += forward[arc.from] * chance_[arc.unit];
      if (!(forward.back() > 0)) continue;
      for (auto arc = arcs_.rbegin(); arc != arcs_.rend(); ++arc) {
        const double onward = chance_[arc->unit] * backward[arc->to];
        backward[arc->from] += onward;
        counts[arc->unit] += forward[arc->from] * onward / forward.back();
      }
    }
    KeyIndex letters;
    std::vector<double> totals;
    for (size_t unit = 0; unit < counts.size(); ++unit) {
      const auto [letter, is_new] = letters.insert(about_[unit].first);
      if (is_new) totals.push_back(1e-9);
      totals[letter] += counts[unit];
    }
    for (size_t unit = 0; unit < counts.size(); ++unit)
      chance_[unit] = (counts[unit] / totals[letters.find(about_[unit].first)] + 1e-9) *
                      bias(about_[unit].second);
  }

  // How many phones each letter takes in the likeliest alignment; empty if there is none.
  Lengths best(WordView letters, WordView phones) {
    const int width = length(phones) + 1;
    list_arcs(letters, phones);
    std::vector<double> score((letters.size() + 1) * width, -INFINITY);
    std::vector<int> from(score.size(), -1);
    score[0] = 0;
    for (const Arc& arc : arcs_)
      if (const double sum = score[arc.from] + std::log(chance_[arc.unit]);
          sum > score[arc.to] + 1e-9)
        score[arc.to] = sum, from[arc.to] = arc.from;
    Lengths lengths;
    for (int at = int(score.size()) - 1; from[at] >= 0; at = from[at])
      lengths.push_back(at - from[at] - width);
    std::reverse(lengths.begin(), lengths.end());
    return lengths;
  }

 private:
  struct Arc {
    int from, to;
    uint32_t unit;
  };

  // Without this, long units would win merely by being few.
  static double bias(int phones) {
    return phones == 1 ? 1 : phones == 0 ? 0.5 : std::pow(0.3, phones - 1);
  }

  void list_arcs(WordView letters, WordView phones) {
    arcs_.clear();
    const int n = length(letters), m = length(phones), width = m + 1;
    for (int i = 0; i < n; ++i)
      for (int j = std::max(0, m - (n - i) * longest_); j <= std::min(m, i * longest_); ++j) {
        uint64_t key = scramble(uint64_t{letters[i]} + 1);
        for (int count = 0; count <= longest_ && j + count <= m; ++count) {
          if (count > 0) key = scramble(WideKey{key, phones[j + count - 1]});
          const auto [unit, is_new] = units_.insert(key);
          if (is_new) chance_.push_back(bias(count) / 10), about_.emplace_back(letters[i], count);
          arcs_.push_back({i * width + j, (i + 1) * width + j + count, unit});
        }
      }
  }

  const Pairs& pairs_;
  int longest_;
  KeyIndex units_;
  std::vector<double> chance_;
  std::vector<std::pair<Symbol, int>> about_;  // Each unit's letter and number of phones.
  std::vector<Arc> arcs_;
};

std::vector<Lengths> align(const Pairs& pairs, int longest, int rounds) {
  for (const auto& [letters, phones] : pairs)
    if (std::max(letters.size(), phones.size()) > 4000) throw std::invalid_argument("too long");
  Aligner aligner(pairs, longest);
  for (int round = 0; round < rounds; ++round) check_interrupt(), aligner.learn();
  std::vector<Lengths> result;
  for (const auto& [letters, phones] : pairs) result.push_back(aligner.best(letters, phones));
  return result;
}

}  // namespace

void bind_alignment(nb::module_& module) { module.def("align", align, Unlocked()); }

}  // namespace analogy
