#include "near/near_search.hpp"

#include "base/budget.hpp"
#include "base/vectors.hpp"

namespace analogy {
namespace {

using EditMove = EditMachine::Move;

// The beginning of some of the lexicon's words.
struct Beginning {
  State state;
  Symbol last;
  uint32_t parent;  // Its place among the beginnings that are one symbol shorter.
};

WIDE_IF_POSSIBLE void relax(const EditCost* sources, EditCost cost, EditCost* targets,
                            size_t count) {
  for (size_t at = 0; at < count; ++at)
    targets[at] = std::min<EditCost>(targets[at], sources[at] + cost);
}

// Makes one move that writes a symbol, for each of the symbols.
WIDE_IF_POSSIBLE void relax_writing(const EditCost* sources, EditMove move, const Symbol* symbols,
                                    const EditCost* is_vowel, EditCost* targets, size_t count) {
  const EditCost cost = move.cost, vowel_saving = move.cost - move.vowel_cost;
  for (size_t at = 0; at < count; ++at) {
    const EditCost edit = (symbols[at] != move.expected) * (cost - vowel_saving * is_vowel[at]);
    targets[at] = std::min<EditCost>(targets[at], sources[at] + edit);
  }
}

// The least cost of each state of the machine after each of some beginnings. A state's costs lie
// together, so that the compiler makes one move for many beginnings at once.
class Frontier {
 public:
  void reset(uint32_t states, size_t beginnings) {
    size_ = beginnings;
    costs_.assign(states * size_, EditMachine::kNever);
  }
  EditCost* of(uint32_t state) { return costs_.data() + state * size_; }

  void follow_silent_moves(const EditMachine& machine) {
    for (const EditMove& move : machine.silent())
      relax(of(move.source), move.cost, of(move.target), size_);
  }
  // For each beginning, the least cost that a word with it could have.
  std::vector<EditCost> estimates(const EditMachine& machine) {
    std::vector<EditCost> least(size_, EditMachine::kNever);
    for (uint32_t state = 0; state < machine.states(); ++state)
      relax(of(state), machine.cost_to_go(state), least.data(), size_);
    return least;
  }

 private:
  size_t size_ = 0;
  std::vector<EditCost> costs_;
};

class NearSearch {
 public:
  NearSearch(const EditMachine& machine, const Automaton& lexicon, Beam beam)
      : machine_(machine), lexicon_(lexicon), beam_(beam) {}

  std::vector<Word> run() {
    by_length_ = {{{lexicon_.start(), kNoSymbol, kAbsent}}};
    costs_.reset(machine_.states(), 1);
    *costs_.of(machine_.start()) = 0;
    for (int size = 0; !beginnings().empty(); ++size) {
      check_interrupt_at(size + 1, kLengthsPerInterruptCheck);
      costs_.follow_silent_moves(machine_);
      collect_words();
      if (size == EditMachine::kMaxWordLength) break;
      lengthen(most_promising());
    }
    std::sort(found_.begin(), found_.end());
    std::vector<Word> words;
    for (auto& [cost, word] : found_) {
      const bool is_close = cost <= found_.front().first + beam_.close_margin;
      if (cost <= bound_ && words.size() < beam_.words + (is_close ? beam_.more_words : 0))
        words.push_back(std::move(word));
    }
    return words;
  }

 private:
  static constexpr size_t kLengthsPerInterruptCheck = 32;

  const std::vector<Beginning>& beginnings() const { return by_length_.back(); }

  Word spelled(uint32_t at) const {
    Word text(by_length_.size() - 1, kNoSymbol);
    for (size_t size = text.size(); size > 0; at = by_length_[size--][at].parent)
      text[size - 1] = by_length_[size][at].last;
    return text;
  }

  void collect_words() {
    const EditCost* const costs = costs_.of(machine_.final());
    for (uint32_t at = 0; at < beginnings().size(); ++at)
      if (costs[at] <= bound_ && lexicon_.final(beginnings()[at].state)) {
        found_.emplace_back(costs[at], spelled(at));
        bound_ = std::min(bound_, costs[at] + beam_.margin);
      }
  }

