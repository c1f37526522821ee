// The extension module. Its functions are documented in __init__.pyi.
#include "bind.hpp"

namespace analogy {

void check_interrupt() {
  nb::gil_scoped_acquire gil;
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

}  // namespace analogy

NB_MODULE(_analogy_kernel, module) {
  nanobind::set_leak_warnings(false);
  nanobind::exception<analogy::OutOfBudget>(module, "OutOfBudget");
  analogy::bind_words(module);
  analogy::bind_lexicon(module);
  analogy::bind_alignment(module);
}
