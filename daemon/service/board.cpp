#include "service/board.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include <gearqc/metrology/units.hpp>

#include "common/version.hpp"
#include "config/config.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "record/tally.hpp"
#include "spc/summary.hpp"
#include "station/inspection.hpp"

namespace gearqc {
namespace {

/// A changing backlog is published at most this often.
constexpr std::chrono::milliseconds health_interval{500};
/// Charts go out after their result, and once for a burst of results.
constexpr std::chrono::milliseconds charts_delay{100};

ReadingCounts counts_in(const Tally& tally) {
  ReadingCounts counts{.refused = tally.unrecorded};
  for (const auto& [key, count] : tally.readings) {
    counts.taken += key.second ? count : 0;
  }
  for (const auto& [kind, count] : tally.events) {
    const bool is_a_refusal =
        kind == Event::Kind::reading_refused || kind == Event::Kind::command_refused;
    counts.refused += is_a_refusal ? count : 0;
  }
  return counts;
}

}  // namespace

void Board::set_instrument(const std::string& id, const InstrumentStatus& status) {
  instruments_[id] = status;
  if (status.state != InstrumentStatus::State::online) {
    live_.erase(id);
  }
  publish(InstrumentUpdate{id, status});
}

void Board::set_live(const Reading& reading) {
  live_[reading.instrument] = reading.value;
}

void Board::set_config_error(std::optional<std::string> error) {
  config_error_ = std::move(error);
  on_health_change();
}

void Board::on_configured() {
  std::erase_if(instruments_, [this](const auto& entry) {
    const bool is_gone = !bench().config->find_instrument(entry.first);
    if (is_gone) {
      publish(InstrumentUpdate{entry.first});
    }
    return is_gone;
  });
  published_charts_ = {};
  publish_health();
  on_settled();
}

void Board::on_settled() {
  if (InspectionStatus now = inspection_status(bench()); now != published_inspection_) {
    publish(now);
    published_inspection_ = std::move(now);
  }
  on_health_change();
  schedule_charts();
}

void Board::on_health_change() {
  const Health now = health();
  if (now == published_health_) {
    return;
  }
  if (now.fault.has_value() != published_health_.fault.has_value() ||
      (!is_online_ && now.backlog == 0)) {
    publish_health();
  } else if (!health_timer_.is_running()) {
    health_timer_.start(health_interval, [this] { publish_health(); });
  }
}

void Board::go_offline(std::function<void()> done) {
  is_online_ = false;
  for (const auto& instrument : bench().config->instruments) {
    set_instrument(instrument.id, {InstrumentStatus::State::offline, say("station-stopped")});
  }
  publish_charts([this, done = std::move(done)] {
    publish_health();
    done();
  });
}

Status Board::status() const {
  Status status{.station = bench().config->station,
                .version = std::string{version()},
                .health = health(),
                .broker = sinks_->front()->status().broker,
                .inspection = inspection_status(bench()),
                .gauge = next_gauge(bench(), live_),
                .counts = counts_in(recorder_->tally())};
  for (const auto& [id, state] : instruments_) {
    Status::Instrument& instrument = status.instruments[id] = {state, bench().memory_of(id).zero};
    if (const auto live = live_.find(id); live != live_.end()) {
      instrument.value = live->second.in(reading_unit(live->second));
    }
  }
  for (const InspectionPtr& gear : *bench().parked) {
    status.parked.push_back({gear->id, gear->part->id, gear->labels});
  }
  return status;
}

Health Board::health() const {
  Health health{is_online_, 0, recorder_->fault(), config_error_};
  for (const auto& sink : *sinks_) {
    const SinkStatus status = sink->status();
    health.backlog = std::max(*health.backlog, status.backlog);
    health.fault = health.fault ? health.fault : status.fault;
  }
  return health;
}

void Board::publish(const StateUpdate& update) {
  for (const auto& sink : *sinks_) {
    sink->on_state(update);
  }
}

void Board::publish_health() {
  published_health_ = health();
  publish(published_health_);
}

void Board::schedule_charts() {
  if (!charts_timer_.is_running() && !is_summarising_ &&
      !bench().charts.changed_since(published_charts_).empty()) {
    charts_timer_.start(charts_delay, [this] { publish_charts([this] { schedule_charts(); }); });
  }
}

void Board::publish_charts(std::function<void()> done) {
  is_summarising_ = true;
  const auto parts = bench().charts.changed_since(std::exchange(published_charts_, bench().charts));
  summariser_.post(
      [this, parts, config = bench().config, history = bench().charts, done = std::move(done)] {
        for (const std::string& id : parts) {
          const config::PartPtr part = config->find_part(id);
          ChartsUpdate update{id};
          if (part) {
            update.charts = spc::summarise(*part, history);
          }
          loop_->post([this, update = StateUpdate{std::move(update)}] { publish(update); });
        }
        loop_->post([this, done] {
          is_summarising_ = false;
          done();
        });
      });
}

}  // namespace gearqc
