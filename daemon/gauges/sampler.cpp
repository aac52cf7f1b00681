#include "gauges/sampler.hpp"

#include <chrono>
#include <cstddef>
#include <exception>
#include <utility>

#include "common/time.hpp"
#include "phrases/say.hpp"

namespace gearqc {
namespace {

constexpr std::chrono::seconds trace_timeout{60};

}  // namespace

std::optional<StationInput> Sampler::on_value(const config::Instrument& gauge,
                                              const Reading& reading, SteadyTime now) {
  latest_[gauge.id] = {reading, now};
  if (recording_ && recording_->uses(gauge.id)) {
    forget_movement(gauge.id);
    return record(reading, now);
  }
  if (!gauge.capture) {
    return std::nullopt;
  }
  auto& [token, capturer] = captures_[gauge.id];
  if (auto captured = capturer.feed(*gauge.capture, reading, now)) {
    return GaugeValue{std::move(*captured), GaugeValue::Cause::capture, token};
  }
  return std::nullopt;
}

std::optional<StationInput> Sampler::on_interruption(const std::string& instrument,
                                                     const Phrase& reason) {
  latest_.erase(instrument);
  if (recording_ && recording_->uses(instrument)) {
    return fail_trace(reason);
  }
  return std::nullopt;
}

std::optional<StationInput> Sampler::on_time(SteadyTime now) {
  if (recording_ && now - recording_->last_progress >= trace_timeout) {
    return fail_trace(say("trace-timed-out", {{"timeout", Duration{trace_timeout}}}));
  }
  return std::nullopt;
}

void Sampler::begin_trace(const RecordTrace& order, SteadyTime now) {
  recording_.emplace(Recording{
      order, {order.part->plan.gear, order.plan(), !order.source().against.empty()}, now});
}

std::optional<StationInput> Sampler::record(const Reading& reading, SteadyTime now) {
  TraceRecorder& recorder = recording_->recorder;
  const std::size_t points_before = recorder.points().size();
  try {
    if (reading.instrument == recording_->order.source().instrument) {
      recorder.on_value(reading);
    } else {
      recorder.on_position(reading.value);
    }
  } catch (const std::exception& error) {
    return fail_trace(cause_of(error));
  }
  if (recorder.points().size() > points_before) {
    recording_->last_progress = now;
  }
  if (!recorder.is_complete()) {
    return std::nullopt;
  }
  TraceFinished finished{recording_->order.token, std::move(recorder).take_points()};
  recording_.reset();
  return finished;
}

StationInput Sampler::fail_trace(Phrase reason) {
  const Token token = recording_->order.token;
  recording_.reset();
  return TraceFailed{token, std::move(reason)};
}

}  // namespace gearqc
