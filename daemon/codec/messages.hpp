#pragma once

#include <span>
#include <string>

#include "record/record.hpp"

// Records as the JSON messages that docs/topics.md describes.
namespace gearqc::codec {

/// Returns the entry's message with the number `seq`.
Message message_of(const Entry& entry, Seq seq);

/// The result's message. For a result from a journal it also has the key `withdrawn`.
std::string encode_result(const StoredResult& stored);

std::string encode_summaries(std::span<const ResultSummary> results);

}  // namespace gearqc::codec
