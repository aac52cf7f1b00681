#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <deque>
#include <numbers>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/units.hpp>

#include "methods/trace.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

constexpr double turn_degrees = 360;
constexpr double rounding_degrees = 1e-6;

/// Point `i` may lie in the next turn.
double position_round(const Trace& trace, std::size_t i) {
  return i < trace.at.size() ? trace.at[i] : trace.at[i - trace.at.size()] + turn_degrees;
}

/// Returns the share of the turn that point `i` stands for.
double weight_of(const Trace& trace, std::size_t i) {
  const double before = i == 0 ? trace.at.back() - turn_degrees : trace.at[i - 1];
  return (position_round(trace, i + 1) - before) / (2 * turn_degrees);
}

void add_to(Spectrum& spectrum, double share_of_turn, double amount) {
  const auto step = std::polar(1.0, -2 * std::numbers::pi * share_of_turn);
  std::complex<double> term = 2 * amount;
  for (std::size_t order = 1; order < spectrum.size(); ++order) {
    term *= step;
    spectrum[order] += term;
  }
}

}  // namespace

void check_one_turn(const Gear& gear, const Trace& trace) {
  if (const double covered = trace.at.back() - trace.at.front();
      covered > turn_degrees + rounding_degrees) {
    throw InputError{
        text::concat("the trace covers ", covered, R"( degrees; give the "range" of one turn)")};
  }
  for (std::size_t i = 0; i < trace.at.size(); ++i) {
    const double gap = position_round(trace, i + 1) - trace.at[i];
    if (gap > turn_degrees / (2 * gear.teeth) - rounding_degrees) {
      throw InputError{text::concat(
          "the trace has a gap of ", gap, " degrees after ", trace.at[i],
          "; it must cover a whole turn with more than two points to a pitch, so more than ",
          2 * gear.teeth, " readings")};
    }
  }
}

Length mean_round(const Trace& trace) {
  double sum = 0;
  for (std::size_t i = 0; i < trace.um.size(); ++i) {
    sum += weight_of(trace, i) * (trace.um[i] - trace.um.front());
  }
  return Length::from_um(trace.um.front() + sum);
}

Length largest_range_within(const Trace& trace, double degrees) {
  const std::size_t count = trace.um.size();
  const auto value = [&](std::size_t i) { return trace.um[i < count ? i : i - count]; };
  // These are the points in the window that can still become its highest, and its lowest.
  std::deque<std::size_t> highs;
  std::deque<std::size_t> lows;
  const auto slide = [&](std::deque<std::size_t>& candidates, std::size_t i, double sign) {
    while (!candidates.empty() && sign * value(candidates.back()) <= sign * value(i)) {
      candidates.pop_back();
    }
    candidates.push_back(i);
    while (position_round(trace, i) - position_round(trace, candidates.front()) >
           degrees + rounding_degrees) {
      candidates.pop_front();
    }
    return value(candidates.front());
  };
  double largest = 0;
  const double end = trace.at.back() + degrees + rounding_degrees;
  for (std::size_t i = 0; i < 2 * count && position_round(trace, i) <= end; ++i) {
    largest = std::max(largest, slide(highs, i, 1) - slide(lows, i, -1));
  }
  return Length::from_um(largest);
}

Spectrum spectrum_of(const Trace& trace, std::size_t highest_order) {
  Spectrum spectrum(highest_order + 1);
  const double mean = mean_round(trace).um();
  const auto amount = [&](std::size_t i) { return weight_of(trace, i) * (trace.um[i] - mean); };
  const std::size_t cell_count = 64 * std::max<std::size_t>(highest_order, 64);
  if (trace.um.size() <= cell_count) {
    for (std::size_t i = 0; i < trace.um.size(); ++i) {
      add_to(spectrum, trace.at[i] / turn_degrees, amount(i));
    }
    return spectrum;
  }
  // A long trace is first shared out over a grid, so that the orders do not multiply its length.
  std::vector<double> cells(cell_count);
  const auto cells_in_turn = static_cast<double>(cell_count);
  for (std::size_t i = 0; i < trace.um.size(); ++i) {
    const double turns = trace.at[i] / turn_degrees;
    const double place = (turns - std::floor(turns)) * cells_in_turn;
    const auto cell = static_cast<std::size_t>(place);
    const double past = place - std::floor(place);
    cells[cell % cell_count] += amount(i) * (1 - past);
    cells[(cell + 1) % cell_count] += amount(i) * past;
  }
  for (std::size_t cell = 0; cell < cell_count; ++cell) {
    add_to(spectrum, static_cast<double>(cell) / cells_in_turn, cells[cell]);
  }
  for (std::size_t order = 1; order <= highest_order; ++order) {
    const double half_cell = std::numbers::pi * static_cast<double>(order) / cells_in_turn;
    // This restores what the grid smoothed away.
    spectrum[order] *= std::pow(half_cell / std::sin(half_cell), 2);
  }
  return spectrum;
}

}  // namespace gearqc
