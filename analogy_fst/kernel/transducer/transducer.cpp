#include "transducer/transducer.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include "base/budget.hpp"

namespace analogy {
namespace {

// The codes before those of the known symbols.
enum : uint32_t { kEdgeCode, kUnknownCode, kFirstCode };
// The slots that hold no symbol: vowels and consonants behind and ahead, the last move with and
// without its run, and the numbers of symbols read and to be read.
constexpr uint32_t kOtherSlots = 6;
// A place has a vowel, a consonant or an edge.
constexpr uint32_t kClasses = 3;
// The distance that the word's beginning counts as having from any place in it.
constexpr int kFar = 4;
// The probability of inserting a symbol that no lesson inserts; and the least of any move.
constexpr float kLeastProbability = 1e-6f;
// Maximum number of symbols by which a word grows.
constexpr size_t kMaxInserted = 60;

float cost_of(float probability) { return -std::log(std::max(probability, kLeastProbability)); }

uint32_t place_in(const Word& sorted, Symbol symbol) {
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), symbol);
  return found != sorted.end() && *found == symbol ? uint32_t(found - sorted.begin()) : UINT32_MAX;
}

KeyIndex numbered_symbols(const Word& symbols) {
  KeyIndex numbers;
  for (const Symbol symbol : symbols) numbers.insert(symbol);
  return numbers;
}

const TransducerSettings& usable(const TransducerSettings& settings) {
  if (settings.units == 0 || settings.units % kLanes != 0 ||
      std::min({settings.behind, settings.ahead, settings.first_symbols, settings.last_symbols,
                settings.written_symbols, settings.written_vowels, settings.longest_count}) < 0)
    throw std::invalid_argument("the transducer's settings cannot be used");
  return settings;
}

}  // namespace

Transducer::Transducer(Word symbols, Word insertions, Word vowels, uint32_t tags,
                       const TransducerSettings& settings)
    : symbols_(numbered_symbols(symbols)),
      insertions_(std::move(insertions)),
      vowels_(numbered_symbols(vowels)),
      tags_(tags),
      settings_(usable(settings)),
      slot_size_(std::max<uint32_t>({kFirstCode + symbols_.size(), kClasses * kClasses,
                                     kKinds * (settings.longest_count + 1)})),
      chance_(settings.seed),
      network_(tags + slots() * slot_size_, kKinds + length(insertions_), settings.units,
               settings.spread, chance_) {}

uint32_t Transducer::slots() const {
  return settings_.first_symbols + settings_.last_symbols + settings_.behind + settings_.ahead +
         settings_.written_symbols + settings_.written_vowels + kOtherSlots;
}

uint32_t Transducer::code(Symbol symbol) const {
  const uint32_t place = symbols_.find(symbol);
  return place == kAbsent ? kUnknownCode : kFirstCode + place;
}

void Transducer::Progress::make(Action action, WordView word) {
  if (action.kind == kCopy) written += word[read];
  if (action.kind == kInsert) written += action.symbol;
  read += action.kind == kCopy || action.kind == kDelete;
  run = action.kind == last ? run + 1 : 1;
  last = action.kind;
}

// What a piece replaces is deleted first.
std::vector<Transducer::Action> Transducer::actions_of(const Factors& factors, Word& word) {
  std::vector<Action> actions;
  for (const auto& [before, after] : factors) {
    word += before;
    actions.insert(actions.end(), before.size(), {before == after ? kCopy : kDelete});
    if (before != after)
      for (const Symbol symbol : after) actions.push_back({kInsert, symbol});
  }
  actions.push_back({kEnd});
  return actions;
}

bool Transducer::is_kept(int distance, Chance* chance) const {
  return !chance || chance->fraction() >= settings_.feature_dropout * distance;
}

bool Transducer::is_vowel(Symbol symbol) const { return vowels_.find(symbol) != kAbsent; }

std::vector<uint32_t> Transducer::fixed_features(WordView word, const Tags& tags,
                                                 Chance* chance) const {
  for (const uint32_t tag : tags)
    if (tag >= tags_) throw std::invalid_argument("the transducer has no such tag");
  std::vector<uint32_t> features = tags;
  // The last tag stands for the whole bundle, which the others must learn to do without.
  if (chance && !tags.empty() && chance->fraction() < settings_.tag_dropout) features.pop_back();
  uint32_t slot = tags_;
  const auto add = [&](int at, int distance) {
    if (is_kept(distance, chance))
      features.push_back(slot + (0 <= at && at < length(word) ? code(word[at]) : kEdgeCode));
    slot += slot_size_;
  };
  for (int at = 0; at < settings_.first_symbols; ++at) add(at, kFar);
  for (int back = 1; back <= settings_.last_symbols; ++back) add(length(word) - back, back + 1);
  return features;
}

