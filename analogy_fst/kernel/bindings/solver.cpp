// Python's view of solver/, for one equation at a time.
#include <nanobind/stl/pair.h>

#include "bindings/bindings.hpp"
#include "solver/branch_and_bound.hpp"
#include "solver/counting.hpp"
#include "solver/n_best.hpp"
#include "solver/scores.hpp"

namespace analogy {
namespace {

Equation equation_of(WordView x, WordView y, WordView z) {
  for (const WordView term : {x, y, z}) require_storable(term);
  return {x, {y, z}};
}

void bind_solver_types(nb::module_& module) {
  nb::class_<SolverSettings>(module, "SolverSettings")
      .def(nb::init<int, int, int, int, int>(), nb::kw_only(), "most_steps"_a, "deepest_degree"_a,
           "unguided_degree"_a, "states_per_solution"_a, "least_growth"_a);

  nb::class_<Answer>(module, "Answer")
      .def_ro("word", &Answer::word)
      .def_prop_ro("degree", [](const Answer& self) { return degree_of(self.cost); })
      .def_prop_ro("size", [](const Answer& self) { return size_of(self.cost); });

  nb::class_<Factor>(module, "Factor")
      .def_ro("crossed", &Factor::crossed)
      .def_ro("cancelled", &Factor::cancelled)
      .def_ro("copied", &Factor::copied);

  nb::class_<Factorisation>(module, "Factorisation")
      .def_prop_ro("degree", [](const Factorisation& self) { return degree_of(self.cost); })
      .def_prop_ro("size", [](const Factorisation& self) { return size_of(self.cost); })
      .def_ro("factors", &Factorisation::factors, nb::rv_policy::copy);
}

void bind_searches(nb::module_& module) {
  nb::class_<Solutions>(module, "Solutions")
      .def(
          "__init__",
          [](Solutions* self, const Word& x, const Word& y, const Word& z,
             std::optional<int> max_degree, int64_t max_states, const SolverSettings& settings) {
            const int bound = degree_bound(max_degree, kMaxDegree);
            new (self) Solutions(equation_of(x, y, z), bound, max_states, settings);
          },
          "x"_a, "y"_a, "z"_a, "max_degree"_a.none(), "max_states"_a, "settings"_a)
      .def("next", &Solutions::next, Unlocked());

  module.def(
      "best",
      [](const Word& x, const Word& y, const Word& z, std::optional<int> max_degree,
         int64_t max_states, const SolverSettings& settings) -> std::optional<Answer> {
        BranchAndBound search(settings);
        const int bound = degree_bound(max_degree, kMaxDegree);
        const Answer& best = search.best(equation_of(x, y, z), bound, max_states);
        if (best.cost == kNever) return std::nullopt;
        return best;
      },
      "x"_a, "y"_a, "z"_a, "max_degree"_a.none(), "max_states"_a, "settings"_a, Unlocked());

  module.def(
      "best_words",
      [](const std::vector<std::pair<Word, Word>>& pairs, const Word& z, int max_degree,
         int64_t max_states, const SolverSettings& settings) {
        BranchAndBound search(settings);
        std::vector<std::optional<Word>> found(pairs.size());
        for (size_t at = 0; at < pairs.size(); ++at) try {
            const Equation equation = equation_of(pairs[at].first, pairs[at].second, z);
            const Answer& best = search.best(equation, max_degree, max_states);
            if (best.cost != kNever) found[at] = best.word;
          } catch (const OutOfBudget&) {
          }
        return found;
      },
      "pairs"_a, "z"_a, "max_degree"_a, "max_states"_a, "settings"_a, Unlocked());

  module.def(
      "more_solutions_than",
      [](const Word& x, const Word& y, const Word& z, uint64_t count, int64_t max_states) {
        return more_solutions_than(equation_of(x, y, z), count, max_states);
      },
      "x"_a, "y"_a, "z"_a, "count"_a, "max_states"_a, Unlocked());

  module.def(
      "solvable",
      [](const Word& x, const Word& y, const Word& z, int64_t max_states) {
        Budget budget(max_states);
        return solvable(equation_of(x, y, z), budget);
      },
      "x"_a, "y"_a, "z"_a, "max_states"_a, Unlocked());
}

void bind_scores(nb::module_& module) {
  module.def(
      "factorise",
      [](const Word& x, const Word& y, const Word& z, const Word& t, std::optional<int> max_degree,
         int64_t max_states) {
        const int bound = degree_bound(max_degree, kMaxDegree);
        return factorise(equation_of(x, y, z), t, bound, max_states);
      },
      "x"_a, "y"_a, "z"_a, "t"_a, "max_degree"_a.none(), "max_states"_a, Unlocked());

  module.def(
      "least_size",
      [](const Word& x, const Word& y, const Word& z, const Word& t, int64_t max_states) {
        return least_size(equation_of(x, y, z), t, max_states);
      },
      "x"_a, "y"_a, "z"_a, "t"_a, "max_states"_a, Unlocked());

  module.def(
      "least_empty_run",
      [](const Word& x, const Word& y, const Word& z, const Word& t, int64_t max_states) {
        return least_empty_run(equation_of(x, y, z), t, max_states);
      },
      "x"_a, "y"_a, "z"_a, "t"_a, "max_states"_a, Unlocked());
}

}  // namespace

void bind_solver(nb::module_& module) {
  bind_solver_types(module);
  bind_searches(module);
  bind_scores(module);
}

}  // namespace analogy
