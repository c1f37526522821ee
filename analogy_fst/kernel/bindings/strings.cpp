// Python's view of strings/.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include "bindings/bindings.hpp"
#include "strings/ngram_counts.hpp"
#include "strings/ngram_search.hpp"
#include "strings/sorted_words.hpp"

namespace analogy {
namespace {

// Keeps the memory of any Python object that has a buffer, such as a mapped file.
class HeldBytes {
 public:
  explicit HeldBytes(nb::handle owner) {
    if (PyObject_GetBuffer(owner.ptr(), &view_, PyBUF_SIMPLE) != 0) throw nb::python_error();
  }
  HeldBytes(const HeldBytes&) = delete;
  ~HeldBytes() { PyBuffer_Release(&view_); }

  std::string_view bytes() const { return {static_cast<const char*>(view_.buf), size_t(view_.len)}; }

 private:
  Py_buffer view_;
};

struct HeldModel : HeldBytes, NGramModel {
  explicit HeldModel(nb::handle owner) : HeldBytes(owner), NGramModel(bytes()) {}
};

using ArcsTuple = std::tuple<uint32_t, uint32_t, uint32_t, uint32_t>;

auto likeliest(const HeldModel& model, const std::vector<std::vector<ArcsTuple>>& layers,
               size_t count, double beam, size_t width) {
  LayeredLattice lattice;
  for (const std::vector<ArcsTuple>& layer : layers) {
    lattice.emplace_back();
    for (const auto& [from, first, last, to] : layer) lattice.back().push_back({from, first, last, to});
  }
  return likeliest_paths(model, lattice, count, beam, width);
}

}  // namespace

void bind_strings(nb::module_& module) {
  nb::class_<NGramCounts>(module, "NGramCounts")
      .def(nb::init<const std::vector<Word>&, int, int, uint32_t>(), "words"_a, nb::kw_only(),
           "order"_a, "padding"_a, "edge"_a, Unlocked())
      .def("counts_of_counts", &NGramCounts::counts_of_counts, "length"_a, "highest"_a)
      .def(
          "smoothed",
          [](const NGramCounts& self, const std::vector<std::vector<double>>& discounts) {
            const std::string data = (nb::gil_scoped_release(), self.smoothed(discounts));
            return nb::bytes(data.data(), data.size());
          },
          "discounts"_a);

  nb::class_<HeldModel>(module, "NGramModel")
      .def(nb::init<nb::handle>(), "arrays"_a)
      .def_prop_ro("start", [](const HeldModel& self) { return self.start(); })
      .def_prop_ro("states", [](const HeldModel& self) { return self.size(); })
      .def(
          "step",
          [](const HeldModel& self, State state, uint32_t symbol) {
            if (state >= self.size()) throw nb::index_error();
            const double cost = self.step(state, symbol);
            return std::pair(cost, state);
          },
          "state"_a, "symbol"_a)
      .def(
          "gram_cost", [](const HeldModel& self, const Word& gram) { return self.gram_cost(gram); },
          "gram"_a)
      .def(
          "cost",
          [](const HeldModel& self, const Word& word, bool with_end) {
            return self.cost(word, with_end);
          },
          "word"_a, "with_end"_a = true)
      .def("unseen_cost",
           [](const HeldModel& self) { return self.history(NGramModel::kEmptyHistory).backoff; })
      .def("likeliest", likeliest, "layers"_a, "count"_a, "beam"_a, "width"_a, Unlocked())
      .def(
          "acceptor", [](const HeldModel& self, double scale) { return self.acceptor(scale); },
          "scale"_a, Unlocked());

  nb::class_<SortedWords>(module, "SortedWords")
      .def(nb::init<std::vector<Word>, bool>(), "words"_a, nb::kw_only(), "backwards"_a)
      .def("nearest", &SortedWords::nearest, "word"_a, "count"_a);
}

}  // namespace analogy