  std::vector<uint32_t> most_promising() {
    const std::vector<EditCost> estimates = costs_.estimates(machine_);
    std::vector<uint32_t> kept;
    for (uint32_t at = 0; at < beginnings().size(); ++at)
      if (estimates[at] <= bound_ && lexicon_.arcs(beginnings()[at].state).size() > 0)
        kept.push_back(at);
    if (kept.size() > beam_.width) {
      std::nth_element(kept.begin(), kept.begin() + beam_.width, kept.end(), [&](auto a, auto b) {
        return std::pair(estimates[a], a) < std::pair(estimates[b], b);
      });
      kept.resize(beam_.width);
      std::sort(kept.begin(), kept.end());
    }
    return kept;
  }

  void lengthen(const std::vector<uint32_t>& kept) {
    std::vector<Beginning> longer;
    std::vector<Symbol> symbols;
    std::vector<uint32_t> parents;
    std::vector<EditCost> is_vowel;
    for (const uint32_t parent : kept)
      for (const Arc& arc : lexicon_.arcs(beginnings()[parent].state)) {
        longer.push_back({arc.target, arc.symbol, parent});
        symbols.push_back(arc.symbol);
        parents.push_back(parent);
        is_vowel.push_back(machine_.is_vowel(arc.symbol));
      }
    const size_t count = longer.size();
    std::swap(costs_, earlier_costs_);
    costs_.reset(machine_.states(), count);
    std::vector<EditCost> sources(count);
    uint32_t gathered = kAbsent;
    for (const EditMove& move : machine_.writing()) {
      if (move.source != gathered) {
        const EditCost* const earlier = earlier_costs_.of(gathered = move.source);
        for (size_t at = 0; at < count; ++at) sources[at] = earlier[parents[at]];
      }
      relax_writing(sources.data(), move, symbols.data(), is_vowel.data(), costs_.of(move.target),
                    count);
    }
    by_length_.push_back(std::move(longer));
  }

  const EditMachine& machine_;
  const Automaton& lexicon_;
  Beam beam_;
  int bound_ = EditMachine::kNever - 1;
  std::vector<std::vector<Beginning>> by_length_;
  Frontier costs_, earlier_costs_;
  std::vector<std::pair<EditCost, Word>> found_;
};

}  // namespace

std::vector<Word> nearest_words(const EditMachine& machine, const Automaton& lexicon, Beam beam) {
  return NearSearch(machine, lexicon, beam).run();
}

NearPath nearest_path(const EditMachine& machine, WordView t) {
  if (t.size() > EditMachine::kMaxWordLength)
    throw std::invalid_argument("a word is too long for the edit machine");
  struct Cell {
    int cost = INT32_MAX / 2;
    bool has_written = false;
    const EditMove* last = nullptr;
  };
  const uint32_t states = machine.states();
  std::vector<Cell> cells((t.size() + 1) * states);
  const auto reach = [](Cell& cell, Cell by) {
    if (by.cost < cell.cost) cell = by;
  };
  cells[machine.start()].cost = 0;
  for (size_t written = 0;; ++written) {
    Cell *const here = &cells[written * states], *const next = here + states;
    for (const EditMove& move : machine.silent())
      reach(here[move.target], {here[move.source].cost + move.cost, false, &move});
    if (written == t.size()) break;
    const bool is_vowel = machine.is_vowel(t[written]);
    for (const EditMove& move : machine.writing()) {
      const int cost = t[written] == move.expected ? 0 : is_vowel ? move.vowel_cost : move.cost;
      reach(next[move.target], {here[move.source].cost + cost, true, &move});
    }
  }

  const Cell* cell = &cells[t.size() * states + machine.final()];
  const std::vector<int> none(machine.factors());
  NearPath path{cell->cost, none, none, std::vector<int>(kSteps * kEdits)};
  while (const EditMove* const move = cell->last) {
    const Cell* const before = cell - cell->has_written * states - (move->target - move->source);
    const int factor = machine.factor_of(move->source);
    path.t_pieces[factor] += cell->has_written;
    path.z_pieces[factor] += machine.place_in_z(move->target) - machine.place_in_z(move->source);
    if (const int cost = cell->cost - before->cost) {
      ++path.edits[move->edit];
      path.step_costs[move->edit / kEdits] += cost;
    }
    cell = before;
  }
  return path;
}

}  // namespace analogy
