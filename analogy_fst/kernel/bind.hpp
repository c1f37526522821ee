// Between Python strings and words. Symbols cross the boundary as code points.
#pragma once

#include <nanobind/nanobind.h>

#include "common.hpp"

namespace analogy {

namespace nb = nanobind;

// Requires that `text` is a str. Lone surrogates and NUL pass through unchanged.
template <class Symbols>
void append_text(PyObject* text, Symbols& out) {
  const Py_ssize_t size = PyUnicode_GetLength(text);
  const auto append = [&](const auto* data) { out.insert(out.end(), data, data + size); };
  switch (PyUnicode_KIND(text)) {
    case PyUnicode_1BYTE_KIND:
      return append(PyUnicode_1BYTE_DATA(text));
    case PyUnicode_2BYTE_KIND:
      return append(PyUnicode_2BYTE_DATA(text));
    default:
      return append(PyUnicode_4BYTE_DATA(text));
  }
}

inline nb::object checked(PyObject* result) {
  if (!result) throw nb::python_error();
  return nb::steal(result);
}

inline nb::object to_text(WordView word) {
  return checked(PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, word.data(), word.size()));
}

using Unlocked = nb::call_guard<nb::gil_scoped_release>;

void bind_words(nb::module_& module);
void bind_lexicon(nb::module_& module);
void bind_alignment(nb::module_& module);

}  // namespace analogy

namespace nanobind::detail {

template <>
struct type_caster<analogy::Word> {
  NB_TYPE_CASTER(analogy::Word, const_name("str"))

  template <class Flags>
  bool from_python(handle source, Flags, cleanup_list*) noexcept {
    if (!PyUnicode_Check(source.ptr())) return false;
    value.clear();
    analogy::append_text(source.ptr(), value);
    return true;
  }
  static handle from_cpp(const analogy::Word& word, rv_policy, cleanup_list*) noexcept {
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, word.data(), word.size());
  }
};

}  // namespace nanobind::detail
