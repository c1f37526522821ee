// Vectors as NumPy arrays, in both directions and without copies.
#pragma once

#include <nanobind/ndarray.h>

#include "base/span.hpp"
#include "bindings/bindings.hpp"

namespace analogy {

template <class T>
using Column = nb::ndarray<nb::numpy, const T, nb::ndim<1>, nb::c_contig>;

template <class T>
Span<T> span_of(const Column<T>& column) {
  return {column.data(), column.data() + column.size()};
}

// A class whose vectors Python reads as arrays, which keep the object alive.
template <class Table>
class ColumnsBinder {
 public:
  ColumnsBinder(nb::module_& module, const char* name) : bound(module, name) {}

  template <class T>
  ColumnsBinder& column(const char* name, std::vector<T> Table::*member) {
    bound.def_prop_ro(name, [member](const Table& self) {
      static const T no_data{};  // An empty vector may have no address to give.
      const std::vector<T>& values = self.*member;
      return Column<T>(values.empty() ? &no_data : values.data(), {values.size()});
    });
    return *this;
  }

  nb::class_<Table> bound;
};

}  // namespace analogy
