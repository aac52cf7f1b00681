#pragma once

#include <string_view>
#include <vector>

#include <gearqc/metrology/units.hpp>

#include "common/uuid.hpp"
#include "journal/sqlite.hpp"
#include "record/reading.hpp"
#include "record/record.hpp"

// The tables of records and of traces. Every failure throws JournalError.
namespace gearqc {

/// Stores the points, unless they are stored already.
void store_trace(sqlite::Database& database, const Uuid& id, const std::vector<Quantity>& values);
TracePtr load_trace(sqlite::Database& database, const Uuid& id);

/// Numbers the record from `seq` on, and stores it with its traces and its place in the indexes.
Entry append_record(sqlite::Database& database, Record record, Seq seq, const Origin& origin);

/// The columns that `read_entry` needs, for the start of a query.
inline constexpr std::string_view select_entry =
    "SELECT records.seq, records.time, topic, payload, kind, count";

Entry read_entry(sqlite::Database& database, const sqlite::Rows& row);

}  // namespace gearqc
