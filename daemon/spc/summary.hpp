#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/statistics.hpp>

#include "config/config.hpp"
#include "spc/history.hpp"

namespace gearqc::spc {

/// All that is shown or published of one control chart. Figures are in the symbol's unit.
struct ChartSummary {
  enum class State : std::uint8_t { baseline, no_variation, monitoring };

  struct Limits {
    /// A skewed distribution has no lower limit.
    std::optional<double> lower;
    double centre = 0;
    double upper = 0;
    Family family = Family::normal;
    /// The configuration gives the limits, in place of a baseline.
    bool are_given = false;
  };

  struct Variation {
    enum class Kind : std::uint8_t { moving_range, range, deviation };

    Kind kind = Kind::moving_range;
    ChartLines lines;
    bool is_exceeded = false;
    std::vector<double> points;
  };

  struct Capability {
    std::size_t count = 0;
    /// Cp and Cpk.
    Indices within;
    /// Pp and Ppk.
    Indices overall;
    double mean = 0;
    std::optional<double> sigma_within;
    double sigma_overall = 0;
    std::optional<Family> family;
    Phrase estimator;
  };

  struct Wear {
    double per_gear = 0;
    std::optional<std::int64_t> gears_left;
  };

  std::string part;
  std::string step;
  const Symbol* symbol = nullptr;
  Specification tolerance;
  std::size_t subgroup = 1;
  std::size_t baseline_taken = 0;
  std::size_t baseline_needed = 0;
  State state = State::baseline;
  std::optional<Limits> limits;
  std::optional<Variation> variation;
  std::vector<int> rules_broken;
  std::optional<Capability> capability;
  std::optional<Wear> trend;
  std::vector<double> points;
};

/// One summary for each of the part's numeric characteristics, or none before its first result.
/// With full windows this takes too long for the event loop.
std::vector<ChartSummary> summarise(const config::Part& part, const History& history);

}  // namespace gearqc::spc
