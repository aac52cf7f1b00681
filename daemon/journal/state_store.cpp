#include "journal/state_store.hpp"

#include <algorithm>
#include <cstddef>
#include <exception>
#include <map>
#include <memory>
#include <stdexcept>
#include <utility>

#include "codec/stored_part.hpp"
#include "codec/stored_state.hpp"
#include "common/uuid.hpp"
#include "config/config.hpp"
#include "journal/compression.hpp"
#include "journal/record_store.hpp"
#include "journal/state_rows.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

/// One owner's rows, by piece and by position.
class OwnerRows {
 public:
  OwnerRows(sqlite::Database& database, const std::string& owner) {
    for (auto rows =
             database.query("SELECT piece, position, body FROM state WHERE owner = ?", owner);
         rows.next();) {
      pieces_[rows.text(0)][rows.integer(1)] = expand_text(rows.text(2));
    }
  }

  const std::map<std::int64_t, std::string>& all(std::string_view piece) {
    return pieces_[std::string{piece}];
  }

  const std::string& one(std::string_view piece) {
    if (all(piece).empty()) {
      throw std::invalid_argument{text::concat("its ", piece, " is missing")};
    }
    return all(piece).begin()->second;
  }

 private:
  std::map<std::string, std::map<std::int64_t, std::string>> pieces_;
};

std::vector<std::string> list_owners(sqlite::Database& database) {
  std::vector<std::string> owners;
  for (auto rows = database.query("SELECT DISTINCT owner FROM state"); rows.next();) {
    owners.push_back(rows.text(0));
  }
  return owners;
}

std::shared_ptr<const spc::PartCharts> charts_in(OwnerRows rows) {
  return std::make_shared<spc::PartCharts>(
      codec::decode_charts(rows.one(state_rows::head), rows.all(state_rows::item)));
}

class StateLoader {
 public:
  explicit StateLoader(sqlite::Database& database) : database_{&database} {}

  void load(const std::string& owner) {
    OwnerRows rows{*database_, owner};
    std::string_view id = owner;
    if (text::consume(id, state_rows::gear_prefix)) {
      load_gear(rows);
    } else if (text::consume(id, state_rows::gauge_prefix)) {
      state_.gauges.emplace(id, codec::decode_gauge(rows.one(state_rows::head)));
    } else if (text::consume(id, state_rows::charts_prefix)) {
      charts_.emplace(id, charts_in(std::move(rows)));
    } else if (owner == state_rows::alerts) {
      state_.alerts = codec::decode_alerts(rows.one(state_rows::head));
    } else if (owner == state_rows::replies) {
      auto replies = std::make_shared<std::vector<RememberedReply>>();
      for (const auto& [number, text] : rows.all(state_rows::item)) {
        replies->push_back(codec::decode_remembered(text));
      }
      state_.replies = std::move(replies);
    }
  }

  SavedState finish() && {
    std::ranges::sort(parked_, {},
                      [](const InspectionPtr& gear) { return std::pair{gear->started, gear->id}; });
    state_.parked = std::make_shared<std::vector<InspectionPtr>>(std::move(parked_));
    state_.charts = spc::History{std::move(charts_)};
    return std::move(state_);
  }

 private:
  void load_gear(OwnerRows& rows) {
    config::PartPtr& part = parts_[rows.one(state_rows::part)];
    part = part ? part : codec::decode_part(rows.one(state_rows::part));
    Inspection gear = codec::decode_gear(rows.one(state_rows::head), part);
    for (const auto& [step, text] : rows.all(state_rows::step)) {
      gear.steps.at(static_cast<std::size_t>(step)) = codec::decode_series(text);
    }
    for (const auto& [order, text] : rows.all(state_rows::item)) {
      Take take =
          codec::decode_take(text, [&](const Uuid& id) { return load_trace(*database_, id); });
      gear.steps.at(take.step).push_back(std::move(take));
    }
    if (!gear.judgement && !gear.next_step()) {
      throw std::invalid_argument{"it has all its readings, but no result"};
    }
    if (rows.all(state_rows::parked).empty()) {
      state_.gear = std::move(gear);
    } else {
      parked_.push_back(std::make_shared<Inspection>(std::move(gear)));
    }
  }

  sqlite::Database* database_;
  SavedState state_;
  std::vector<InspectionPtr> parked_;
  spc::History::Parts charts_;
  /// By their text, so that gears with the same plan share it.
  std::map<std::string, config::PartPtr> parts_;
};

}  // namespace

SavedState load_state(sqlite::Database& database) {
  StateLoader loader{database};
  for (const std::string& owner : list_owners(database)) {
    try {
      loader.load(owner);
    } catch (const std::exception& error) {
      database.transaction([&] {
        database.run("INSERT INTO set_aside SELECT owner, ?, body, 0 FROM state WHERE owner = ?",
                     std::string{error.what()}, owner);
        database.run("DELETE FROM state WHERE owner = ?", owner);
      });
    }
  }
  return std::move(loader).finish();
}

spc::History load_charts(sqlite::Database& database) {
  spc::History::Parts parts;
  for (const std::string& owner : list_owners(database)) {
    if (std::string_view part = owner; text::consume(part, state_rows::charts_prefix)) {
      parts.emplace(part, charts_in({database, owner}));
    }
  }
  return spc::History{std::move(parts)};
}

void set_aside(sqlite::Database& database, const std::string& owner, const std::string& error,
               std::string body) {
  database.run("INSERT INTO set_aside VALUES (?, ?, ?, 0)", owner, error,
               sqlite::Blob{std::move(body)});
}

std::vector<SetAside> untold_set_aside(sqlite::Database& database) {
  using enum SetAside::Kind;
  std::vector<SetAside> pieces;
  for (auto rows = database.query("SELECT DISTINCT owner, error FROM set_aside WHERE NOT is_told");
       rows.next();) {
    const std::string owner = rows.text(0);
    std::string_view id = owner;
    // Format 1 had the owners `gear` and `gauges`.
    if (owner.starts_with("gear")) {
      pieces.push_back({gear, owner, rows.text(1)});
    } else if (text::consume(id, state_rows::gauge_prefix) || text::consume(id, "gauges")) {
      pieces.push_back({gauge, std::string{id}, rows.text(1)});
    } else {
      pieces.push_back({other, owner, rows.text(1)});
    }
  }
  return pieces;
}

void clear_bench(sqlite::Database& database) {
  database.run("DELETE FROM state WHERE owner GLOB ? OR owner = ?",
               text::concat(state_rows::gear_prefix, "*"), state_rows::alerts);
}

}  // namespace gearqc