void Transducer::moving_features(WordView word, const Progress& progress, Chance* chance,
                                 std::vector<uint32_t>& out) const {
  out.clear();
  uint32_t slot = tags_ + (settings_.first_symbols + settings_.last_symbols) * slot_size_;
  const auto add = [&](uint32_t value, int distance) {
    if (is_kept(distance, chance)) out.push_back(slot + value);
    slot += slot_size_;
  };
  const auto add_symbol = [&](WordView text, int at, int distance) {
    add(0 <= at && at < length(text) ? code(text[at]) : kEdgeCode, distance);
  };
  const auto class_at = [&](WordView text, int at) {
    return 0 <= at && at < length(text) ? 1 + is_vowel(text[at]) : 0;
  };
  const auto counted = [&](int count) { return std::min(count, settings_.longest_count); };
  const int read = static_cast<int>(progress.read), size = length(progress.written);
  const WordView written = progress.written;

  for (int back = 1; back <= settings_.behind; ++back) add_symbol(word, read - back, back + 1);
  for (int on = 0; on < settings_.ahead; ++on) add_symbol(word, read + on, on + 1);
  for (int back = 1; back <= settings_.written_symbols; ++back)
    add_symbol(written, size - back, back);
  for (int number = 1, at = size; number <= settings_.written_vowels; ++number) {
    do --at;
    while (at >= 0 && !is_vowel(written[at]));
    add_symbol(written, at, number);
  }
  add(class_at(written, size - 2) * kClasses + class_at(written, size - 1), 1);
  add(class_at(word, read) * kClasses + class_at(word, read + 1), 1);
  add(counted(progress.run) * kKinds + progress.last, 1);
  add(progress.last, 0);
  add(counted(read), 1);
  add(counted(length(word) - read), 0);
}

Vector Transducer::fixed_sum(WordView word, const Tags& tags) const {
  Vector sum(network_.units());
  network_.add(fixed_features(word, tags, nullptr), sum);
  return sum;
}

void Transducer::hidden(const Vector& fixed, const std::vector<uint32_t>& moving,
                        Vector& out) const {
  out = fixed;
  network_.add(moving, out);
  for (float& unit : out) unit = std::max(unit, 0.0f);
}

void Transducer::learn(const std::vector<Lesson>& lessons, uint64_t count, float pace) {
  std::vector<uint32_t> order(lessons.size());
  std::iota(order.begin(), order.end(), 0);
  for (uint64_t done = 0; done < count && !order.empty(); ++done) {
    check_interrupt_at(done, 1024);
    const size_t place = done % order.size();  // The Fisher-Yates shuffle, a step at a time.
    std::swap(order[place], order[place + chance_.below(order.size() - place)]);
    learn_one(lessons[order[place]], pace * settings_.learning_rate * float(count - done) / count);
  }
}

// Features and units are dropped at random (Srivastava et al. 2014), the latter for a whole word.
void Transducer::learn_one(const Lesson& lesson, float rate) {
  const uint32_t units = network_.units();
  Word word;
  const std::vector<Action> actions = actions_of(lesson.first, word);
  const std::vector<uint32_t> fixed = fixed_features(word, lesson.second, &chance_);
  std::vector<uint32_t> moving;
  Vector kept(units), base(units), active(units), change(units), fixed_change(units);
  for (float& scale : kept)
    scale = (chance_.fraction() >= settings_.unit_dropout) / (1 - settings_.unit_dropout);
  network_.add(fixed, base);

  Progress progress;
  for (const Action& action : actions) {
    moving_features(word, progress, &chance_, moving);
    active = base;
    network_.add(moving, active);
    for (uint32_t unit = 0; unit < units; ++unit)
      active[unit] = std::max(active[unit], 0.0f) * kept[unit];
    std::fill(change.begin(), change.end(), 0.0f);
    bool has_learned = network_.learn(active, {0, kKinds}, action.kind, rate, change);
    if (const uint32_t right = place_in(insertions_, action.symbol); right != UINT32_MAX)
      has_learned |= network_.learn(active, insertions(), right, rate, change);
    if (has_learned) {
      for (uint32_t unit = 0; unit < units; ++unit) {
        change[unit] *= active[unit] > 0 ? kept[unit] : 0.0f;
        fixed_change[unit] += change[unit];
      }
      network_.move(moving, change);
    }
    progress.make(action, word);
  }
  network_.move(fixed, fixed_change);
}

