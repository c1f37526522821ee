// Python's view of alternations and of clustering.
#include "bindings/columns.hpp"
#include "paradigms/alternations.hpp"
#include "paradigms/average_link.hpp"

namespace analogy {
namespace {

std::vector<uint32_t> linked(uint32_t items, Column<uint32_t> first, Column<uint32_t> second,
                             Column<float> weight, float threshold) {
  const Graph edges{span_of(first), span_of(second), span_of(weight)};
  nb::gil_scoped_release unlocked;
  return average_link(items, edges, threshold);
}

std::vector<uint32_t> spanned(uint32_t items, Column<uint32_t> first, Column<uint32_t> second,
                              Column<float> weight) {
  const Graph edges{span_of(first), span_of(second), span_of(weight)};
  nb::gil_scoped_release unlocked;
  return spanning_forest(items, edges);
}

}  // namespace

void bind_paradigms(nb::module_& module) {
  nb::enum_<FrameKind>(module, "FrameKind")
      .value("SUFFIX", FrameKind::kSuffix)
      .value("PREFIX", FrameKind::kPrefix)
      .value("CIRCUMFIX", FrameKind::kCircumfix)
      .value("INFIX", FrameKind::kInfix)
      .value("PATTERN", FrameKind::kPattern);
  nb::class_<FrameShape>(module, "FrameShape")
      .def(nb::init<FrameKind, int, int, int, int, Word>(), "kind"_a, nb::kw_only(),
           "longest_before"_a, "longest_inside"_a, "longest_after"_a, "shortest_stem"_a,
           "vowels"_a);
  nb::class_<AlternationSettings>(module, "AlternationSettings")
      .def(nb::init<uint32_t, uint32_t, uint32_t, float, float>(), nb::kw_only(), "fewest_stems"_a,
           "busiest_stem"_a, "most_links"_a, "telling_information"_a, "information_width"_a);
  ColumnsBinder<Alternations>(module, "Alternations")
      .column("support", &Alternations::support)
      .column("rarer", &Alternations::rarer)
      .column("commoner", &Alternations::commoner)
      .column("before", &Alternations::before)
      .column("after", &Alternations::after)
      .column("first", &Alternations::first)
      .column("second", &Alternations::second)
      .column("alternation", &Alternations::alternation)
      .column("information", &Alternations::information)
      .column("stands_for", &Alternations::stands_for);

  module.def("find_alternations", find_alternations, "index"_a, "shape"_a, "settings"_a,
             Unlocked());
  module.def("spanning_forest", spanned, "items"_a, "first"_a, "second"_a, "weight"_a);
  module.def("average_link", linked, "items"_a, "first"_a, "second"_a, "weight"_a, "threshold"_a);
}

}  // namespace analogy
