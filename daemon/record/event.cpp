#include "record/event.hpp"

#include <utility>

#include "phrases/say.hpp"

namespace gearqc {

Phrase headline(const Event& event) {
  Phrase sentence = event.phrase;
  if (event.value) {
    sentence = say("reading-refused",
                   {{"instrument", event.source}, {"value", *event.value}, {"reason", sentence}});
  } else if (!event.source.empty()) {
    sentence = say("from-source", {{"source", event.source}, {"text", sentence}});
  }
  return with_suppressed(std::move(sentence), event.suppressed);
}

}  // namespace gearqc
