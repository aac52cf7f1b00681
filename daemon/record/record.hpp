#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/result.hpp>

#include "common/labels.hpp"
#include "common/time.hpp"
#include "common/uuid.hpp"
#include "record/event.hpp"
#include "record/reading.hpp"
#include "record/result.hpp"

// The station tells everything that happens as records. The journal numbers and stores them.
namespace gearqc {

/// The number of a durable message among all those of a station, counted from 1.
using Seq = std::int64_t;

/// A durable message, ready to be sent.
struct Message {
  Seq seq = 0;
  /// The levels below `<topic_prefix>/<station>/`.
  std::string topic;
  std::string payload;
};

/// A journal of format 1 stored finished messages. Each is kept as a record of its own.
using Record = std::variant<ReadingRecord, TraceRecord, ResultRecord, Event, Message>;

/// A record is published as one or more messages.
std::size_t count_messages(const Record& record);
/// The topic of the record's message with that index.
std::string topic_of(const Record& record, std::size_t index);
WallTime time_of(const Record& record);

/// The number of measured values in the record, which decides how long it takes to encode.
std::size_t count_values(const Record& record);

/// Who wrote a record. It is stored, so a message stays the same after a station is renamed.
struct Origin {
  std::string station;
  std::string journal_id;

  friend bool operator==(const Origin&, const Origin&) = default;
};

/// A record with the numbers that the journal gave it.
struct Entry {
  Record record;
  Origin origin;
  /// The number of its first message, and how many messages it has.
  Seq seq = 0;
  Seq count = 1;
  /// Each message's number within its topic. If all messages have one topic, only the first is
  /// listed.
  std::vector<Seq> topic_seqs;

  Seq last_seq() const { return seq + count - 1; }
};

using EntryPtr = std::shared_ptr<const Entry>;

/// A result as it stands now.
struct StoredResult {
  ResultRecord record;
  /// The journal id is empty and the numbers are 0 for a result that is in no journal.
  Origin origin;
  Seq seq = 0;
  Seq topic_seq = 0;
  /// The reason, if it was withdrawn.
  std::optional<Phrase> withdrawn;
  /// The message itself, if a journal of format 1 stored it.
  std::optional<std::string> original_message;
};

/// What a list of results shows of each.
struct ResultSummary {
  Uuid id;
  Seq seq = 0;
  WallTime time;
  std::string part;
  Labels labels;
  Verdict verdict = Verdict::unjudged;
  std::optional<Phrase> withdrawn;
};

}  // namespace gearqc
