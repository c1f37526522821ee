#include "morphology/rule_evidence.hpp"

namespace analogy {
namespace {

// The words that begin with `before` and end with `after`, among those that do the rarer of the
// two.
class Framed {
 public:
  Framed(const WordIndex& index, Word before, Word after)
      : index_(index), before_(std::move(before)), after_(std::move(after)) {
    const Range beginning = index.beginning(before_);
    const Range ending = after_.empty() ? Range{0, index.size()} : index.ending(after_);
    is_by_ending_ = ending.size() <= beginning.size();
    range_ = is_by_ending_ ? ending : beginning;
  }

  uint32_t candidates() const { return range_.size(); }
  const Word& before() const { return before_; }
  const Word& after() const { return after_; }

  // How many there are, without the one that has `own` between the two.
  double others(WordView own, uint32_t sample) const {
    if (before_.empty() || after_.empty())
      return double(range_.size()) - index_.has(before_, own, after_);
    double total = 0;
    each_sampled(sample, [&](WordView rest, double weight) { total += weight * (rest != own); });
    return total;
  }

  // Calls visit(what stands between the two, how many words it stands for).
  template <class Visit>
  void each_sampled(uint32_t sample, Visit visit) const {
    const uint32_t taken = std::min(sample, range_.size());
    // The words lie far apart, so all are asked for before any is read.
    std::vector<WordView> words(taken);
    for (uint32_t number = 0; number < taken; ++number) {
      const auto place =
          static_cast<uint32_t>(range_.first + uint64_t{number} * range_.size() / taken);
      words[number] = index_.word(is_by_ending_ ? index_.by_ending(place) : place);
      __builtin_prefetch(words[number].data());
    }
    for (const WordView word : words) {
      if (word.size() < before_.size() + after_.size()) continue;
      if (word.substr(0, before_.size()) != before_) continue;
      if (common_ending(word, after_) < length(after_)) continue;
      visit(word.substr(before_.size(), word.size() - before_.size() - after_.size()),
            double(range_.size()) / taken);
    }
  }

 private:
  const WordIndex& index_;
  Word before_, after_;
  bool is_by_ending_;
  Range range_;
};

}  // namespace

std::vector<RuleEvidence> rule_evidence(const WordIndex& index, WordView stem, Frame source,
                                        Frame result, bool looks_at_start, int max_context,
                                        uint32_t sample) {
  std::vector<RuleEvidence> found;
  for (size_t size = 0; size <= static_cast<size_t>(max_context); ++size) {
    if (size > stem.size()) {
      found.push_back(found.back());
      continue;
    }
    const WordView first = stem.substr(0, looks_at_start ? size : 0);
    const WordView last = stem.substr(stem.size() - (looks_at_start ? 0 : size));
    const WordView own = stem.substr(first.size(), stem.size() - size);
    const auto framed = [&](Frame frame) {
      return Framed(index, Word(frame.before).append(first), Word(last).append(frame.after));
    };
    const Framed sources = framed(source), results = framed(result);
    const bool from_sources = sources.candidates() <= results.candidates();
    const Framed &rarer = from_sources ? sources : results,
                 &other = from_sources ? results : sources;
    double hits = 0;
    rarer.each_sampled(sample, [&](WordView rest, double weight) {
      if (index.has(other.before(), rest, other.after()) && rest != own) hits += weight;
    });
    found.push_back({std::max(sources.others(own, sample), hits),
                     std::max(results.others(own, sample), hits), hits});
  }
  return found;
}

}  // namespace analogy
