#include "paradigms/alternations.hpp"

#include <cmath>

#include "base/budget.hpp"

namespace analogy {
namespace {

// -log of each symbol's share of all the words' symbols.
class SymbolCosts {
 public:
  explicit SymbolCosts(const WordIndex& index) {
    double total = 0;
    std::vector<double> counts;
    for (WordId id = 0; id < index.size(); ++id)
      for (const Symbol symbol : index.word(id)) {
        const auto [number, is_new] = symbols_.insert(symbol);
        if (is_new) counts.push_back(0);
        ++counts[number];
        ++total;
      }
    for (const double count : counts) costs_.push_back(float(std::log(total / count)));
  }

  float operator()(Symbol symbol) const { return costs_[symbols_.find(symbol)]; }

 private:
  KeyIndex symbols_;
  std::vector<float> costs_;
};

// Words are a sparse matrix of stems by frames, and the supports are its product with its own
// transpose. That is made a row at a time, by Gustavson's algorithm.
class AlternationFinder {
 public:
  AlternationFinder(const WordIndex& index, const FrameShape& shape,
                    const AlternationSettings& settings)
      : index_(index), shape_(shape), settings_(settings), reader_(shape), costs_(index) {
    count_frames();
    group_words();
    tallies_.resize(edges_.size());
  }

  Alternations find() {
    for (uint32_t frame = 0; frame < edges_.size(); ++frame) {
      tally_partners(frame);
      if (add_alternations(frame)) add_pairs(frame);
      for (const uint32_t partner : partners_) tallies_[partner] = {};
    }
    return std::move(found_);
  }

 private:
  struct Form {
    uint32_t id;  // A frame in a stem's list; a stem in a frame's list.
    WordId word;
  };
  struct Tally {
    uint32_t stems = 0, alternation = kAbsent;
    float support = 0;
  };

  template <class Visit>
  void each_reading(Visit visit) {
    for (WordId id = 0; id < index_.size(); ++id) {
      check_interrupt_at(id);
      reader_.each_reading(index_.word(id), [&](const Reading& reading) { visit(id, reading); });
    }
  }

  // Numbers the frames that enough words have.
  void count_frames() {
    KeyIndex seen;
    std::vector<uint32_t> counts;
    each_reading([&](WordId, const Reading& reading) {
      const auto [number, is_new] = seen.insert(reading.frame);
      if (is_new) counts.push_back(0);
      if (++counts[number] != settings_.fewest_stems) return;
      frames_.insert(reading.frame);
      edges_.push_back(reading.edges);
    });
    for (uint32_t frame = 0; frame < frames_.size(); ++frame)
      words_with_.push_back(counts[seen.find(frames_.key(frame))]);
  }

  void group_words() {
    struct Use {
      uint32_t frame;
      Form stem;
    };
    KeyIndex stems;
    std::vector<Use> uses;
    std::vector<uint32_t> sizes;  // By stem.
    each_reading([&](WordId id, const Reading& reading) {
      const uint32_t frame = frames_.find(reading.frame);
      if (frame == kAbsent) return;
      const auto [stem, is_new] = stems.insert(reading.stem);
      if (is_new) {
        sizes.push_back(0);
        information_.push_back(information_of(index_.word(id), reading.cut));
      }
      ++sizes[stem];
      uses.push_back({frame, {stem, id}});
    });
    by_frame_ = Groups<Form>(edges_.size(), [&](auto put) {
      for (const Use& use : uses)
        if (const uint32_t size = sizes[use.stem.id]; size > 1 && size <= settings_.busiest_stem)
          put(use.frame, use.stem);
    });
    by_stem_ = Groups<Form>(sizes.size(), [&](auto put) {
      for (uint32_t frame = 0; frame < edges_.size(); ++frame)
        for (const Form& stem : by_frame_[frame]) put(stem.id, Form{frame, stem.word});
    });
  }

