// Python's view of lexicon/.
#include "bindings/bindings.hpp"
#include "lexicon/derivation.hpp"
#include "lexicon/extension.hpp"
#include "lexicon/prefix_tree.hpp"
#include "lexicon/product_search.hpp"

namespace analogy {
namespace {

const Automaton& numbered(const Automaton& automaton) {
  if (!automaton.acyclic() || automaton.count(automaton.start()) >= kAbsent)
    throw std::invalid_argument("the lexicon has too many words to number");
  return automaton;
}

void bind_automata(nb::module_& module) {
  nb::class_<MachineBody>(module, "MachineBody")
      .def_prop_ro(
          "data",
          [](const MachineBody& self) { return nb::bytes(self.data.data(), self.data.size()); })
      .def_ro("states", &MachineBody::states)
      .def_ro("start", &MachineBody::start);

  nb::class_<Automaton>(module, "Automaton")
      .def(
          "__init__",
          [](Automaton* self, nb::bytes data, uint32_t states, State start) {
            new (self) Automaton({data.c_str(), data.size()}, states, start);
          },
          "data"_a, "states"_a, "start"_a)
      .def(
          "accepts", [](const Automaton& self, const Word& word) { return self.accepts(word); },
          "word"_a)
      .def(
          "number_of",
          [](const Automaton& self, const Word& word) {
            const uint32_t number = numbered(self).number_of(word);
            return number == kAbsent ? std::nullopt : std::optional(number);
          },
          "word"_a)
      .def(
          "word_of",
          [](const Automaton& self, uint32_t number) {
            if (number >= numbered(self).count(self.start())) throw nb::index_error();
            return self.word_of(number);
          },
          "number"_a)
      .def_prop_ro("acyclic", &Automaton::acyclic)
      .def_prop_ro("words", [](const Automaton& self) { return self.count(self.start()); })
      .def_prop_ro("symbols", &Automaton::symbols)
      .def_prop_ro("longest", &Automaton::longest);

  nb::class_<WordIndex>(module, "WordIndex")
      .def(nb::init<const Automaton&>(), "automaton"_a, nb::keep_alive<1, 2>())
      .def("__len__", &WordIndex::size)
      .def(
          "word",
          [](const WordIndex& self, WordId number) {
            if (number >= self.size()) throw nb::index_error();
            return to_text(self.word(number));
          },
          "number"_a)
      .def(
          "beginning",
          [](const WordIndex& self, const Word& prefix) {
            const Range range = self.beginning(prefix);
            return nb::make_tuple(range.first, range.last);
          },
          "prefix"_a)
      .def(
          "find",
          [](const WordIndex& self, const Word& word) {
            const WordId number = self.find(word);
            return number == kAbsent ? std::nullopt : std::optional(number);
          },
          "word"_a);

  module.def("prefix_tree", prefix_tree, "words"_a, Unlocked());

  module.def(
      "compose_extension",
      [](const Automaton& lexicon, const Automaton& pattern, std::optional<int> max_degree,
         bool weighted, int64_t max_states) {
        const int bound = degree_bound(max_degree, kAnyDegree);
        return compose_extension(lexicon, pattern, bound, weighted, max_states);
      },
      "lexicon"_a, "pattern"_a, nb::kw_only(), "max_degree"_a.none(), "weighted"_a, "max_states"_a,
      Unlocked());
}

void bind_derivation(nb::module_& module) {
  nb::class_<DerivationSettings>(module, "DerivationSettings")
      .def(nb::init<std::vector<uint32_t>, int>(), nb::kw_only(), "scan_widths"_a,
           "probe_degree"_a);

  nb::class_<Witness>(module, "Witness")
      .def_ro("x", &Witness::x)
      .def_ro("y", &Witness::y)
      .def_ro("z", &Witness::z)
      .def_ro("degree", &Witness::degree);

  module.def(
      "derive",
      [](const Automaton& lexicon, const WordIndex* index, const Word& word,
         std::optional<int> max_degree, size_t wanted, bool leave_out, int64_t max_states,
         const DerivationSettings& settings) {
        const int bound = degree_bound(max_degree, kAnyDegree);
        return derive(lexicon, index, word, bound, wanted, leave_out, max_states, settings);
      },
      "lexicon"_a, "index"_a.none(), "word"_a, nb::kw_only(), "max_degree"_a.none(), "wanted"_a,
      "leave_out"_a, "max_states"_a, "settings"_a, Unlocked());

  module.def(
      "underived",
      [](const WordIndex& index, nb::bytes fold_of, Fold fold, int max_degree, int64_t max_states,
         const DerivationSettings& settings) {
        std::vector<Fold> folds(fold_of.size() / sizeof(Fold));
        std::copy_n(fold_of.c_str(), folds.size() * sizeof(Fold),
                    reinterpret_cast<char*>(folds.data()));
        nb::gil_scoped_release unlocked;
        return underived(index, folds, fold, max_degree, max_states, settings);
      },
      "index"_a, nb::kw_only(), "fold_of"_a, "fold"_a, "max_degree"_a, "max_states"_a,
      "settings"_a);
}

}  // namespace

void bind_lexicon(nb::module_& module) {
  bind_automata(module);
  bind_derivation(module);
}

}  // namespace analogy
