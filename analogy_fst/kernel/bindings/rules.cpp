// Python's view of rules and of the evidence for new words: columns of counts, as NumPy arrays.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include "bindings/columns.hpp"
#include "lexicon/overlaps.hpp"
#include "morphology/rule_composition.hpp"
#include "morphology/rule_evidence.hpp"

namespace analogy {
namespace {

struct RuleFrames {
  std::vector<uint32_t> first, second, second_stems;
};

// What stands before and after a stem, as in Frame.
using Sides = std::pair<Word, Word>;

void bind_columns(nb::module_& module) {
  ColumnsBinder<RuleFrames>(module, "RuleFrames")
      .column("first", &RuleFrames::first)
      .column("second", &RuleFrames::second)
      .column("second_stems", &RuleFrames::second_stems);
  ColumnsBinder<RuleSums>(module, "RuleSums")
      .column("sources", &RuleSums::sources)
      .column("results", &RuleSums::results)
      .column("tried", &RuleSums::tried);
  ColumnsBinder<ContextRows>(module, "ContextRows")
      .column("rule", &ContextRows::rule)
      .column("context", &ContextRows::context)
      .column("hits", &ContextRows::hits)
      .column("trials", &ContextRows::trials)
      .column("wider_row", &ContextRows::wider_row)
      .column("context_length", &ContextRows::context_length);
  ColumnsBinder<Supports>(module, "SupportRows")
      .column("word", &Supports::word)
      .column("rule", &Supports::rule)
      .column("source", &Supports::source)
      .column("stem_affixes", &Supports::stem_affixes)
      .column("same_signature", &Supports::same_signature)
      .column("completed_signature", &Supports::completed_signature)
      .column("context_hits", &Supports::context_hits)
      .column("context_trials", &Supports::context_trials);
  ColumnsBinder<AttestedPairs>(module, "AttestedPairs")
      .column("source", &AttestedPairs::source)
      .column("result", &AttestedPairs::result);
  ColumnsBinder<MadeWords>(module, "MadeWords")
      .column("weight", &MadeWords::weight)
      .bound.def_ro("words", &MadeWords::words);
  ColumnsBinder<Overlaps>(module, "Overlaps")
      .column("shared_beginning", &Overlaps::shared_beginning)
      .column("shared_ending", &Overlaps::shared_ending)
      .column("words_beginning", &Overlaps::words_beginning)
      .column("words_ending", &Overlaps::words_ending);
  ColumnsBinder<Compounds>(module, "Compounds")
      .column("word", &Compounds::word)
      .column("left", &Compounds::left)
      .column("right", &Compounds::right);
  ColumnsBinder<Neighbours>(module, "Neighbours")
      .column("word", &Neighbours::word)
      .column("neighbour", &Neighbours::neighbour)
      .column("is_transposed", &Neighbours::is_transposed)
      .column("symbols_after", &Neighbours::symbols_after);
}

RuleFrames rule_frames(const RuleCounts& counts) {
  RuleFrames columns;
  for (const Rule& rule : counts.rules()) {
    columns.first.push_back(rule.from);
    columns.second.push_back(rule.to);
    columns.second_stems.push_back(static_cast<uint32_t>(counts.matrix().stems_of(rule.to).size()));
  }
  return columns;
}

Sides frame_sides(const RuleCounts& counts, FrameId frame) {
  if (frame >= counts.matrix().frames()) throw nb::index_error();
  const auto [before, after] = counts.matrix().frame(frame);
  return {Word(before), Word(after)};
}

Word context_text(const RuleCounts& counts, uint32_t context) {
  if (context >= counts.contexts().size()) throw nb::index_error();
  return counts.contexts().text(context);
}

MadeWords composed(const RuleCounts& counts, Column<uint32_t> rule, Column<uint32_t> context,
                   Column<float> weight, float max_weight, const Automaton& sources,
                   const Automaton& pattern, const Automaton& lexicon) {
  const WeightedRules rules{span_of(rule), span_of(context), span_of(weight)};
  nb::gil_scoped_release unlocked;
  return compose_rules(counts, rules, max_weight, sources, pattern, lexicon);
}

}  // namespace

void bind_rules(nb::module_& module) {
  bind_columns(module);
  module.attr("MAX_CONTEXT") = kMaxContext;

  nb::class_<RuleCounts>(module, "RuleCounts")
      .def(nb::init<const WordIndex&, const FrameShape&, uint32_t, double>(), "index"_a, "shape"_a,
           nb::kw_only(), "min_hits"_a, "min_share"_a, nb::keep_alive<1, 2>(), Unlocked())
      .def("rule_frames", rule_frames)
      .def("frame", frame_sides, "frame"_a)
      .def("context", context_text, "context"_a)
      .def("context_rows", &RuleCounts::context_rows, nb::kw_only(), "min_hits"_a, Unlocked())
      .def("supports", &RuleCounts::supports, "words"_a, Unlocked())
      .def("pairs", &RuleCounts::pairs, "rule"_a)
      .def(
          "sums",
          [](const RuleCounts& self, Column<float> values) { return self.sums(span_of(values)); },
          "values"_a);

  module.def(
      "rule_evidence",
      [](const WordIndex& index, const Word& stem, const Sides& source, const Sides& result,
         bool looks_at_start, int longest_context, uint32_t sample) {
        std::vector<std::tuple<double, double, double>> rows;
        for (const auto& [trials, results, hits] :
             rule_evidence(index, stem, {source.first, source.second},
                           {result.first, result.second}, looks_at_start, longest_context, sample))
          rows.emplace_back(trials, results, hits);
        return rows;
      },
      "index"_a, "stem"_a, "source"_a, "result"_a, nb::kw_only(), "looks_at_start"_a,
      "longest_context"_a, "sample"_a, Unlocked());
  module.def("compose_rules", composed, "counts"_a, nb::kw_only(), "rule"_a, "context"_a,
             "weight"_a, "max_weight"_a, "sources"_a, "pattern"_a, "lexicon"_a);
  module.def("find_overlaps", find_overlaps, "index"_a, "words"_a, Unlocked());
  module.def("find_neighbours", find_neighbours, "lexicon"_a, "index"_a, "words"_a, Unlocked());
  module.def("words_spelled_from", words_spelled_from, "lexicon"_a, "choices"_a);
  module.def("neighbours_of", neighbours_of, "lexicon"_a, "word"_a);
  module.def("find_compounds", find_compounds, "index"_a, "words"_a, nb::kw_only(),
             "shortest_part"_a, Unlocked());
}

}  // namespace analogy