  float information_of(WordView word, Cut cut) const {
    float sum = 0;
    for (int at = 0; at < length(word); ++at) {
      const bool is_inside = at >= cut.begin && at < cut.end;
      if (shape_.kind == FrameKind::kPattern && reader_.is_vowel(word[at])) continue;
      if (is_inside != (shape_.kind == FrameKind::kInfix)) sum += costs_(word[at]);
    }
    return sum;
  }

  // Calls visit(form) for the stem's forms in later frames, so that two frames meet once.
  template <class Visit>
  void each_later_form(uint32_t stem, uint32_t frame, Visit visit) const {
    for (const Form* other = by_stem_[stem].end() - 1; other->id > frame; --other) visit(*other);
  }

  void tally_partners(uint32_t frame) {
    constexpr int kFormsPerState = 16;
    partners_.clear();
    for (const Form& stem : by_frame_[frame]) {
      interruptible_.spend(1 + by_stem_[stem.id].size() / kFormsPerState);
      const float lack = settings_.telling_information - information_[stem.id];
      const float weight = 1 / (1 + std::exp(lack / settings_.information_width));
      each_later_form(stem.id, frame, [&](const Form& other) {
        Tally& tally = tallies_[other.id];
        if (tally.stems++ == 0) partners_.push_back(other.id);
        tally.support += weight;
      });
    }
  }

  // False if the frame has none.
  bool add_alternations(uint32_t frame) {
    const size_t before = found_.support.size();
    for (const uint32_t partner : partners_) {
      Tally& tally = tallies_[partner];
      const FrameEdges &own = edges_[frame], &other = edges_[partner];
      if (tally.stems < settings_.fewest_stems || !alternate(shape_.kind, own, other)) continue;
      tally.alternation = static_cast<uint32_t>(found_.support.size());
      found_.support.push_back(tally.support);
      found_.rarer.push_back(std::min(words_with_[frame], words_with_[partner]));
      found_.commoner.push_back(std::max(words_with_[frame], words_with_[partner]));
      found_.before.push_back(std::max(own.before, other.before));
      found_.after.push_back(std::max(own.after, other.after));
    }
    return found_.support.size() > before;
  }

  void add_pairs(uint32_t frame) {
    constexpr int kDrawBits = 24;
    for (const Form& stem : by_frame_[frame]) {
      const float stands_for =
          std::max(1.f, float(by_stem_[stem.id].size()) / settings_.most_links);
      each_later_form(stem.id, frame, [&](const Form& other) {
        const uint32_t alternation = tallies_[other.id].alternation;
        if (alternation == kAbsent || other.word == stem.word) return;
        const auto [lower, higher] = std::minmax(stem.word, other.word);
        // The draw depends on the words alone, so all readings of a pair fare alike.
        const float draw = top_bits(scramble(WideKey{lower, higher}), kDrawBits);
        if (draw * stands_for >= 1 << kDrawBits) return;
        found_.first.push_back(stem.word);
        found_.second.push_back(other.word);
        found_.alternation.push_back(alternation);
        found_.information.push_back(information_[stem.id]);
        found_.stands_for.push_back(stands_for);
      });
    }
  }

  const WordIndex& index_;
  const FrameShape& shape_;
  const AlternationSettings settings_;
  FrameReader reader_;
  const SymbolCosts costs_;
  Budget interruptible_{INT64_MAX};
  KeyIndex frames_;
  std::vector<FrameEdges> edges_;     // By frame.
  std::vector<uint32_t> words_with_;  // By frame.
  std::vector<float> information_;    // By stem.
  Groups<Form> by_stem_, by_frame_;
  // Scratch space for one frame.
  std::vector<Tally> tallies_;
  std::vector<uint32_t> partners_;
  Alternations found_;
};

}  // namespace

Alternations find_alternations(const WordIndex& index, const FrameShape& shape,
                               const AlternationSettings& settings) {
  if (shape.shortest_stem < 1 || settings.fewest_stems < 1 || settings.most_links < 1)
    throw std::invalid_argument("a setting is too small");
  return AlternationFinder(index, shape, settings).find();
}

}  // namespace analogy
