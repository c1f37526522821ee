// Python's view of solver/batch.hpp. A search takes under a microsecond, so converting its terms
// and its solution is most of the time, and is done with Python's C API.
#include "solver/batch.hpp"

#include <array>

#include "base/symbol_set.hpp"
#include "bindings/bindings.hpp"

namespace analogy {
namespace {

constexpr int kTerms = 3;

// Reads those of Python's equations that the kernel can take as they are.
struct PlainTerms {
  nb::handle normalize;
  SymbolSet stable;
  size_t max_length;
  Batch& batch;

  // The equation as a tuple of three short, normalised strings, which are then in the batch too;
  // null if it is anything else.
  nb::object read(nb::handle equation) const {
    PyObject* given = equation.ptr();
    const bool is_tuple = PyTuple_CheckExact(given);
    if (!is_tuple && !PyList_CheckExact(given)) return {};
    nb::object terms = is_tuple ? nb::borrow(equation) : checked(PyList_AsTuple(given));
    if (Py_SIZE(terms.ptr()) != kTerms) return {};
    for (int place = 0; place < kTerms; ++place)
      if (!read_term(PyTuple_GetItem(terms.ptr(), place))) {
        batch.drop_terms(place);
        return {};
      }
    return terms;
  }

  bool read_term(PyObject* term) const {
    if (!PyUnicode_CheckExact(term)) return false;
    const size_t size = PyUnicode_GetLength(term);
    if (size > max_length) return false;
    Symbol* const symbols = batch.add_term(size);
    if (size > 0) PyUnicode_AsUCS4(term, reinterpret_cast<Py_UCS4*>(symbols), size, false);
    if (is_stable({symbols, size})) return true;
    const nb::object normal = normalize(nb::handle(term));
    if (normal.is(term) || normal.equal(nb::handle(term))) return true;
    batch.drop_terms(1);
    return false;
  }

  bool is_stable(WordView word) const {
    bool all = true;
    for (const auto symbol : word) all &= stable.contains(symbol);
    return all;
  }
};

// Holds back the cycle collector, which would otherwise run several times for each chunk.
struct CollectorPause {
  const bool was_enabled = PyGC_Disable();
  ~CollectorPause() {
    if (was_enabled) PyGC_Enable();
  }
};

// Makes instances of the Solution dataclass without running its __init__, which would take
// longer than the search does.
class SolutionMaker {
 public:
  explicit SolutionMaker(nb::type_object type) : type_(type) {
    for (size_t field = 0; field < slots_.size(); ++field) {
      slots_[field] = type.attr(kFields[field]);
      void* setter = PyType_GetSlot(Py_TYPE(slots_[field].ptr()), Py_tp_descr_set);
      if (!setter) throw nb::type_error("the solution type must have slots");
      setters_[field] = reinterpret_cast<descrsetfunc>(setter);
    }
  }

  // A list of the one solution.
  nb::object listed(WordView term, Cost cost, nb::handle given) {
    auto* type = reinterpret_cast<PyTypeObject*>(type_.ptr());
    nb::object solution = checked(PyType_GenericAlloc(type, 0));
    const nb::object text = to_text(term);
    const nb::handle values[] = {text, number(degree_of(cost)), number(size_of(cost)), given};
    for (size_t field = 0; field < slots_.size(); ++field)
      if (setters_[field](slots_[field].ptr(), solution.ptr(), values[field].ptr()) != 0)
        throw nb::python_error();
    // It is frozen and holds only text and numbers, so the cycle collector need not visit it.
    PyObject_GC_UnTrack(solution.ptr());
    nb::object list = checked(PyList_New(1));
    PyList_SetItem(list.ptr(), 0, solution.release().ptr());
    return list;
  }

 private:
  nb::handle number(size_t value) {
    while (numbers_.size() <= value) numbers_.push_back(nb::int_(numbers_.size()));
    return numbers_[value];
  }

  static constexpr std::array kFields{"term", "degree", "size", "_given"};
  nb::object type_;
  std::array<nb::object, kFields.size()> slots_;
  std::array<descrsetfunc, kFields.size()> setters_;
  std::vector<nb::object> numbers_;
};

struct BatchResult {
  nb::list solutions;
  // The places of the equations whose empty list is no answer.
  std::vector<size_t> not_plain;
  std::vector<size_t> out_of_budget;
};

// `given` has the terms of each equation, null where it is not in the batch.
BatchResult result_of(const Batch& batch, const std::vector<Batch::Outcome>& outcomes,
                      std::vector<nb::object>& given, SolutionMaker maker) {
  const CollectorPause pause;
  BatchResult result{checked<nb::list>(PyList_New(given.size())), {}, {}};
  auto next_outcome = outcomes.begin();
  const auto listed = [&](size_t place) -> nb::object {
    if (!given[place]) {
      result.not_plain.push_back(place);
      return nb::list();
    }
    const Batch::Outcome& outcome = *next_outcome++;
    if (outcome.status == Batch::Status::kOutOfBudget) result.out_of_budget.push_back(place);
    if (outcome.status != Batch::Status::kSolved) return nb::list();
    return maker.listed(batch.solution(outcome), outcome.cost, given[place]);
  };
  for (size_t place = 0; place < given.size(); ++place)
    PyList_SetItem(result.solutions.ptr(), place, listed(place).release().ptr());
  return result;
}

BatchResult best_of_each(nb::list equations, nb::type_object solution_type, nb::callable normalize,
                         const Word& stable_ranges, size_t max_length,
                         std::optional<int> max_degree, int64_t max_states,
                         const SolverSettings& settings) {
  const size_t longest = std::min<size_t>(max_length, kMaxTermLength);
  Batch batch(equations.size());
  const PlainTerms plain{normalize, SymbolSet(stable_ranges), longest, batch};
  std::vector<nb::object> given;
  given.reserve(equations.size());
  for (nb::handle equation : equations) given.push_back(plain.read(equation));
  std::vector<Batch::Outcome> outcomes;
  {
    nb::gil_scoped_release unlocked;
    outcomes = batch.solve(degree_bound(max_degree, kMaxDegree), max_states, settings);
  }
  return result_of(batch, outcomes, given, SolutionMaker(solution_type));
}

}  // namespace

void bind_batch(nb::module_& module) {
  nb::class_<BatchResult>(module, "BatchResult")
      .def_ro("solutions", &BatchResult::solutions)
      .def_ro("not_plain", &BatchResult::not_plain)
      .def_ro("out_of_budget", &BatchResult::out_of_budget);

  module.def("best_of_each", best_of_each, "equations"_a, nb::kw_only(), "solution_type"_a,
             "normalize"_a, "stable_ranges"_a, "max_length"_a, "max_degree"_a.none(),
             "max_states"_a, "settings"_a);
}

}  // namespace analogy
