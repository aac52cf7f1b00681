#include "service/entry_log.hpp"

#include <variant>

#include <gearqc/metrology/result.hpp>

#include "common/log.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "record/reading.hpp"
#include "record/result.hpp"

namespace gearqc {

void EntryLog::write(const Entry& entry, SteadyTime now) {
  if (const auto* const reading = std::get_if<ReadingRecord>(&entry.record)) {
    logging::debug("{}: {}", reading->instrument, reading->raw);
  } else if (const auto* const trace = std::get_if<TraceRecord>(&entry.record)) {
    logging::debug("{}: a trace of {} points", trace->instrument, entry.count);
  } else if (const auto* const judged = std::get_if<ResultRecord>(&entry.record)) {
    const auto serial = judged->labels.serial();
    logging::info("{}{}: {}", judged->part, serial ? " " + *serial : "",
                  name_of(judged->result.verdict));
  } else if (const auto* const event = std::get_if<Event>(&entry.record);
             event && event_lines_.admits(now)) {
    logging::warning("{}",
                     english(with_suppressed(headline(*event), event_lines_.take_suppressed())));
  }
}

}  // namespace gearqc
