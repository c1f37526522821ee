// Python's view of graphs/.
#include "bindings/columns.hpp"
#include "graphs/average_link.hpp"
#include "graphs/set_cover.hpp"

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

std::vector<uint32_t> covered(Column<uint32_t> starts, Column<uint32_t> items, Column<double> worth,
                              Column<double> alone) {
  nb::gil_scoped_release unlocked;
  return greedy_cover(span_of(starts), span_of(items), span_of(worth), span_of(alone));
}

}  // namespace

void bind_graphs(nb::module_& module) {
  module.def("greedy_cover", covered, "starts"_a, "items"_a, "worth"_a, "alone"_a);
  module.def("spanning_forest", spanned, "items"_a, "first"_a, "second"_a, "weight"_a);
  module.def("average_link", linked, "items"_a, "first"_a, "second"_a, "weight"_a, "threshold"_a);
}

}  // namespace analogy
