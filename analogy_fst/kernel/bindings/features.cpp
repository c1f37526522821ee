// Candidates' features: from votes to Python's columns, and from those to scores or to a matrix.
#include "bindings/columns.hpp"
#include "votes/scorer.hpp"
#include "votes/tally.hpp"

namespace analogy {
namespace {

using FeatureRows = nb::ndarray<double, nb::ndim<2>, nb::c_contig>;

// A bool or an int will do as well.
double number_in(PyObject* value) {
  const double number = PyFloat_AsDouble(value);
  if (number == -1 && PyErr_Occurred()) throw nb::python_error();
  return number;
}

PyObject* item_of(nb::handle tuple, Py_ssize_t place) {
  PyObject* const item = PyTuple_GetItem(tuple.ptr(), place);
  if (!item) throw nb::python_error();
  return item;
}

nb::dict tallies(nb::dict votes_of, nb::callable names_of, double most, double base, double scale) {
  struct Family {
    nb::handle name;
    std::vector<size_t> places;  // Of the candidates that it has voted for.
    std::vector<Votes> votes;
  };
  std::vector<Family> families;
  size_t place = 0;
  for (const auto [candidate, votes] : votes_of) {
    for (const nb::handle vote : nb::cast<nb::list>(votes)) {
      const nb::handle name = item_of(vote, 2);
      auto family = std::find_if(families.begin(), families.end(),
                                 [&](const Family& one) { return one.name.is(name); });
      if (family == families.end())
        family = std::find_if(families.begin(), families.end(),
                              [&](const Family& one) { return one.name.equal(name); });
      if (family == families.end()) family = families.insert(family, {name, {}, {}});
      if (family->places.empty() || family->places.back() != place) {
        family->places.push_back(place);
        family->votes.emplace_back();
      }
      family->votes.back().push_back(number_in(item_of(vote, 0)));
    }
    ++place;
  }
  nb::dict columns;
  const nb::float_ zero(0.0);
  for (const Family& family : families) {
    const std::vector<Tally> found = tally(family.votes, most, base, scale);
    const nb::object names = names_of(family.name);
    for (size_t feature = 0; feature < std::tuple_size_v<Tally>; ++feature) {
      const nb::object column = checked(PyList_New(place));
      for (size_t at = 0, next = 0; at < place; ++at) {
        const bool has_votes = next < found.size() && family.places[next] == at;
        nb::float_ value = has_votes ? nb::float_(found[next++][feature]) : zero;
        PyList_SetItem(column.ptr(), at, value.release().ptr());
      }
      columns[nb::handle(item_of(names, feature))] = column;
    }
  }
  return columns;
}

size_t place_of(nb::handle name, const nb::dict& places) {
  PyObject* const place = PyDict_GetItemWithError(places.ptr(), name.ptr());
  if (!place && !PyErr_Occurred()) PyErr_SetObject(PyExc_KeyError, name.ptr());
  if (!place) throw nb::python_error();
  return nb::cast<size_t>(nb::handle(place));
}

Vector of_rows(const Scorer& scorer, const std::vector<nb::dict>& candidates,
                            nb::dict places) {
  Scorer::Sums sums(scorer, candidates.size());
  for (size_t at = 0; at < candidates.size(); ++at)
    for (const auto [name, value] : candidates[at])
      sums.add(at, place_of(name, places), number_in(value.ptr()));
  return std::move(sums).scores();
}

Vector of_columns(const Scorer& scorer, size_t candidates, nb::dict columns,
                               nb::dict places) {
  Scorer::Sums sums(scorer, candidates);
  for (const auto [name, column] : columns) {
    const size_t feature = place_of(name, places);
    const bool is_list = PyList_Check(column.ptr());
    if (!is_list && !PyTuple_Check(column.ptr())) {
      sums.add_to_all(feature, number_in(column.ptr()));
      continue;
    }
    if (nb::len(column) != candidates) throw std::invalid_argument("each needs a value");
    for (size_t at = 0; at < candidates; ++at) {
      PyObject* const value = (is_list ? PyList_GetItem : PyTuple_GetItem)(column.ptr(), at);
      sums.add(at, feature, number_in(value));
    }
  }
  return std::move(sums).scores();
}

void fill_feature_rows(FeatureRows rows, const std::vector<nb::dict>& candidates, nb::dict places) {
  if (rows.shape(0) != candidates.size()) throw std::invalid_argument("a row for each is needed");
  for (size_t row = 0; row < candidates.size(); ++row)
    for (const auto [name, value] : candidates[row]) {
      const size_t column = place_of(name, places);
      if (column >= rows.shape(1)) throw std::out_of_range("the matrix has no such column");
      rows(row, column) = number_in(value.ptr());
    }
}

}  // namespace

void bind_features(nb::module_& module) {
  module.def("tallies", tallies, "votes"_a, "names_of"_a, "most"_a, "base"_a, "scale"_a);
  module.def("fill_feature_rows", fill_feature_rows, "rows"_a.noconvert(), "candidates"_a,
             "places"_a);

  nb::class_<Scorer>(module, "Scorer")
      .def(nb::init<const std::vector<Vector>&, Vector>(), "hidden"_a, "output"_a)
      .def("of_rows", of_rows, "candidates"_a, "places"_a)
      .def("of_columns", of_columns, "candidates"_a, "columns"_a, "places"_a);
}

}  // namespace analogy
