#include "affixes/clusters.hpp"

#include <map>
#include <tuple>

#include "base/budget.hpp"

namespace analogy {
namespace {

bool shorter(const Affix& a, const Affix& b) {
  return std::tuple(a.before.size() + a.after.size(), a.before, a.after) <
         std::tuple(b.before.size() + b.after.size(), b.before, b.after);
}

// Whether a change in the middle of words always stands at the same end of them. Then the
// suffix or prefix cluster has all these pairs.
bool keeps_to_an_end(const WordIndex& index, const Cluster& cluster) {
  const WordView from = cluster.first.after;
  const WordView to = cluster.second.after;
  bool always_last = true;
  bool always_first = true;
  for (const auto& [first, second] : cluster.pairs) {
    const WordView x = index.word(first);
    const WordView y = index.word(second);
    const size_t stem = x.size() - from.size();
    always_last = always_last && x.substr(stem) == from && y.substr(stem) == to &&
                  x.substr(0, stem) == y.substr(0, stem);
    always_first = always_first && x.substr(0, from.size()) == from &&
                   y.substr(0, to.size()) == to && x.substr(from.size()) == y.substr(to.size());
  }
  return always_last || always_first;
}

// Keeps the largest clusters that fit a budget, by raising the least size whenever they do not.
class ClusterShelf {
 public:
  ClusterShelf(uint32_t min_size, int64_t room) : min_size_(min_size), room_(room) {}

  uint32_t min_size() const { return min_size_; }

  void add(Cluster&& cluster) {
    const uint32_t size = static_cast<uint32_t>(cluster.pairs.size());
    by_size_[size].push_back(std::move(cluster));
    for (room_ -= room_for(size); room_ < 0 && !by_size_.empty();
         by_size_.erase(by_size_.begin())) {
      const auto& [least, clusters] = *by_size_.begin();
      room_ += room_for(least) * clusters.size();
      min_size_ = least + 1;
    }
  }

  std::vector<Cluster> take() {
    std::vector<Cluster> all;
    for (; !by_size_.empty(); by_size_.erase(by_size_.begin()))
      for (Cluster& cluster : by_size_.begin()->second) all.push_back(std::move(cluster));
    return all;
  }

 private:
  static int64_t room_for(uint32_t size) {
    constexpr int kPairsPerCluster = 4;  // The room that a cluster takes besides its pairs.
    return kPairsPerCluster + int64_t{size};
  }

  uint32_t min_size_;
  int64_t room_;
  std::map<uint32_t, std::vector<Cluster>> by_size_;
};

// A cluster is two affixes, "partners", with the stems that they share. Finding them is a set
// similarity join with prefix filtering: two affixes with min_size stems in common have one outside
// any min_size - 1 given stems. So each affix looks for partners through all but its busiest stems,
// which is what makes it fast.
class ClusterFinder {
 public:
  ClusterFinder(const WordIndex& index, AffixKind kind, const ClusterOptions& options)
      : index_(index),
        kind_(kind),
        options_(options),
        cuts_(index, {kind, kLongestTerm, options.min_stem}, options.min_size, UINT32_MAX),
        hits_(cuts_.affixes()) {}

  void add_clusters(ClusterShelf& shelf) {
    for (Cuts::Id affix = 0; affix < cuts_.affixes(); ++affix) {
      options_.min_size = shelf.min_size();
      skipped_ = options_.min_size - 1;
      if (!list_stems(affix)) continue;
      list_links(affix);
      for (size_t begin = 0; begin < links_.size();) {
        size_t end = begin + 1;
        while (end < links_.size() && links_[end].partner == links_[begin].partner) ++end;
        Cluster cluster = cluster_of(affix, {links_.data() + begin, links_.data() + end});
        begin = end;
        if (cluster.pairs.size() >= shelf.min_size() && is_wanted(cluster))
          shelf.add(std::move(cluster));
      }
    }
  }

 private:
  // A stem that takes both the affix and a partner, with the two words that it makes.
  struct Link {
    Cuts::Id partner, stem;
    WordId word, partner_word;
  };

  // Lists the affix's stems that take others too, the busiest first. False if they are too few.
  bool list_stems(Cuts::Id affix) {
    stems_.clear();
    for (const Cuts::Entry& stem : cuts_.stems_of(affix))
      if (cuts_.affixes_of(stem.id).size() > 1) stems_.push_back(stem);
    if (stems_.size() <= skipped_) return false;
    const auto busier = [&](Cuts::Entry a, Cuts::Entry b) {
      return cuts_.affixes_of(a.id).size() > cuts_.affixes_of(b.id).size();
    };
    std::nth_element(stems_.begin(), stems_.begin() + skipped_, stems_.end(), busier);
    return true;
  }

  // Calls visit(stem, partner) for all but the busiest stems. Each two affixes are taken once,
  // from the one with the lower number.
  template <class Visit>
  void each_partner(Cuts::Id affix, Visit visit) {
    constexpr int kAffixesPerState = 16;
    for (auto stem = stems_.begin() + skipped_; stem != stems_.end(); ++stem) {
      const Span<Cuts::Entry> others = cuts_.affixes_of(stem->id);
      interruptible_.spend(1 + others.size() / kAffixesPerState);
      for (const Cuts::Entry* other = others.end() - 1; other->id > affix; --other)
        visit(*stem, *other);
    }
  }

