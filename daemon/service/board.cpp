#include "service/board.hpp"

#include <fmt/core.h>

#include "messages/spc_json.hpp"

namespace gearqc {
namespace {

/// How often at most a changing backlog is published.
constexpr std::chrono::milliseconds status_interval{500};

constexpr std::chrono::milliseconds charts_delay{100};

std::string status_topic_of(const std::string& instrument) {
  return fmt::format("instrument/{}/status", instrument);
}

}  // namespace

void Board::set_instrument(const std::string& id, const InstrumentStatus& status) {
  instruments_[id] = status;
  if (status.state != InstrumentStatus::State::online) {
    live_.erase(id);
  }
  publisher_->retain(status_topic_of(id),
                     to_line(instrument_message(config().station, id, status)));
}

void Board::set_live(const Reading& reading) {
  live_[reading.instrument] = reading.value;
}

void Board::set_config_error(std::optional<std::string> error) {
  config_error_ = std::move(error);
  status_may_have_changed();
}

void Board::on_configured() {
  std::erase_if(instruments_, [this](const auto& entry) {
    const bool is_gone = !config().find_instrument(entry.first);
    if (is_gone) {
      publisher_->retain(status_topic_of(entry.first), "");  // which makes the broker forget it
    }
    return is_gone;
  });
  published_charts_ = {};
  publish_status();
  on_settled();
}

void Board::on_settled() {
  publisher_->retain("inspection", to_line(inspection_message(recorder_->station())));
  // After the result has gone out, and once for a burst of them.
  if (!charts_timer_.is_running() &&
      !recorder_->station().charts().changed_since(published_charts_).empty()) {
    charts_timer_.start(charts_delay, [this] { publish_charts(); });
  }
}

void Board::publish_charts() {
  const spc::History& charts = recorder_->station().charts();
  for (const std::string& id : charts.changed_since(std::exchange(published_charts_, charts))) {
    std::set<std::string> stale = std::exchange(chart_topics_[id], {});
    const auto part = std::ranges::find(config().parts, id, &config::Part::id);
    for (const Json& message : part == config().parts.end()
                                   ? std::vector<Json>{}
                                   : spc_messages(config().station, **part, charts)) {
      const std::string topic =
          fmt::format("spc/{}/{}/{}", id, text_at(message, "step"), text_at(message, "symbol"));
      publisher_->retain(topic, to_line(message));
      stale.erase(topic);
      chart_topics_[id].insert(topic);
    }
    for (const std::string& topic : stale) {
      publisher_->retain(topic, "");
    }
  }
}

void Board::status_may_have_changed() {
  const StationStatus now = status();
  if (now == published_status_) {
    return;
  }
  if (now.fault.has_value() != published_status_.fault.has_value() ||
      (!online_ && now.backlog == 0)) {
    publish_status();
  } else if (!status_timer_.is_running()) {
    status_timer_.start(status_interval, [this] { publish_status(); });
  }
}

void Board::go_offline() {
  online_ = false;
  publish_charts();
  for (const auto& instrument : config().instruments) {
    set_instrument(instrument.id, {InstrumentStatus::State::offline, "the station is stopped"});
  }
  publish_status();
}

Overview Board::overview() const {
  Overview overview{.station = recorder_->station(),
                    .status = status(),
                    .instruments = instruments_,
                    .live = live_,
                    .tally = recorder_->tally()};
  if (const auto& mqtt = config().mqtt) {
    overview.broker = {to_text(mqtt->broker), publisher_->is_connected(),
                       publisher_->why_offline()};
  }
  return overview;
}

StationStatus Board::status() const {
  return {online_, publisher_->backlog(),
          recorder_->fault() ? recorder_->fault() : publisher_->fault(), config_error_};
}

void Board::publish_status() {
  published_status_ = status();
  publisher_->retain("status", to_line(status_message(config().station, published_status_)));
}

}  // namespace gearqc
