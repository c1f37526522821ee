#include "align/aligner.hpp"

#include <cmath>

#include "base/key_index.hpp"
#include "base/parallel.hpp"

namespace analogy {
namespace {

// A word's trellis has a node for each (letters read, phones read), numbered row by row, and an
// arc for each graphone that fits there.
class alignas(128) Aligner {  // So that two threads' aligners share no cache line.
 public:
  explicit Aligner(const AlignerSettings& settings) : settings_(settings) {}

  // The E step, by forward-backward: adds the word's expected count of each graphone.
  void expect(WordView letters, WordView phones) {
    build_trellis(letters, phones);
    forward_.assign(nodes_, 0);
    backward_.assign(nodes_, 0);
    forward_.front() = 1;
    backward_.back() = 1;
    for (const Edge& edge : edges_)
      forward_[edge.to] += forward_[edge.from] * graphones_[edge.graphone].probability;
    const double likelihood = forward_.back();
    if (!(likelihood > 0)) return;
    for (auto edge = edges_.rbegin(); edge != edges_.rend(); ++edge) {
      Graphone& graphone = graphones_[edge->graphone];
      const double onward = graphone.probability * backward_[edge->to];
      backward_[edge->from] += onward;
      graphone.count += forward_[edge->from] * onward / likelihood;
    }
  }

  void add_counts(const Aligner& share) {
    for (uint32_t own = 0; own < share.graphones_.size(); ++own) {
      const auto [number, is_new] = numbers_.insert(share.numbers_.key(own));
      if (is_new)
        graphones_.push_back(share.graphones_[own]);
      else
        graphones_[number].count += share.graphones_[own].count;
    }
  }

  // From an aligner that has all of this one's graphones.
  void take_probabilities(const Aligner& whole) {
    for (uint32_t own = 0; own < graphones_.size(); ++own)
      graphones_[own] = whole.graphones_[whole.numbers_.find(numbers_.key(own))];
  }

  // The M step: turns the counts into probabilities given the letter, and clears them.
  void maximise() {
    KeyIndex letters;
    std::vector<double> totals;
    for (const Graphone& graphone : graphones_) {
      const auto [letter, is_new] = letters.insert(graphone.letter);
      if (is_new) totals.push_back(kTiny);
      totals[letter] += graphone.count;
    }
    for (Graphone& graphone : graphones_) {
      const double share = graphone.count / totals[letters.find(graphone.letter)];
      graphone.probability = (share + settings_.least_probability) * length_bias(graphone.phones);
      graphone.count = 0;
    }
  }

  // The likeliest alignment. Among equals, the first found stays.
  Alignment viterbi(WordView letters, WordView phones) {
    constexpr int kNoNode = -1;
    build_trellis(letters, phones);
    std::vector<double> score(nodes_, -INFINITY);
    std::vector<int> previous(nodes_, kNoNode);
    score[0] = 0;
    for (const Edge& edge : edges_) {
      const double sum = score[edge.from] + std::log(graphones_[edge.graphone].probability);
      if (sum > score[edge.to] + kTiny) {
        score[edge.to] = sum;
        previous[edge.to] = edge.from;
      }
    }
    const int width = length(phones) + 1;
    Alignment alignment;
    for (int node = nodes_ - 1; previous[node] != kNoNode; node = previous[node])
      alignment.push_back(node - previous[node] - width);
    std::reverse(alignment.begin(), alignment.end());
    return alignment;
  }

 private:
  struct Graphone {
    Symbol letter;
    int phones;  // How many.
    double probability;
    double count = 0;
  };
  struct Edge {
    int from, to;
    uint32_t graphone;
  };
  // Keeps a total above zero, and rounding errors from breaking a tie.
  static constexpr double kTiny = 1e-9;
  // All of a word's alignments have as many graphones, so this cancels out. It keeps the first
  // round's sums from overflowing.
  static constexpr double kInitialDivisor = 10;

  double length_bias(int phones) const {
    return phones == 0 ? settings_.silent_bias : std::pow(settings_.extra_phone_bias, phones - 1);
  }

  // Lists the arcs in topological order, from the nodes that can lie on a whole path.
  void build_trellis(WordView letters, WordView phones) {
    const int most = settings_.most_phones;
    const int width = length(phones) + 1;
    nodes_ = (length(letters) + 1) * width;
    edges_.clear();
    for (int letter = 0; letter < length(letters); ++letter) {
      const int earliest = std::max(0, length(phones) - (length(letters) - letter) * most);
      const int latest = std::min(length(phones), letter * most);
      for (int phone = earliest; phone <= latest; ++phone) {
        const int from = letter * width + phone;
        uint64_t hash = scramble(uint64_t{letters[letter]} + 1);
        for (int taken = 0; taken <= most && phone + taken <= length(phones); ++taken) {
          if (taken > 0) hash = scramble(WideKey{hash, phones[phone + taken - 1]});
          const auto [graphone, is_new] = numbers_.insert(hash);
          if (is_new)
            graphones_.push_back({letters[letter], taken, length_bias(taken) / kInitialDivisor});
          edges_.push_back({from, from + width + taken, graphone});
        }
      }
    }
  }

  AlignerSettings settings_;
  KeyIndex numbers_;  // Of graphones, by hash.
  std::vector<Graphone> graphones_;
  // The current word's trellis.
  int nodes_ = 0;
  std::vector<Edge> edges_;
  std::vector<double> forward_, backward_;
};

}  // namespace

std::vector<Alignment> align(const std::vector<Word>& spellings,
                             const std::vector<Word>& pronunciations,
                             const AlignerSettings& settings, size_t threads) {
  constexpr size_t kMaxAlignedLength = 4000;  // A trellis has the square of this many nodes.
  const size_t words = spellings.size();
  if (pronunciations.size() != words) throw std::invalid_argument("each word needs its phones");
  for (size_t word = 0; word < words; ++word)
    if (std::max(spellings[word].size(), pronunciations[word].size()) > kMaxAlignedLength)
      throw std::invalid_argument("a word is too long to align");

  // Each share of the words numbers its own graphones, and the shares are added up in order.
  constexpr size_t kShares = 4;
  std::vector<Aligner> aligners(kShares, Aligner(settings));
  const auto for_each_word = [&](auto visit) {
    in_parallel(kShares, threads, [&](size_t share) {
      for (size_t word = share; word < words; word += kShares) {
        check_interrupt_at(word / kShares, 1024);
        visit(aligners[share], word);
      }
    });
  };
  for (int round = 0; round < settings.rounds; ++round) {
    for_each_word([&](Aligner& one, size_t at) { one.expect(spellings[at], pronunciations[at]); });
    Aligner whole(settings);
    for (const Aligner& one : aligners) whole.add_counts(one);
    whole.maximise();
    for (Aligner& one : aligners) one.take_probabilities(whole);
  }
  std::vector<Alignment> alignments(words);
  for_each_word([&](Aligner& one, size_t at) {
    alignments[at] = one.viterbi(spellings[at], pronunciations[at]);
  });
  return alignments;
}

}  // namespace analogy