std::vector<float> Transducer::costs(const std::vector<Factors>& rewritings,
                                     const Tags& tags) const {
  struct Outlook {
    Vector active, kinds, shares;
  };
  static thread_local std::vector<Outlook> outlooks;  // Their memory serves the next call too.
  KeyIndex numbers;  // Of those, by the hash of their features.
  std::vector<uint32_t> moving;
  std::vector<float> totals;
  Word word, previous;
  Vector fixed;
  for (const Factors& factors : rewritings) {
    word.clear();
    const std::vector<Action> actions = actions_of(factors, word);
    if (totals.empty() || word != previous) {
      fixed = fixed_sum(previous = word, tags);
      numbers = {};
    }
    Progress progress;
    float total = 0;
    for (const Action& action : actions) {
      moving_features(word, progress, nullptr, moving);
      uint64_t hash = 0;
      for (const uint32_t feature : moving) hash = scramble(hash + feature + 1);
      const auto [number, is_new] = numbers.insert(hash);
      Outlook& outlook = number < outlooks.size() ? outlooks[number] : outlooks.emplace_back();
      if (is_new) {
        outlook.shares.clear();
        hidden(fixed, moving, outlook.active);
        network_.probabilities(outlook.active, {0, kKinds}, outlook.kinds);
      }
      total += cost_of(outlook.kinds[action.kind]);
      if (action.kind == kInsert) {
        const uint32_t place = place_in(insertions_, action.symbol);
        if (place != UINT32_MAX && outlook.shares.empty())
          network_.probabilities(outlook.active, insertions(), outlook.shares);
        total += cost_of(place == UINT32_MAX ? 0 : outlook.shares[place]);
      }
      progress.make(action, word);
    }
    totals.push_back(total);
  }
  return totals;
}

std::vector<std::pair<Word, float>> Transducer::best(const Word& word, const Tags& tags,
                                                     uint32_t width, float margin) const {
  struct Continuation {
    float cost;
    uint32_t of;  // Its place in the beam.
    Action action;
  };
  const Vector fixed = fixed_sum(word, tags);
  std::vector<std::pair<Progress, float>> beam(1), next;
  std::map<Word, float> finished;
  float bound = INFINITY;
  Vector active, kinds, shares;
  std::vector<uint32_t> moving;
  std::vector<Continuation> options;  // The cheapest first.
  for (size_t step = 0; !beam.empty() && step <= word.size() + kMaxInserted; ++step) {
    options.clear();
    for (uint32_t of = 0; of < beam.size(); ++of) {
      const Progress& progress = beam[of].first;
      const auto offer = [&](Action action, float probability) {
        const float cost = beam[of].second - std::log(probability);
        const auto is_before = [&](const Continuation& one) { return one.cost <= cost; };
        const auto place = std::partition_point(options.begin(), options.end(), is_before);
        if (cost < bound && place - options.begin() < width) options.insert(place, {cost, of, action});
      };
      moving_features(word, progress, nullptr, moving);
      hidden(fixed, moving, active);
      network_.probabilities(active, {0, kKinds}, kinds);
      if (progress.read == word.size()) offer({kEnd}, kinds[kEnd]);
      if (progress.read < word.size())
        for (const Kind kind : {kCopy, kDelete}) offer({kind}, kinds[kind]);
      if (insertions_.empty() || cost_of(kinds[kInsert]) > margin) continue;
      network_.probabilities(active, insertions(), shares);
      // What is further than the margin behind the likeliest insertion would not be kept.
      const float likeliest = *std::max_element(shares.begin(), shares.end());
      const float least = std::max(likeliest * std::exp(-margin), kLeastProbability);
      for (size_t at = 0; at < shares.size(); ++at)
        if (shares[at] > least) offer({kInsert, insertions_[at]}, kinds[kInsert] * shares[at]);
    }
    options.resize(std::min<size_t>(options.size(), width));
    next.clear();
    for (const auto& [cost, of, action] : options) {
      if (cost > options.front().cost + margin) break;
      if (action.kind == kEnd) {
        float& least = finished.try_emplace(beam[of].first.written, cost).first->second;
        least = std::min(least, cost);
        bound = std::min(bound, cost + margin);
      } else {
        next.emplace_back(beam[of].first, cost).first.make(action, word);
      }
    }
    std::swap(beam, next);
  }
  std::vector<std::pair<Word, float>> found(finished.begin(), finished.end());
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& a, const auto& b) { return a.second < b.second; });
  found.resize(std::min<size_t>(found.size(), width));
  return found;
}

}  // namespace analogy
