#include "clusters.hpp"

#include <tuple>

#include "equation.hpp"

namespace analogy {
namespace {

bool shorter(const Cuts::Affix& a, const Cuts::Affix& b) {
  return std::tuple(a.before.size() + a.after.size(), a.before, a.after) <
         std::tuple(b.before.size() + b.after.size(), b.before, b.after);
}

// Whether a change in the middle of words always stands at the same end of them. Then the
// suffix or prefix cluster has all these pairs.
bool keeps_to_an_end(const WordIndex& index, const Cluster& cluster) {
  const WordView from = cluster.from.after, to = cluster.to.after;
  bool last = true, first = true;
  for (const auto& [a, b] : cluster.pairs) {
    const WordView x = index.word(a), y = index.word(b);
    const size_t stem = x.size() - from.size();
    last = last && x.substr(stem) == from && y.substr(stem) == to &&
           x.substr(0, stem) == y.substr(0, stem);
    first = first && x.substr(0, from.size()) == from && y.substr(0, to.size()) == to &&
            x.substr(from.size()) == y.substr(to.size());
  }
  return last || first;
}

// Two affixes with `min_size` stems in common have one outside any min_size - 1 given stems. So
// each affix looks for partners through all but its busiest stems, which is what makes it fast.
void add_clusters(const WordIndex& index, Shape shape, const ClusterOptions& options,
                  Budget& budget, std::vector<Cluster>& found) {
  const Cuts cuts(index, shape, options.min_size, UINT32_MAX);
  const size_t skipped = options.min_size - 1;
  std::vector<Cuts::Entry> stems;
  std::vector<uint32_t> hits(cuts.affixes());
  std::vector<std::tuple<Cuts::Id, Cuts::Id, WordId, WordId>> links;  // Partner, stem, words.
  std::vector<Cuts::Id> met;
  Word spelled;
  Budget interruptible(INT64_MAX);
  for (Cuts::Id affix = 0; affix < cuts.affixes(); ++affix) {
    stems.clear();
    for (const Cuts::Entry& stem : cuts.stems_of(affix))
      if (cuts.affixes_of(stem.id).size() > 1) stems.push_back(stem);
    if (stems.size() <= skipped) continue;
    const auto busier = [&](Cuts::Entry a, Cuts::Entry b) {
      return cuts.affixes_of(a.id).size() > cuts.affixes_of(b.id).size();
    };
    std::nth_element(stems.begin(), stems.begin() + skipped, stems.end(), busier);

    // Each two affixes are taken once, from the one with the lower number.
    const auto each_partner = [&](auto visit) {
      for (auto stem = stems.begin() + skipped; stem != stems.end(); ++stem) {
        const Span<Cuts::Entry> others = cuts.affixes_of(stem->id);
        interruptible.spend(1 + others.size() / 16);
        for (const Cuts::Entry* other = others.end() - 1; other->id > affix; --other)
          visit(*stem, *other);
      }
    };
    met.clear();
    each_partner([&](Cuts::Entry, Cuts::Entry other) {
      if (hits[other.id]++ == 0) met.push_back(other.id);
    });
    links.clear();
    for (const Cuts::Id partner : met) {
      const size_t before = links.size();
      if (!cuts.contrast(affix, partner)) hits[partner] = 0;
      for (size_t at = 0; at < skipped && hits[partner] + skipped - at >= options.min_size; ++at)
        if (const WordId word = cuts.word(stems[at].id, partner); word != kAbsent)
          links.emplace_back(partner, stems[at].id, stems[at].word, word), ++hits[partner];
      if (hits[partner] < options.min_size) hits[partner] = 0, links.resize(before);
    }
    if (std::any_of(met.begin(), met.end(), [&](Cuts::Id partner) { return hits[partner] > 0; }))
      each_partner([&](Cuts::Entry stem, Cuts::Entry other) {
        if (hits[other.id] > 0) links.emplace_back(other.id, stem.id, stem.word, other.word);
      });
    for (const Cuts::Id partner : met) hits[partner] = 0;

    std::sort(links.begin(), links.end());
    for (auto link = links.begin(); link != links.end();) {
      const Cuts::Id partner = std::get<0>(*link);
      Cluster cluster{shape.kind, cuts.affix(affix), cuts.affix(partner), {}};
      const bool turned = shorter(cluster.to, cluster.from);
      if (turned) std::swap(cluster.from, cluster.to);
      bool focused = options.focus == kAbsent;
      for (; link != links.end() && std::get<0>(*link) == partner; ++link) {
        const auto [_, stem, x, y] = *link;
        // Cuts tells pieces apart by hashes; spelling the words out makes the result certain.
        if (cuts.attach(stem, affix, spelled), spelled != index.word(x)) continue;
        if (cuts.attach(stem, partner, spelled), spelled != index.word(y)) continue;
        cluster.pairs.emplace_back(turned ? y : x, turned ? x : y);
        focused = focused || x == options.focus || y == options.focus;
      }
      std::sort(cluster.pairs.begin(), cluster.pairs.end());
      cluster.pairs.erase(std::unique(cluster.pairs.begin(), cluster.pairs.end()),
                          cluster.pairs.end());
      if (!focused || cluster.pairs.size() < options.min_size) continue;
      if (shape.kind == Shape::kMiddle && keeps_to_an_end(index, cluster)) continue;
      budget.spend(4 + cluster.pairs.size());
      found.push_back(std::move(cluster));
    }
  }
}

}  // namespace

std::vector<Cluster> find_clusters(const WordIndex& index, const ClusterOptions& options,
                                   Budget& budget) {
  std::vector<Cluster> found;
  for (const auto& [kind, degree] : {std::pair{Shape::kSuffix, 2},
                                     {Shape::kPrefix, 2},
                                     {Shape::kCircumfix, 3},
                                     {Shape::kMiddle, 3}})
    if (degree <= options.max_degree)
      add_clusters(index, {kind, kLongestTerm, options.min_stem}, options, budget, found);
  std::stable_sort(found.begin(), found.end(), [](const Cluster& a, const Cluster& b) {
    return a.pairs.size() != b.pairs.size() ? a.pairs.size() > b.pairs.size() : a.pairs < b.pairs;
  });
  const auto same = [](const Cluster& a, const Cluster& b) { return a.pairs == b.pairs; };
  found.erase(std::unique(found.begin(), found.end(), same), found.end());
  return found;
}

}  // namespace analogy
