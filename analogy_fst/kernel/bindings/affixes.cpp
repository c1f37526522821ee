// Python's view of the kinds of affix, and of clusters.
#include "affixes/clusters.hpp"
#include "bindings/bindings.hpp"

namespace analogy {
namespace {

// A cluster in Python's own objects, so that it can outlive the index.
struct ClusterCopy {
  AffixKind kind;
  nb::str first_before, first_after;
  nb::str second_before, second_after;
  nb::bytes pairs;
};

struct FoundCopies {
  nb::list clusters;
  uint32_t min_size;
};

FoundCopies copied_clusters(const WordIndex& index, int max_degree, int min_stem, uint32_t min_size,
                            std::optional<WordId> focus, int64_t max_pairs) {
  FoundClusters found;
  {
    nb::gil_scoped_release unlocked;
    found = find_clusters(index, {max_degree, min_stem, min_size, focus, max_pairs});
  }
  nb::list copies;
  for (Cluster& cluster : found.clusters) {
    const std::vector<WordPair> pairs = std::move(cluster.pairs);  // Freed once it is copied.
    copies.append(ClusterCopy{cluster.kind, to_text(cluster.first.before),
                              to_text(cluster.first.after), to_text(cluster.second.before),
                              to_text(cluster.second.after),
                              nb::bytes(pairs.data(), pairs.size() * sizeof(WordPair))});
  }
  return {copies, found.min_size};
}

void bind_clusters(nb::module_& module) {
  nb::class_<ClusterCopy>(module, "Cluster")
      .def_ro("kind", &ClusterCopy::kind)
      .def_ro("first_before", &ClusterCopy::first_before)
      .def_ro("first_after", &ClusterCopy::first_after)
      .def_ro("second_before", &ClusterCopy::second_before)
      .def_ro("second_after", &ClusterCopy::second_after)
      .def_ro("pairs", &ClusterCopy::pairs);

  nb::class_<FoundCopies>(module, "FoundClusters")
      .def_ro("clusters", &FoundCopies::clusters)
      .def_ro("min_size", &FoundCopies::min_size);

  module.def("find_clusters", copied_clusters, "index"_a, nb::kw_only(), "max_degree"_a,
             "min_stem"_a, "min_size"_a, "focus"_a.none(), "max_pairs"_a);
}

}  // namespace

void bind_affixes(nb::module_& module) {
  nb::enum_<AffixKind>(module, "AffixKind")
      .value("SUFFIX", AffixKind::kSuffix)
      .value("PREFIX", AffixKind::kPrefix)
      .value("CIRCUMFIX", AffixKind::kCircumfix)
      .value("INFIX", AffixKind::kInfix)
      .value("MIDDLE", AffixKind::kMiddle);
  bind_clusters(module);
}

}  // namespace analogy
