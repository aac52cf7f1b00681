#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "codec/stored_part.hpp"
#include "codec/stored_state.hpp"
#include "common/uuid.hpp"
#include "journal/compression.hpp"
#include "journal/record_store.hpp"
#include "journal/sqlite.hpp"
#include "journal/state_rows.hpp"
#include "journal/state_store.hpp"
#include "spc/history.hpp"
#include "station/inspection.hpp"
#include "station/saved_state.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

/// Compressing a short row takes longer than writing it.
constexpr std::size_t max_plain_size = 512;

struct PlacedGear {
  const Inspection* gear = nullptr;
  bool is_parked = false;
};

std::map<Uuid, PlacedGear> gears_in(const SavedState& state, bool with_parked) {
  std::map<Uuid, PlacedGear> gears;
  if (state.gear) {
    gears[state.gear->id] = {&*state.gear};
  }
  for (const InspectionPtr& gear :
       with_parked ? std::span{*state.parked} : std::span<const InspectionPtr>{}) {
    gears[gear->id] = {gear.get(), true};
  }
  return gears;
}

std::string gear_owner(const Uuid& id) {
  return text::concat(state_rows::gear_prefix, id.text());
}

/// The gears that have a sample in any of the charts, in rising order.
std::vector<spc::GearNumber> gears_charted(const spc::PartCharts& kept) {
  std::vector<spc::GearNumber> all;
  std::vector<spc::GearNumber> own;
  std::vector<spc::GearNumber> merged;
  for (const auto& [key, chart] : kept.charts) {
    for (const auto* const samples : {&chart.baseline, &chart.recent}) {
      own.resize(samples->size());
      std::ranges::transform(*samples, own.begin(), &spc::Sample::gear);
      merged.clear();
      std::ranges::set_union(all, own, std::back_inserter(merged));
      all.swap(merged);
    }
  }
  return all;
}

}  // namespace

StateChange::StateChange(const SavedState& before, const SavedState& after) {
  compare_gears(before, after);
  if (before.alerts != after.alerts) {
    rows_.push_back(
        {std::string{state_rows::alerts}, state_rows::head, 0, codec::encode_alerts(after.alerts)});
  }
  for (const auto& [id, memory] : after.gauges) {
    if (const auto earlier = before.gauges.find(id);
        earlier == before.gauges.end() || earlier->second != memory) {
      rows_.push_back({text::concat(state_rows::gauge_prefix, id), state_rows::head, 0,
                       codec::encode_gauge(memory)});
    }
  }
  compare_replies(before, after);
  for (const std::string& part : after.charts.changed_since(before.charts)) {
    compare_charts(part, before.charts.charts_of(part), after.charts.charts_of(part));
  }
}

void StateChange::compare_gears(const SavedState& before, const SavedState& after) {
  const bool parked_have_changed = before.parked != after.parked;
  auto earlier = gears_in(before, parked_have_changed);
  for (const auto& [id, now] : gears_in(after, parked_have_changed)) {
    const auto node = earlier.extract(id);
    const PlacedGear then = node ? node.mapped() : PlacedGear{};
    if (then.gear != now.gear) {
      compare_gear(then.gear, *now.gear);
    }
    if (then.is_parked != now.is_parked) {
      rows_.push_back({gear_owner(id), state_rows::parked, 0,
                       now.is_parked ? std::optional<std::string>{"{}"} : std::nullopt});
    }
  }
  for (const auto& [id, gone] : earlier) {
    rows_.push_back({gear_owner(id)});
  }
}

void StateChange::compare_gear(const Inspection* before, const Inspection& after) {
  const std::string owner = gear_owner(after.id);
  if (!before) {
    rows_.push_back({owner, state_rows::part, 0, codec::encode_part(*after.part)});
  }
  if (!before || before->judgement != after.judgement || before->labels != after.labels) {
    rows_.push_back({owner, state_rows::head, 0, codec::encode_gear(after)});
  }
  const StepSeries empty;
  for (std::size_t step = 0; step < after.steps.size(); ++step) {
    const StepSeries& then = before ? before->steps[step] : empty;
    const StepSeries& now = after.steps[step];
    if (then.source != now.source || then.is_closed != now.is_closed) {
      rows_.push_back(
          {owner, state_rows::step, static_cast<std::int64_t>(step), codec::encode_series(now)});
    }
    compare_takes(owner, then, now);
  }
}

void StateChange::compare_takes(const std::string& owner, const StepSeries& before,
                                const StepSeries& after) {
  std::size_t kept = std::min(before.takes().size(), after.takes().size());
  while (kept > 0 && before.takes()[kept - 1].id != after.takes()[kept - 1].id) {
    --kept;
  }
  for (const Take& take : before.takes().subspan(kept)) {
    rows_.push_back({owner, state_rows::item, take.order});
  }
  for (const Take& take : after.takes().subspan(kept)) {
    rows_.push_back({owner, state_rows::item, take.order, codec::encode_take(take), take.trace});
  }
}

void StateChange::compare_replies(const SavedState& before, const SavedState& after) {
  if (before.replies == after.replies || after.replies->empty()) {
    return;
  }
  const std::string owner{state_rows::replies};
  for (const RememberedReply& reply : *before.replies) {
    if (reply.number < after.replies->front().number) {
      rows_.push_back({owner, state_rows::item, reply.number});
    }
  }
  for (const RememberedReply& reply : *after.replies) {
    if (before.replies->empty() || reply.number > before.replies->back().number) {
      rows_.push_back({owner, state_rows::item, reply.number, codec::encode_remembered(reply)});
    }
  }
}

void StateChange::compare_charts(const std::string& part, const spc::PartCharts& before,
                                 const spc::PartCharts& after) {
  const std::string owner = text::concat(state_rows::charts_prefix, part);
  rows_.push_back({owner, state_rows::head, 0, codec::encode_chart_index(after)});
  const auto then = gears_charted(before);
  const auto now = gears_charted(after);
  std::vector<spc::GearNumber> changed;
  std::ranges::set_symmetric_difference(then, now, std::back_inserter(changed));
  for (const spc::GearNumber gear : changed) {
    Row& row = rows_.emplace_back(Row{owner, state_rows::item, gear});
    if (std::ranges::binary_search(now, gear)) {
      row.body = codec::encode_chart_samples(after, gear);
    }
  }
}

void StateChange::write(sqlite::Database& database) const {
  // Deletions come first, because a new take of one step can have the place of another's old one.
  for (const Row& row : rows_) {
    if (row.piece.empty()) {
      database.run("DELETE FROM state WHERE owner = ?", row.owner);
    } else if (!row.body) {
      database.run("DELETE FROM state WHERE owner = ? AND piece = ? AND position = ?", row.owner,
                   row.piece, row.position);
    }
  }
  for (const auto& [owner, piece, position, body, trace] : rows_) {
    if (trace) {
      store_trace(database, trace->id, trace->values);
    }
    if (body) {
      database.run("REPLACE INTO state VALUES (?, ?, ?, ?, ?)", owner, piece, position,
                   sqlite::Blob{body->size() > max_plain_size ? compress_text(*body) : *body},
                   trace ? std::optional{trace->id.text()} : std::nullopt);
    }
  }
}

}  // namespace gearqc
