#include "shortlist.hpp"

#include <cmath>
#include <tuple>

namespace analogy {
namespace {

constexpr int kContextSymbols = 2;
constexpr float kSmoothing = 6;  // A context starts with this many trials at its rule's rate.
constexpr int kCrowds = 8;

struct Offer {
  float promise;
  Cuts::Id stem, to;
  uint8_t family;
};

// Stems' contexts, as small numbers that leave room for kCrowds variants each.
std::vector<uint32_t> stem_contexts(const Cuts& cuts, uint32_t& count) {
  KeyIndex contexts;
  std::vector<uint32_t> context(cuts.stems());
  for (Cuts::Id stem = 0; stem < cuts.stems(); ++stem) {
    WordView text = cuts.stem_text(stem);
    text.remove_prefix(std::max(length(text) - kContextSymbols, 0));
    context[stem] = contexts.insert(std::hash<WordView>()(text)).first * kCrowds;
  }
  count = contexts.size() * kCrowds;
  return context;
}

uint32_t crowd(size_t affixes) {
  return affixes < 4 ? uint32_t(affixes) : std::min(kCrowds - 1, 2 + std::ilogb(affixes));
}

}  // namespace

Shortlist make_shortlist(const WordIndex& index, const std::vector<Family>& families, uint32_t most,
                         float caution) {
  std::vector<Offer> offers;
  std::vector<float> known_promise(index.size());
  float floor = 0;  // Rises as offers pile up.
  const auto better = [](const Offer& a, const Offer& b) {
    return std::tie(b.promise, a.family, a.stem, a.to) <
           std::tie(a.promise, b.family, b.stem, b.to);
  };
  const size_t kept = size_t{most} * 4;

  for (uint8_t number = 0; number < families.size(); ++number) {
    const Cuts& cuts = families[number].cuts;
    const Groups<Rule>& rules = families[number].rules;
    struct Stem {
      uint32_t context[2];  // Without and with the rule's result.
      WordId result = kAbsent;
    };
    struct Tally {
      uint32_t hits = 0, trials = 0;
    };
    uint32_t contexts = 0;
    std::vector<Stem> stems;
    for (const uint32_t context : stem_contexts(cuts, contexts)) {
      const size_t affixes = cuts.affixes_of(Cuts::Id(stems.size())).size();
      stems.push_back({{context + crowd(affixes), context + crowd(affixes - (affixes > 0))}});
    }
    std::vector<Tally> tallies(contexts);
    std::vector<std::pair<uint32_t, WordId>> trials;

    for (Cuts::Id to = 0; to < rules.size(); ++to) {
      if (rules[to].size() > 0) check_interrupt();
      for (const Cuts::Entry& stem : cuts.stems_of(to)) stems[stem.id].result = stem.word;
      for (const Rule& rule : rules[to]) {
        const Span<Cuts::Entry> sources = cuts.stems_of(rule.from);
        trials.clear();
        for (const Cuts::Entry& source : sources) {
          const Stem& stem = stems[source.id];
          trials.emplace_back(stem.context[stem.result != kAbsent], stem.result);
        }
        for (const auto& [context, result] : trials)
          ++tallies[context].trials, tallies[context].hits += result != kAbsent;
        const float expected = kSmoothing * rule.hits / (sources.size() + caution);
        for (size_t at = 0; at < trials.size(); ++at) {
          const auto [context, result] = trials[at];
          const Tally tally = tallies[context];
          const float promise =
              (tally.hits - (result != kAbsent) + expected) / (tally.trials - 1 + kSmoothing);
          if (promise < floor) continue;
          if (result == kAbsent)
            offers.push_back({promise, sources[at].id, to, number});
          else
            known_promise[result] = std::max(known_promise[result], promise);
        }
        for (const auto& trial : trials) tallies[trial.first] = {};
        if (offers.size() > 2 * kept) {
          std::nth_element(offers.begin(), offers.begin() + kept, offers.end(), better);
          floor = offers[kept].promise;
          offers.resize(kept);
        }
      }
      for (const Cuts::Entry& stem : cuts.stems_of(to)) stems[stem.id].result = kAbsent;
    }
  }

  std::sort(offers.begin(), offers.end(), better);
  Shortlist list;
  Word word;
  for (const Offer& offer : offers) {
    if (list.words.size() == most) {
      floor = offer.promise;
      break;
    }
    families[offer.family].cuts.attach(offer.stem, offer.to, word);
    if (!list.numbers.insert(std::hash<WordView>()(word)).second) continue;
    for (const Symbol symbol : word) list.words.push(symbol);
    list.words.close();
  }
  for (WordId id = 0; id < index.size(); ++id)
    if (known_promise[id] > floor) list.known.push_back(id);
  return list;
}

}  // namespace analogy
