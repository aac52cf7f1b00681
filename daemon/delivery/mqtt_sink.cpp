#include "delivery/mqtt_sink.hpp"

#include <utility>
#include <variant>

#include <fmt/core.h>

#include "codec/messages.hpp"
#include "codec/status.hpp"
#include "common/overloaded.hpp"
#include "spc/summary.hpp"
#include "station/status.hpp"

namespace gearqc {
namespace {

/// An empty payload makes the broker forget a retained message.
std::string no_payload() {
  return "";
}

}  // namespace

MqttSink::MqttSink(EventLoop& loop, AsyncJournal& journal, Setup setup)
    : station_{setup.station},
      publisher_{
          loop,
          journal,
          {.station = setup.station,
           .cursor = {name, setup.position, codec::message_of},
           .will = codec::encode_health(setup.station, {}),
           .clock = std::move(setup.clock),
           .on_change = std::move(setup.on_change),
           .on_command = [this, on_command = std::move(setup.on_command)](const std::string& line) {
             on_command(line, std::bind_front(&Publisher::reply, &publisher_));
           }}} {}

void MqttSink::configure(const config::Config& config) {
  publisher_.configure(config.mqtt);
}

void MqttSink::on_entries(std::span<const EntryPtr> entries) {
  publisher_.on_committed(entries);
}

void MqttSink::on_state(const StateUpdate& update) {
  std::visit(
      Overloaded{
          [this](const Health& health) {
            publisher_.retain("status", std::bind_front(codec::encode_health, station_, health));
          },
          [this](const InspectionStatus& inspection) {
            publisher_.retain("inspection",
                              std::bind_front(codec::encode_inspection, station_, inspection));
          },
          [this](const InstrumentUpdate& instrument) {
            publisher_.retain(
                fmt::format("instrument/{}/status", instrument.id), [this, instrument] {
                  const auto& [id, status] = instrument;
                  return status ? codec::encode_instrument(station_, id, *status) : no_payload();
                });
          },
          [this](const ChartsUpdate& charts) { retain_charts(charts); }},
      update);
}

void MqttSink::retain_charts(const ChartsUpdate& update) {
  std::set<std::string>& topics = chart_topics_[update.part];
  std::set<std::string> gone = std::exchange(topics, {});
  for (const spc::ChartSummary& chart : update.charts) {
    const std::string topic =
        fmt::format("spc/{}/{}/{}", update.part, chart.step, chart.symbol->name);
    publisher_.retain(topic, std::bind_front(codec::encode_chart, station_, chart));
    gone.erase(topic);
    topics.insert(topic);
  }
  for (const std::string& topic : gone) {
    publisher_.retain(topic, no_payload);
  }
}

void MqttSink::resend_from(Seq first) {
  publisher_.resend_from(first);
}

void MqttSink::close(Duration timeout, std::function<void()> done) {
  publisher_.close(timeout, std::move(done));
}

SinkStatus MqttSink::status() const {
  return {publisher_.backlog(), publisher_.fault(), publisher_.broker_status()};
}

}  // namespace gearqc
