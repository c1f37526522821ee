#include "rules.hpp"

namespace analogy {

// One row at a time of the product of the stem × affix matrix with its transpose.
Family::Family(Cuts all, uint32_t fewest_hits, double least_share) : cuts(std::move(all)) {
  std::vector<uint32_t> hits(cuts.affixes());
  std::vector<Cuts::Id> met;
  for (Cuts::Id to = 0; to < cuts.affixes(); ++to) {
    if (to % 1024 == 0) check_interrupt();
    met.clear();
    for (const Cuts::Entry& stem : cuts.stems_of(to))
      for (const Cuts::Entry& affix : cuts.affixes_of(stem.id))
        if (hits[affix.id]++ == 0) met.push_back(affix.id);
    const auto weak = [&](Cuts::Id from) {
      const bool keep = hits[from] >= fewest_hits && cuts.contrast(from, to) &&
                        hits[from] >= least_share * cuts.stems_of(from).size();
      if (!keep) hits[from] = 0;
      return !keep;
    };
    met.erase(std::remove_if(met.begin(), met.end(), weak), met.end());
    std::sort(met.begin(), met.end());
    for (const Cuts::Id from : met) {
      rules.push({from, to, std::exchange(hits[from], 0)});
      numbers_.insert(join(from, to));
    }
    rules.close();
  }
}

}  // namespace analogy
