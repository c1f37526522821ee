// Python's view of align/.
#include "align/aligner.hpp"
#include "bindings/bindings.hpp"

namespace analogy {

void bind_align(nb::module_& module) {
  nb::class_<AlignerSettings>(module, "AlignerSettings")
      .def(nb::init<int, int, double, double, double>(), nb::kw_only(), "most_phones"_a, "rounds"_a,
           "silent_bias"_a, "extra_phone_bias"_a, "least_probability"_a);

  module.def("align", align, "spellings"_a, "pronunciations"_a, "settings"_a, "threads"_a,
             Unlocked());
}

}  // namespace analogy
