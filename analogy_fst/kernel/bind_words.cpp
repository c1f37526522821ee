// Python's view of the word solver.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <array>
#include <mutex>

#include "bind.hpp"
#include "ranker.hpp"
#include "scores.hpp"
#include "shortcut.hpp"

namespace analogy {
namespace {

using Scored = std::tuple<Word, int, int>;

Equation equation_of(WordView x, WordView y, WordView z) {
  if (std::max({x.size(), y.size(), z.size()}) > kLongestTerm)
    throw std::invalid_argument("a term is too long for the kernel");
  return {x, {y, z}};
}

int usable_degree(std::optional<int> max_degree) {
  return std::clamp(max_degree.value_or(2 * kLongestTerm), 0, 2 * kLongestTerm);
}

Scored scored(const Answer& answer) {
  return {answer.term, degree_of(answer.cost), size_of(answer.cost)};
}

// A Ranker that owns its words.
class Solutions {
 public:
  Solutions(const Word& x, const Word& y, const Word& z, std::optional<int> max_degree,
            int64_t max_states)
      : terms_{x, y, z},
        ranker_(equation_of(terms_[0], terms_[1], terms_[2]), usable_degree(max_degree),
                max_states) {}

  std::optional<Scored> next() {
    const std::lock_guard lock(mutex_);
    if (broken_) throw OutOfBudget();
    broken_ = true;
    const std::optional<Answer> answer = ranker_.next();
    broken_ = false;
    return answer ? std::optional(scored(*answer)) : std::nullopt;
  }

 private:
  std::array<Word, 3> terms_;
  Ranker ranker_;
  std::mutex mutex_;
  bool broken_ = false;
};

// One equation of a batch. Its words are slices of one shared buffer.
struct Row {
  nb::object terms;  // A tuple of three normalised strings; null if left to the caller.
  size_t start[4];
  size_t answer = 0;
  Cost cost = kNever;
};

bool is_within(PyObject* text, WordView ranges) {
  if (ranges.size() >= 2 && ranges[0] == 0 && PyUnicode_MAX_CHAR_VALUE(text) <= ranges[1])
    return true;
  for (Py_ssize_t at = 0; at < PyUnicode_GET_LENGTH(text); ++at) {
    const Symbol symbol = PyUnicode_READ_CHAR(text, at);
    size_t range = 0;
    while (range + 1 < ranges.size() && ranges[range + 1] < symbol) range += 2;
    if (range + 1 >= ranges.size() || symbol < ranges[range]) return false;
  }
  return true;
}

// The row as a tuple of three normalised strings, or null if it is anything else.
nb::object plain_terms(nb::handle row, nb::handle normalize, WordView stable_ranges) {
  if (!(PyTuple_CheckExact(row.ptr()) || PyList_CheckExact(row.ptr())) ||
      PySequence_Fast_GET_SIZE(row.ptr()) != 3)
    return {};
  nb::object terms = checked(PySequence_Tuple(row.ptr()));
  for (int place = 0; place < 3; ++place) {
    PyObject* term = PyTuple_GET_ITEM(terms.ptr(), place);
    if (!PyUnicode_CheckExact(term)) return {};
    PyUnicode_GetLength(term);  // Makes a legacy string ready.
    if (is_within(term, stable_ranges)) continue;
    const nb::object normal = normalize(nb::handle(term));
    if (!normal.is(term) && !normal.equal(nb::handle(term))) return {};
  }
  return terms;
}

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
    for (size_t field = 0; field < slots_.size(); ++field)
      slots_[field] = type.attr(kFields[field]);
  }

  nb::object operator()(WordView term, Cost cost, nb::object terms) const {
    auto* type = reinterpret_cast<PyTypeObject*>(type_.ptr());
    nb::object solution = checked(type->tp_alloc(type, 0));
    const nb::object values[] = {to_text(term), nb::int_(degree_of(cost)), nb::int_(size_of(cost)),
                                 std::move(terms)};
    for (size_t field = 0; field < slots_.size(); ++field) {
      PyObject* slot = slots_[field].ptr();
      const descrsetfunc set = Py_TYPE(slot)->tp_descr_set;
      if (!set) throw nb::type_error("the solution type must have slots");
      if (set(slot, solution.ptr(), values[field].ptr()) != 0) throw nb::python_error();
    }
    // It is frozen and holds only text and numbers, so the cycle collector need not visit it.
    PyObject_GC_UnTrack(solution.ptr());
    return solution;
  }

 private:
  static constexpr const char* kFields[] = {"term", "degree", "size", "_given"};
  nb::object type_;
  std::array<nb::object, 4> slots_;
};

