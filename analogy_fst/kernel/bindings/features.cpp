// Candidates' features, from Python's dicts to the rows of a matrix.
#include "bindings/columns.hpp"

namespace analogy {
namespace {

using FeatureRows = nb::ndarray<double, nb::ndim<2>, nb::c_contig>;

void fill_feature_rows(FeatureRows rows, const std::vector<nb::dict>& candidates,
                       nb::dict column_of) {
  if (rows.shape(0) != candidates.size()) throw std::invalid_argument("a row for each is needed");
  for (size_t row = 0; row < candidates.size(); ++row)
    for (const auto [name, value] : candidates[row]) {
      const size_t column = nb::cast<size_t>(column_of[name]);
      if (column >= rows.shape(1)) throw std::out_of_range("the matrix has no such column");
      rows(row, column) = nb::cast<double>(value);
    }
}

}  // namespace

void bind_features(nb::module_& module) {
  module.def("fill_feature_rows", fill_feature_rows, "rows"_a.noconvert(), "candidates"_a,
             "column_of"_a);
}

}  // namespace analogy
