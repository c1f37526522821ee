// What the binding files share. They convert arguments and results, and hold no algorithm.
// ../__init__.pyi documents what they bind.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "base/words.hpp"

namespace analogy {

namespace nb = nanobind;
using namespace nb::literals;

using Unlocked = nb::call_guard<nb::gil_scoped_release>;

// Text crosses through Python's stable ABI. Lone surrogates and NUL pass unchanged, both ways.
static_assert(sizeof(Py_UCS4) == sizeof(Word::value_type));
static_assert(sizeof(wchar_t) == sizeof(Word::value_type));

// Replaces `word` with the code points of a str.
inline void read_text(PyObject* text, Word& word) {
  word.resize(PyUnicode_GetLength(text));
  PyUnicode_AsUCS4(text, reinterpret_cast<Py_UCS4*>(word.data()), word.size(), false);
}

// A new reference to a str, or null with Python's error set.
inline PyObject* new_text(WordView word) {
  return PyUnicode_FromWideChar(reinterpret_cast<const wchar_t*>(word.data()), word.size());
}

// Takes over the result of a call to Python's C API, or throws its error.
template <class Object = nb::object>
Object checked(PyObject* result) {
  if (!result) throw nb::python_error();
  return nb::steal<Object>(result);
}

inline nb::str to_text(WordView word) { return checked<nb::str>(new_text(word)); }

// Python's max_degree, where None means no bound, as a number from 0 to `unbounded`.
inline int degree_bound(std::optional<int> max_degree, int unbounded) {
  return std::clamp(max_degree.value_or(unbounded), 0, unbounded);
}

void bind_solver(nb::module_& module);
void bind_batch(nb::module_& module);
void bind_rows(nb::module_& module);
void bind_lexicon(nb::module_& module);
void bind_frames(nb::module_& module);
void bind_rules(nb::module_& module);
void bind_graphs(nb::module_& module);
void bind_align(nb::module_& module);
void bind_near(nb::module_& module);
void bind_strings(nb::module_& module);
void bind_features(nb::module_& module);
void bind_transducer(nb::module_& module);

}  // namespace analogy

namespace nanobind::detail {

// A Word is a str, with one code point for each symbol.
template <>
struct type_caster<analogy::Word> {
  NB_TYPE_CASTER(analogy::Word, const_name("str"))

  template <class Flags>
  bool from_python(handle source, Flags, cleanup_list*) noexcept {
    if (!PyUnicode_Check(source.ptr())) return false;
    analogy::read_text(source.ptr(), value);
    return true;
  }
  static handle from_cpp(const analogy::Word& word, rv_policy, cleanup_list*) noexcept {
    return analogy::new_text(word);
  }
};

}  // namespace nanobind::detail