  // Lists, by partner, the links to the partners that share enough stems.
  void list_links(Cuts::Id affix) {
    partners_.clear();
    each_partner(affix, [&](Cuts::Entry, Cuts::Entry partner) {
      if (hits_[partner.id]++ == 0) partners_.push_back(partner.id);
    });
    links_.clear();
    bool has_partner = false;
    for (const Cuts::Id partner : partners_) {
      if (cuts_.contrast(affix, partner) && link_busiest_stems(partner))
        has_partner = true;
      else
        hits_[partner] = 0;
    }
    if (has_partner)
      each_partner(affix, [&](Cuts::Entry stem, Cuts::Entry partner) {
        if (hits_[partner.id] > 0) links_.push_back({partner.id, stem.id, stem.word, partner.word});
      });
    for (const Cuts::Id partner : partners_) hits_[partner] = 0;
    std::sort(links_.begin(), links_.end(),
              [](const Link& a, const Link& b) { return a.partner < b.partner; });
  }

  // Adds the links through the busiest stems, if with them the partner shares enough.
  bool link_busiest_stems(Cuts::Id partner) {
    const size_t links_before = links_.size();
    size_t shared = hits_[partner];
    for (size_t at = 0; at < skipped_ && shared + skipped_ - at >= options_.min_size; ++at) {
      const Cuts::Entry& stem = stems_[at];
      const WordId word = cuts_.word(stem.id, partner);
      if (word == kAbsent) continue;
      links_.push_back({partner, stem.id, stem.word, word});
      ++shared;
    }
    if (shared >= options_.min_size) return true;
    links_.resize(links_before);
    return false;
  }

  // Cuts tells pieces apart by hashes; spelling a word out makes the result certain.
  bool spells(Cuts::Id stem, Cuts::Id affix, WordId word) {
    cuts_.attach(stem, affix, spelled_);
    return spelled_ == index_.word(word);
  }

  Cluster cluster_of(Cuts::Id affix, Span<Link> links) {
    const Cuts::Id partner = links[0].partner;
    Cluster cluster{kind_, cuts_.affix(affix), cuts_.affix(partner), {}};
    std::vector<WordPair>& pairs = cluster.pairs;
    for (const Link& link : links)
      if (spells(link.stem, affix, link.word) && spells(link.stem, partner, link.partner_word))
        pairs.emplace_back(link.word, link.partner_word);
    if (shorter(cluster.second, cluster.first)) {
      std::swap(cluster.first, cluster.second);
      for (WordPair& pair : pairs) std::swap(pair.first, pair.second);
    }
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    pairs.shrink_to_fit();
    return cluster;
  }

  bool is_wanted(const Cluster& cluster) const {
    const auto has_focus = [&](const WordPair& pair) {
      return pair.first == options_.focus || pair.second == options_.focus;
    };
    if (options_.focus && std::none_of(cluster.pairs.begin(), cluster.pairs.end(), has_focus))
      return false;
    return kind_ != AffixKind::kMiddle || !keeps_to_an_end(index_, cluster);
  }

  const WordIndex& index_;
  const AffixKind kind_;
  ClusterOptions options_;
  const Cuts cuts_;
  size_t skipped_ = 0;  // How many stems count as the busiest.
  Budget interruptible_{INT64_MAX};
  // Scratch space for one affix.
  std::vector<Cuts::Entry> stems_;
  std::vector<uint32_t> hits_;  // Shared stems, by partner; 0 between affixes.
  std::vector<Cuts::Id> partners_;
  std::vector<Link> links_;
  Word spelled_;
};

}  // namespace

FoundClusters find_clusters(const WordIndex& index, const ClusterOptions& options) {
  if (options.min_stem < 1 || options.min_size < 2)
    throw std::invalid_argument("the stem or the size is too small");
  ClusterShelf shelf(options.min_size, options.max_pairs);
  for (const AffixKind kind :
       {AffixKind::kSuffix, AffixKind::kPrefix, AffixKind::kCircumfix, AffixKind::kMiddle}) {
    const int degree = kind == AffixKind::kSuffix || kind == AffixKind::kPrefix ? 2 : 3;
    ClusterOptions now = options;
    now.min_size = shelf.min_size();
    if (degree <= options.max_degree) ClusterFinder(index, kind, now).add_clusters(shelf);
  }
  std::vector<Cluster> found = shelf.take();
  std::stable_sort(found.begin(), found.end(), [](const Cluster& a, const Cluster& b) {
    return a.pairs.size() != b.pairs.size() ? a.pairs.size() > b.pairs.size() : a.pairs < b.pairs;
  });
  const auto same = [](const Cluster& a, const Cluster& b) { return a.pairs == b.pairs; };
  found.erase(std::unique(found.begin(), found.end(), same), found.end());
  return {std::move(found), shelf.min_size()};
}

}  // namespace analogy
