// Between Python strings and words. Symbols cross the boundary as code points.
#pragma once

#include <nanobind/nanobind.h>

#include "common.hpp"

namespace analogy {

namespace nb = nanobind;

// Requires that `text` is a str. Lone surrogates and NUL pass through unchanged.
inline void append_text(PyObject* text, Word& out) {
  const Py_ssize_t size = PyUnicode_GetLength(text);
  const size_t start = out.size();
  out.resize(start + size);
  if (!PyUnicode_AsUCS4(text, reinterpret_cast<Py_UCS4*>(out.data() + start), size, 0))
    throw nb::python_error();
}

inline nb::object checked(PyObject* result) {
  if (!result) throw nb::python_error();
  return nb::steal(result);
}

inline nb::object to_text(WordView word) {
  return checked(PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, word.data(), word.size()));
}

void bind_words(nb::module_& module);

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
