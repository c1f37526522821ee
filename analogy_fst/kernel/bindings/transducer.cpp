// Python's view of transducer/.
#include "transducer/transducer.hpp"

#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include "base/parallel.hpp"
#include "bindings/bindings.hpp"

namespace analogy {

void bind_transducer(nb::module_& module) {
  nb::class_<TransducerSettings>(module, "TransducerSettings")
      .def(nb::init<uint32_t, int, int, int, int, int, int, int, float, float, float, float, float,
                    uint32_t>(),
           nb::kw_only(), "units"_a, "behind"_a, "ahead"_a, "first_symbols"_a, "last_symbols"_a,
           "written_symbols"_a, "written_vowels"_a, "longest_count"_a, "spread"_a,
           "learning_rate"_a, "feature_dropout"_a, "unit_dropout"_a, "tag_dropout"_a, "seed"_a);

  nb::class_<Transducer>(module, "Transducer")
      .def(nb::init<Word, Word, Word, uint32_t, const TransducerSettings&>(), nb::kw_only(),
           "symbols"_a, "insertions"_a, "vowels"_a, "tags"_a, "settings"_a)
      .def("costs", &Transducer::costs, "rewritings"_a, "tags"_a, Unlocked())
      .def("best", &Transducer::best, "word"_a, "tags"_a, "width"_a, "margin"_a, Unlocked())
      .def_prop_rw(
          "weights",
          [](Transducer& self) { return self.weights(); },
          [](Transducer& self, const Vector& weights) {
            if (weights.size() != self.weights().size())
              throw std::invalid_argument("the transducer has another number of weights");
            self.weights() = weights;
          });

  using Schooling = std::tuple<Transducer*, std::vector<Lesson>, uint64_t, float>;
  module.def(
      "teach",
      [](const std::vector<Schooling>& schoolings, size_t threads) {
        in_parallel(schoolings.size(), threads, [&](size_t number) {
          const auto& [transducer, lessons, count, pace] = schoolings[number];
          transducer->learn(lessons, count, pace);
        });
      },
      "schoolings"_a, "threads"_a, Unlocked());
}

}  // namespace analogy
