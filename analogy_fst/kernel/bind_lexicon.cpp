// Python's view of lexicons.
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bind.hpp"
#include "clusters.hpp"
#include "derivation.hpp"
#include "equation.hpp"
#include "extension.hpp"
#include "proposer.hpp"
#include "swaps.hpp"

namespace analogy {
namespace {

int degree_bound(std::optional<int> max_degree) {
  return std::clamp(max_degree.value_or(kAnyDegree), 0, kAnyDegree);
}

template <class Work>
nb::tuple body_of(Work work) {
  BodyWriter writer;
  {
    nb::gil_scoped_release unlocked;
    writer = work();
  }
  return nb::make_tuple(nb::bytes(writer.body.data(), writer.body.size()), writer.states);
}

std::vector<Witnesses::Witness> derive(const Automaton& lexicon, const WordIndex* index, Word t,
                                       std::optional<int> max_degree, size_t wanted, bool leave_out,
                                       int64_t max_states) {
  if (length(t) > kLongestTerm) throw std::invalid_argument("the word is too long for the kernel");
  const int bound = degree_bound(max_degree);
  Budget budget(max_states);
  Witnesses witnesses(wanted);
  if (const int degree = !t.empty(); !leave_out && degree <= bound && lexicon.accepts(t))
    witnesses.add(t, t, t, degree);
  if (index && !witnesses.full()) {
    const WordId banned = leave_out ? index->find(t) : kAbsent;
    find_swaps(*index, t, bound, [&](WordId id) { return id != banned; }, witnesses, budget);
  }
  find_derivations(lexicon, t, index ? 3 : 1, bound, leave_out, witnesses, budget);
  return std::move(witnesses.found);
}

std::vector<WordId> underived(const WordIndex& index, nb::bytes folds, int fold, int max_degree,
                              int64_t max_states) {
  if (folds.size() != index.size() * sizeof(uint16_t))
    throw std::invalid_argument("each word needs a fold");
  std::vector<uint16_t> fold_of(index.size());
  std::copy_n(folds.c_str(), folds.size(), reinterpret_cast<char*>(fold_of.data()));
  nb::gil_scoped_release unlocked;
  std::vector<WordId> failed;
  for (WordId id = 0; id < index.size(); ++id) {
    if (fold_of[id] != fold) continue;
    Budget budget(max_states);
    Witnesses witnesses(1);
    const auto usable = [&](WordId other) { return fold_of[other] != fold; };
    find_swaps(index, index.word(id), max_degree, usable, witnesses, budget);
    if (!witnesses.full()) failed.push_back(id);
  }
  return failed;
}

nb::list clusters(const WordIndex& index, int max_degree, int min_stem, uint32_t min_size,
                  std::optional<WordId> focus, int64_t max_pairs) {
  if (min_stem < 1 || min_size < 2)
    throw std::invalid_argument("the stem or the size is too small");
  std::vector<Cluster> found;
  {
    nb::gil_scoped_release unlocked;
    Budget budget(max_pairs);
    found = find_clusters(index, {max_degree, min_stem, min_size, focus.value_or(kAbsent)}, budget);
  }
  nb::list result;
  for (Cluster& cluster : found) {
    const auto [from, to] = std::pair(cluster.from, cluster.to);
    const nb::bytes pairs(cluster.pairs.data(), cluster.pairs.size() * sizeof cluster.pairs[0]);
    result.append(nb::make_tuple(cluster.kind == Shape::kMiddle, to_text(from.before),
                                 to_text(from.after), to_text(to.before), to_text(to.after),
                                 pairs));
    cluster.pairs = decltype(cluster.pairs)();
  }
  return result;
}

void bind_proposer(nb::module_& module) {
  using nb::arg;
  nb::class_<Proposer>(module, "Proposer")
      .def(
          "__init__",
          [](Proposer* self, const WordIndex& index, std::vector<std::pair<int, int>> shapes,
             uint32_t rarest_affix, uint32_t busiest_stem, uint32_t fewest_hits, double least_share,
             uint32_t candidates, float caution, float rate) {
            ProposerOptions options{{},          rarest_affix, busiest_stem, fewest_hits,
                                    least_share, candidates,   caution,      rate};
            for (const auto& [kind, longest] : shapes)
              options.shapes.push_back({static_cast<Shape::Kind>(kind & 3), longest});
            if (shapes.size() > 4) throw std::invalid_argument("there are four shapes");
            nb::gil_scoped_release unlocked;
            new (self) Proposer(index, options);
          },
          arg("index"), arg("shapes"), arg("rarest_affix"), arg("busiest_stem"), arg("fewest_hits"),
          arg("least_share"), arg("candidates"), arg("caution"), arg("rate"),
          nb::keep_alive<1, 2>())
      .def("__len__", &Proposer::size)
      .def("candidate", &Proposer::candidate)
      .def("score", [](const Proposer& self, Word word) { return self.score(word); })
      .def("made_from", [](const Proposer& self, Word word) { return self.made_from(word); })
      .def(
          "witness",
          [](Proposer& self, Word word, std::optional<Word> source) {
            const auto found = self.witness(word, source);
            using Triple = std::tuple<Word, Word, Word>;
            return found ? std::optional(Triple((*found)[0], (*found)[1], (*found)[2]))
                         : std::nullopt;
          },
          arg(), arg().none());
}

}  // namespace

void bind_lexicon(nb::module_& module) {
  using nb::arg;
  nb::class_<Automaton>(module, "Automaton")
      .def("__init__",
           [](Automaton* self, nb::bytes body, uint32_t states, State start) {
             new (self) Automaton({body.c_str(), body.size()}, states, start);
           })
      .def("accepts", [](const Automaton& self, Word word) { return self.accepts(word); })
      .def_prop_ro("acyclic", &Automaton::acyclic)
      .def_prop_ro("words", [](const Automaton& self) { return self.count(self.start()); })
      .def_prop_ro("symbols", &Automaton::symbols)
      .def_prop_ro("longest", &Automaton::longest);

  nb::class_<WordIndex>(module, "WordIndex")
      .def(nb::init<const Automaton&>(), nb::keep_alive<1, 2>())
      .def("__len__", &WordIndex::size)
      .def("word",
           [](const WordIndex& self, WordId id) {
             if (id >= self.size()) throw nb::index_error();
             return to_text(self.word(id));
           })
      .def("find",
           [](const WordIndex& self, Word word) {
             const WordId id = self.find(word);
             return id == kAbsent ? std::nullopt : std::optional(id);
           })
      .def("underived", underived)
      .def("clusters", clusters, arg(), arg(), arg(), arg().none(), arg());

  module.def("prefix_tree", [](std::vector<Word> words) {
    for (const Word& word : words)
      if (length(word) > kLongestTerm) throw std::invalid_argument("a word is too long");
    return body_of([&] { return prefix_tree(words); });
  });
  module.def("derive", derive, arg(), arg().none(), arg(), arg().none(), arg(), arg(), arg(),
             Unlocked());
  module.def(
      "compose_extension",
      [](const Automaton& lexicon, const Automaton& pattern, std::optional<int> max_degree,
         bool weighted, int64_t max_states) {
        Budget budget(max_states);
        return body_of([&] {
          return compose_extension(lexicon, pattern, degree_bound(max_degree), weighted, budget);
        });
      },
      arg(), arg(), arg().none(), arg(), arg());
  bind_proposer(module);
}

}  // namespace analogy
