// Python's view of strings/.
#include <nanobind/stl/pair.h>

#include "bindings/bindings.hpp"
#include "strings/ngram_model.hpp"
#include "strings/sorted_words.hpp"

namespace analogy {

void bind_strings(nb::module_& module) {
  nb::class_<NGramModel>(module, "NGramModel")
      .def(nb::init<const std::vector<Word>&, int, int, uint32_t>(), "words"_a, nb::kw_only(),
           "order"_a, "padding"_a, "edge"_a)
      .def("counts_of_counts", &NGramModel::counts_of_counts, "length"_a, "highest"_a)
      .def("smooth", &NGramModel::smooth, "discounts"_a)
      .def(
          "gram_cost", [](const NGramModel& self, const Word& gram) { return self.gram_cost(gram); },
          "gram"_a)
      .def("cost", &NGramModel::cost, "word"_a, "with_end"_a = true)
      .def("unseen_cost", &NGramModel::unseen_cost)
      .def("histories", &NGramModel::histories)
      .def("acceptor", &NGramModel::acceptor, "scale"_a, Unlocked());

  nb::class_<SortedWords>(module, "SortedWords")
      .def(nb::init<std::vector<Word>, bool>(), "words"_a, nb::kw_only(), "backwards"_a)
      .def("nearest", &SortedWords::nearest, "word"_a, "count"_a);
}

}  // namespace analogy