nb::tuple best_of_each(nb::list equations, nb::type_object solution_type, nb::callable normalize,
                       Word stable_ranges, size_t max_length, std::optional<int> max_degree,
                       int64_t max_states) {
  max_length = std::min<size_t>(max_length, kLongestTerm);
  std::vector<Row> rows;
  rows.reserve(equations.size());
  std::vector<Symbol> text;
  text.reserve(32 * equations.size());
  Word answers;
  for (nb::handle equation : equations) {
    Row& row = rows.emplace_back();
    row.terms = plain_terms(equation, normalize, stable_ranges);
    row.start[0] = text.size();
    for (int place = 0; place < 3 && row.terms; ++place) {
      PyObject* term = PyTuple_GET_ITEM(row.terms.ptr(), place);
      if (static_cast<size_t>(PyUnicode_GET_LENGTH(term)) > max_length) {
        row.terms.reset();
      } else {
        append_text(term, text);
        row.start[place + 1] = text.size();
      }
    }
  }

  std::vector<bool> solved(rows.size());
  {
    nb::gil_scoped_release unlocked;
    Shortcut shortcut;
    for (size_t at = 0; at < rows.size(); ++at) {
      Row& row = rows[at];
      if (!row.terms) continue;
      const auto word = [&](int place) {
        return WordView(text.data() + row.start[place], row.start[place + 1] - row.start[place]);
      };
      try {
        const Answer& best =
            shortcut.best({word(0), {word(1), word(2)}}, usable_degree(max_degree), max_states);
        row.cost = best.cost;
        row.answer = answers.size();
        answers += best.term;
        solved[at] = true;
      } catch (const OutOfBudget&) {
        continue;
      }
    }
  }

  const SolutionMaker make_solution(solution_type);
  const CollectorPause pause;
  nb::list results;
  bool complete = true;
  for (size_t at = 0; at < rows.size(); ++at) {
    Row& row = rows[at];
    if (!solved[at]) {
      complete = false;
      results.append(nb::handle(row.terms ? Py_False : Py_None));
      continue;
    }
    nb::object found = checked(PyList_New(row.cost != kNever));
    if (row.cost != kNever) {
      const size_t size = row.start[3] + row.start[0] - 2 * row.start[1];
      const WordView term = WordView(answers).substr(row.answer, size);
      PyList_SET_ITEM(found.ptr(), 0, make_solution(term, row.cost, row.terms).release().ptr());
    }
    results.append(found);
  }
  return nb::make_tuple(results, complete);
}

}  // namespace

void bind_words(nb::module_& module) {
  using nb::arg;
  nb::class_<Solutions>(module, "Solutions")
      .def(nb::init<const Word&, const Word&, const Word&, std::optional<int>, int64_t>(), arg(),
           arg(), arg(), arg().none(), arg())
      .def("next", &Solutions::next, Unlocked());

  module.def(
      "best",
      [](Word x, Word y, Word z, std::optional<int> max_degree, int64_t max_states) {
        Shortcut shortcut;
        const Answer& best =
            shortcut.best(equation_of(x, y, z), usable_degree(max_degree), max_states);
        return best.cost == kNever ? std::nullopt : std::optional(scored(best));
      },
      arg(), arg(), arg(), arg().none(), arg(), Unlocked());

  module.def("best_of_each", best_of_each, arg(), arg(), arg(), arg(), arg(), arg().none(), arg());

  module.def(
      "factorise",
      [](Word x, Word y, Word z, Word t, std::optional<int> max_degree, int64_t max_states) {
        const auto found =
            factorise(equation_of(x, y, z), t, usable_degree(max_degree), max_states);
        return found ? std::optional(
                           std::tuple(degree_of(found->cost), size_of(found->cost), found->factors))
                     : std::nullopt;
      },
      arg(), arg(), arg(), arg(), arg().none(), arg(), Unlocked());

  module.def(
      "more_solutions_than",
      [](Word x, Word y, Word z, uint64_t count, int64_t max_states) {
        return more_solutions_than(equation_of(x, y, z), count, max_states);
      },
      Unlocked());

  module.def(
      "solvable",
      [](Word x, Word y, Word z, int64_t max_states) {
        Budget budget(max_states);
        return solvable(equation_of(x, y, z), budget);
      },
      Unlocked());

  module.def(
      "least_size",
      [](Word x, Word y, Word z, Word t, int64_t max_states) {
        return least_size(equation_of(x, y, z), t, max_states);
      },
      Unlocked());

  module.def(
      "least_empty_run",
      [](Word x, Word y, Word z, Word t, int64_t max_states) {
        return least_empty_run(equation_of(x, y, z), t, max_states);
      },
      Unlocked());
}

}  // namespace analogy
