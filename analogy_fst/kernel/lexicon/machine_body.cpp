#include "lexicon/machine_body.hpp"

#include <cstring>
#include <limits>

namespace analogy {
namespace {

constexpr float kNotFinal = std::numeric_limits<float>::infinity();  // The tropical zero.

template <class T>
void append_bytes(std::string& bytes, const T& value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

int32_t label_of(Symbol symbol) {
  if (symbol == kNoSymbol) return kEpsilonLabel;
  return symbol == 0 ? kNulLabel : static_cast<int32_t>(symbol);
}

}  // namespace

State BodyWriter::add_state(bool final) { return add_final_state(final ? 0.0f : kNotFinal); }

State BodyWriter::add_final_state(float weight) {
  append_bytes(body_.data, weight);
  count_at_ = body_.data.size();
  count_ = 0;
  append_bytes(body_.data, count_);
  return body_.states++;
}

void BodyWriter::add_arc(Symbol symbol, float weight, State target) {
  const int32_t label = label_of(symbol);
  append_bytes(body_.data, StoredArc{label, label, weight, target});
  ++count_;
  std::memcpy(&body_.data[count_at_], &count_, sizeof count_);
}

MachineBody BodyWriter::finish(State start) {
  body_.start = start;
  return std::move(body_);
}

BodyReader::StateHead BodyReader::read_state() {
  const bool final = take<float>() != kNotFinal;
  return {final, take<uint64_t>()};
}

}  // namespace analogy
