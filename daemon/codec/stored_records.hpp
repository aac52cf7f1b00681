#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/result.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/time.hpp"
#include "common/uuid.hpp"
#include "record/reading.hpp"
#include "record/record.hpp"

// Records as the journal stores them. Each decoder throws if its text is not as it should be.
namespace gearqc::codec {

/// The journal stores these numbers.
enum class RecordKind : std::uint8_t { message = 0, reading = 1, trace = 2, result = 3, event = 4 };

RecordKind kind_of(const Record& record);

/// A trace's points are stored separately, and the entry has only their id.
using FindTrace = std::function<TracePtr(const Uuid&)>;

/// The record and its `topic_seqs`. The journal has columns for the rest.
std::string encode_entry(const Entry& entry);
Entry decode_entry(RecordKind kind, WallTime time, std::string_view text, const FindTrace& find);

std::string encode_points(const std::vector<Quantity>& values);
std::vector<Quantity> decode_points(std::string_view text);

std::string encode_phrase(const Phrase& phrase);
Phrase decode_phrase(std::string_view text);

Verdict decode_verdict(const std::string& name);

/// Reads a `result` message, as a journal of format 1 stored it.
StoredResult decode_result_message(std::string message);

}  // namespace gearqc::codec
