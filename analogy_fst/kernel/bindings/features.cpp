// Candidates' features: from votes to Python's dicts, and from those to the rows of a matrix.
#include <nanobind/stl/array.h>

#include "bindings/columns.hpp"
#include "votes/tally.hpp"

namespace analogy {
namespace {

using FeatureRows = nb::ndarray<double, nb::ndim<2>, nb::c_contig>;

void add_tallies(std::vector<nb::dict> features, const std::vector<Votes>& votes,
                 const std::array<nb::object, std::tuple_size_v<Tally>>& names, double most,
                 double base, double scale) {
  const std::vector<Tally> tallies = tally(votes, most, base, scale);
  for (size_t at = 0; at < tallies.size(); ++at)
    for (size_t name = 0; name < names.size(); ++name)
      features.at(at)[names[name]] = tallies[at][name];
}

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
  module.def("add_tallies", add_tallies, "features"_a, "votes"_a, "names"_a, "most"_a, "base"_a,
             "scale"_a);
  module.def("fill_feature_rows", fill_feature_rows, "rows"_a.noconvert(), "candidates"_a,
             "column_of"_a);
}

}  // namespace analogy
