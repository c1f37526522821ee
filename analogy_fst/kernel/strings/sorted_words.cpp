#include "strings/sorted_words.hpp"

namespace analogy {

SortedWords::SortedWords(std::vector<Word> words, bool backwards) : backwards_(backwards) {
  for (Word& word : words) {
    if (backwards) std::reverse(word.begin(), word.end());
    sorted_.emplace_back(std::move(word), sorted_.size());
  }
  std::sort(sorted_.begin(), sorted_.end());
}

std::vector<SortedWords::Neighbour> SortedWords::nearest(Word word, size_t count) const {
  if (backwards_) std::reverse(word.begin(), word.end());
  const ptrdiff_t size = sorted_.size();
  const auto shared = [&](ptrdiff_t at) -> int {
    if (at < 0 || at >= size) return -1;
    const Word& other = sorted_[at].first;
    return std::mismatch(word.begin(), word.end(), other.begin(), other.end()).first - word.begin();
  };
  const auto is_before = [&](const auto& entry) { return entry.first < word; };
  const ptrdiff_t place =
      std::partition_point(sorted_.begin(), sorted_.end(), is_before) - sorted_.begin();

  std::vector<Neighbour> found;
  for (ptrdiff_t before = place - 1, after = place;
       found.size() < std::min(count, sorted_.size());) {
    ptrdiff_t lead = shared(after) - shared(before);
    if (lead == 0) lead = (place - before) - (after - place);
    const bool takes_after = lead ? lead > 0 : sorted_[after].second < sorted_[before].second;
    const ptrdiff_t taken = takes_after ? after++ : before--;
    found.emplace_back(shared(taken), sorted_[taken].second);
  }
  return found;
}

}  // namespace analogy
