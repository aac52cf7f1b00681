#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "common/time.hpp"
#include "io/event_loop.hpp"
#include "record/event.hpp"
#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"
#include "station/saved_state.hpp"
#include "station/station.hpp"
#include "station/status.hpp"
#include "support/bench_config.hpp"

namespace gearqc::test {

/// Works a station on a clock of its own, and keeps all that the station decides.
struct Operator {
  explicit Operator(std::string_view yaml = bench_yaml, SavedState saved = {});

  void give(const StationInput& input) { station.apply(input, now, told); }
  void wait(Duration time);

  /// Presses a button after `pause`. Returns the refusal in English, or `taken`.
  std::string press(const std::string& gauge, std::string_view shown,
                    Duration pause = Duration{3000});
  void measure_spans();
  void measure_gear();

  /// Returns the request's ticket.
  Ticket send(Request request);
  /// Both are for a request that is answered already.
  Reply reply_to(Ticket ticket) const;
  Reply command(Command command) { return reply_to(send({std::move(command)})); }
  Reply scan(Labels labels, std::optional<std::string> part = std::nullopt);
  void reload(std::string_view yaml);
  /// Ends the trace that was last ordered with these values.
  void finish_trace(const std::vector<std::string_view>& shown);

  const Bench& bench() const { return station.bench(); }
  InspectionStatus status() const { return inspection_status(bench()); }
  std::vector<Quantity> values(std::size_t step) const;
  std::vector<Event> events(Event::Kind kind) const;

  template <class Kind>
  std::vector<Kind> all() const {
    return only<Kind>(told.records);
  }

  template <class Kind>
  std::vector<Kind> orders() const {
    if constexpr (std::is_constructible_v<GaugeEffect, Kind>) {
      return only<Kind>(only<GaugeEffect>(told.effects));
    } else {
      return only<Kind>(told.effects);
    }
  }

  Moment now{SteadyTime{std::chrono::hours{1}}, WallTime{std::chrono::hours{500'000}}};
  Station station;
  Decisions told;

 private:
  template <class Kind, class Variant>
  static std::vector<Kind> only(const std::vector<Variant>& items) {
    std::vector<Kind> found;
    for (const Variant& item : items) {
      if (const auto* const one = std::get_if<Kind>(&item)) {
        found.push_back(*one);
      }
    }
    return found;
  }

  std::uint64_t tickets_ = 0;
};

/// A value in mm, with the decimals that are written.
Reading reading_of(const std::string& gauge, std::string_view shown);

}  // namespace gearqc::test
