// The extension module.
#include "base/parallel.hpp"
#include "bindings/bindings.hpp"

namespace analogy {

void check_interrupt() {
  if (is_dismissed) {
    if (*is_dismissed) throw std::runtime_error("the thread's work is no longer wanted");
    return;
  }
  nb::gil_scoped_acquire gil;
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

}  // namespace analogy

NB_MODULE(_analogy_kernel, module) {
  nanobind::set_leak_warnings(false);
  nanobind::exception<analogy::OutOfBudget>(module, "OutOfBudget");
  analogy::bind_solver(module);
  analogy::bind_batch(module);
  analogy::bind_lexicon(module);
  analogy::bind_rows(module);
  analogy::bind_frames(module);
  analogy::bind_rules(module);
  analogy::bind_graphs(module);
  analogy::bind_align(module);
  analogy::bind_near(module);
  analogy::bind_strings(module);
  analogy::bind_features(module);
  analogy::bind_transducer(module);
}
