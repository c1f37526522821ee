#include "near/ending_changes.hpp"

#include <array>
#include <cmath>
#include <numeric>
#include <tuple>
#include <unordered_map>

namespace analogy {
namespace {

// Edit distance from one affix, in which a vowel counts half. So does a first symbol, where the
// stem joins on.
class AffixDistance {
 public:
  AffixDistance(WordView model, WordView vowels) : model_(model), vowels_(vowels) {
    for (const Symbol vowel : vowels) may_be_vowel_[vowel % may_be_vowel_.size()] = true;
    for (size_t at = 0; at < model.size(); ++at) weights_.push_back(weight(model, at));
    row_.resize(model.size() + 1);
  }

  // Beyond `limit`, it may give any greater number.
  float operator()(WordView own, float limit = INFINITY) {
    row_[0] = 0;
    std::partial_sum(weights_.begin(), weights_.end(), row_.begin() + 1);
    for (size_t i = 0; i < own.size(); ++i) {
      const float inserted = weight(own, i);
      float diagonal = row_[0];
      float least = row_[0] += inserted;
      for (size_t j = 0; j < model_.size(); ++j) {
        const float replaced = diagonal + (own[i] != model_[j]) * std::max(inserted, weights_[j]);
        diagonal = row_[j + 1];
        row_[j + 1] = std::min({replaced, diagonal + inserted, row_[j] + weights_[j]});
        least = std::min(least, row_[j + 1]);
      }
      if (least > limit) return least;
    }
    return row_.back();
  }

 private:
  float weight(WordView text, size_t at) const {
    const bool is_light = at == 0 || (may_be_vowel_[text[at] % may_be_vowel_.size()] &&
                                      vowels_.find(text[at]) != WordView::npos);
    return is_light ? 0.5f : 1.0f;
  }

  WordView model_, vowels_;
  std::array<bool, 256> may_be_vowel_{};  // By the low byte.
  std::vector<float> weights_, row_;
};

// Gives the lexicon's words in the order of how much of their ending they share with one word.
class Rhymes {
 public:
  Rhymes(const WordIndex& index, WordView word)
      : index_(index), word_(word), before_(index.place_by_ending(word)), after_(before_) {}

  // The next word, and the length of that ending; -1 after the last.
  std::pair<WordView, int> next() {
    const int of_before = before_ > 0 ? shared_at(before_ - 1) : -1;
    const int of_after = after_ < index_.size() ? shared_at(after_) : -1;
    if (std::max(of_before, of_after) < 0) return {{}, -1};
    const bool goes_back = of_before == of_after ? (before_ + after_) % 2 : of_before > of_after;
    return {at(goes_back ? --before_ : after_++), std::max(of_before, of_after)};
  }

 private:
  WordView at(uint32_t place) const { return index_.word(index_.by_ending(place)); }
  int shared_at(uint32_t place) const { return common_ending(at(place), word_); }

  const WordIndex& index_;
  WordView word_;
  uint32_t before_, after_;
};

}  // namespace

std::vector<EndingChange> ending_changes(const WordIndex& index, WordView word,
                                         const ModelChange& model, WordView vowels,
                                         const EndingSearch& search) {
  const int max_removed = model.removed + search.max_extra_removed;
  const int growth = length(model.added) - model.removed;
  // By the number of symbols removed. The keys are views of the index's words.
  std::vector<std::unordered_map<WordView, double>> votes(max_removed + 1);
  AffixDistance distance_of(model.added, vowels);
  const double max_distance = search.max_distance + search.max_distance_per_symbol * model.added.size();
  std::vector<double> vote_in_context{1};
  while (vote_in_context.size() <= static_cast<size_t>(search.max_context))
    vote_in_context.push_back(vote_in_context.back() * search.context_base);
  Rhymes rhymes(index, word);
  Word source;
  uint32_t pairs = 0;
  for (uint32_t seen = 0; seen < search.max_neighbours && pairs < search.max_pairs; ++seen) {
    const auto [rhyme, shared] = rhymes.next();
    if (shared < 0) break;
    if (rhyme == word || rhyme.substr(0, model.old_prefix.size()) != model.old_prefix) continue;
    const WordView bare = rhyme.substr(model.old_prefix.size());
    source.assign(model.new_prefix).append(bare);
    Range relatives;
    for (int cut = std::min({shared, max_removed, length(bare) - search.min_stem}); cut >= 0; --cut) {
      const Range wider = index.beginning(WordView(source).substr(0, source.size() - cut));
      if (wider.size() > search.max_relatives) continue;
      relatives = wider;
      break;
    }
    pairs += relatives.size();
    for (WordId id = relatives.first; id < relatives.last; ++id) {
      const WordView relative = index.word(id);
      if (std::abs(length(relative) - length(source) - growth) > search.max_growth) continue;
      const auto kept = std::mismatch(source.begin(), source.end(), relative.begin(), relative.end());
      const auto removed = static_cast<int>(source.end() - kept.first);
      const WordView added = relative.substr(source.size() - removed);
      if (relative == rhyme || distance_of(added, max_distance) > max_distance) continue;
      votes[removed][added] += vote_in_context[std::min(shared - removed, search.max_context)];
    }
  }

  std::vector<std::pair<double, EndingChange>> found;
  for (int removed = 0; removed <= max_removed; ++removed)
    for (const auto& [added, count] : votes[removed]) {
      const double distance =
          distance_of(added) + search.removal_distance * std::abs(removed - model.removed);
      found.push_back(
          {search.distance_cost * distance - std::log(count), {removed, Word(added), count}});
    }
  const auto end = found.begin() + std::min<size_t>(search.changes, found.size());
  std::partial_sort(found.begin(), end, found.end(), [](const auto& a, const auto& b) {
    return std::tie(a.first, a.second.removed, a.second.added) <
           std::tie(b.first, b.second.removed, b.second.added);
  });
  std::vector<EndingChange> best;
  for (auto one = found.begin(); one != end; ++one) best.push_back(std::move(one->second));
  return best;
}

}  // namespace analogy
