#include <cstdio>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "calculator/size_sheet.hpp"
#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "command_line/options.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "config/values.hpp"
#include "json/encode.hpp"
#include "report/figures.hpp"
#include "support/text.hpp"
#include "terminal/gear_view.hpp"
#include "terminal/table.hpp"

namespace gearqc::cli {
namespace {

struct CalcRequest {
  SizeQuery query;
  /// A worm may have it in place of its lead angle.
  std::optional<Length> reference_diameter;
};

/// Says which probe and which gauge blocks to use.
std::string hints_for(const InspectionSize& size) {
  std::string hints;
  if (size.best_probe_diameter) {
    hints += fmt::format("  The best pin, ball or wire is {} mm.\n",
                         to_figure(*size.best_probe_diameter, Unit::millimetre));
  }
  if (const auto& blocks = size.gauge_blocks; blocks && !blocks->empty()) {
    std::vector<std::string> lengths;
    for (const Length block : *blocks) {
      lengths.push_back(text::number(block.mm()));
    }
    hints += fmt::format("  Gauge blocks for \"master: {}\": {}\n",
                         to_text(std::accumulate(blocks->begin(), blocks->end(), Length{})),
                         text::join(lengths, " + "));
  }
  return hints;
}

void print_sizes(const SizeSheet& sheet) {
  Table table{"<>>>"};
  table.add({"Sizes in mm", "nominal", "lower", "upper"});
  std::string hints;
  for (const auto& size :
       {sheet.span, sheet.over_pins, sheet.reference_chord, sheet.constant_chord}) {
    if (size) {
      const report::Figures figures = report::figures_of(size->criterion, size->nominal);
      table.add({"  " + size->instruction, figures.nominal, figures.lower, figures.upper});
      hints += hints_for(*size);
    }
  }
  fmt::print("\n");
  table.print();
  fmt::print("\n{}", hints);
}

void print_limits(const std::vector<Criterion>& limits) {
  if (limits.empty()) {
    return;
  }
  Table table{"<<>><<"};
  table.add({"Limits", "", "lower", "upper", "", "from"});
  for (const Criterion& criterion : limits) {
    const report::Figures figures = report::figures_of(criterion, std::nullopt);
    table.add({text::concat("  ", criterion.symbol->name), std::string{criterion.symbol->meaning},
               figures.lower, figures.upper, std::string{figures.unit},
               (criterion.limit_missing ? "NOT KNOWN: " : "") + criterion.source});
  }
  fmt::print("\n");
  table.print();
}

ExitStatus calculate(const Common& common, const CalcRequest& request) {
  SizeQuery query = request.query;
  if (request.reference_diameter) {
    query.gear.lead_angle = lead_angle_of(query.gear, *request.reference_diameter);
  }
  const SizeSheet sheet = calculate_sizes(query);
  if (common.json) {
    fmt::print("{}\n", encode_size_sheet(sheet));
    return ExitStatus::done;
  }
  fmt::print("Gear\n");
  print_gear(sheet.gear);
  print_sizes(sheet);
  print_limits(sheet.limits);
  for (const std::string& warning : sheet.warnings) {
    fmt::print(stderr, "warning: {}\n", warning);
  }
  return ExitStatus::done;
}

void add_gear_options(const Options& options, CalcRequest& request) {
  Gear& gear = request.query.gear;
  options.add("--teeth", gear.teeth, config::parse::integer, "N", "Or a worm's starts").require();
  const Option module = options.add("--module", gear.module, config::parse::length, "LENGTH",
                                    "Normal; a bevel gear's outer; a worm's axial");
  options
      .add("--diametral-pitch", gear.module, config::parse::diametral_pitch, "N",
           "In place of the module")
      .excludes(module);
  options.add("--pressure-angle", gear.pressure_angle, config::parse::angle, "ANGLE",
              "Normal (default 20)");
  options.add("--helix-angle", gear.helix_angle, config::parse::angle, "ANGLE", "Default 0");
  options.add("--profile-shift", gear.profile_shift, config::parse::number, "X", "Default 0");
  options.add("--face-width", gear.face_width, config::parse::length, "LENGTH",
              "For helix limits, and to check a helical span");
  options.add("--tip-diameter", gear.tip_diameter, config::parse::length, "LENGTH",
              "The real one, for the caliper's height");
  options.add_flag("--internal", gear.internal, "Internal teeth");
  options.add("--kind", gear.kind, config::parse::gear_kind, "KIND",
              "cylindrical (default), bevel, worm or worm-wheel");
  options.add("--cone-angle", gear.cone_angle, config::parse::angle, "ANGLE",
              "Of a bevel gear's pitch cone");
  const Option lead =
      options.add("--lead-angle", gear.lead_angle, config::parse::angle, "ANGLE", "Of a worm");
  options
      .add("--reference-diameter", request.reference_diameter, config::parse::length, "LENGTH",
           "Of a worm")
      .excludes(lead);
}

}  // namespace

void add_calc(CommandLine& line) {
  auto [options, request] =
      line.add<CalcRequest>("calc", "Work out a gear's inspection sizes and limits", calculate);
  add_gear_options(options, request);
  SizeQuery& query = request.query;
  options.add_list("--accuracy", query.accuracy, "The drawing's designation; may be repeated");
  options.add("--span-teeth", query.span_teeth, config::parse::integer, "N", "Default: computed");
  options.add("--pin,--wire", query.pin, config::parse::length, "LENGTH",
              "Its diameter (default: the best)");
  options.add("--ball", query.ball, config::parse::length, "LENGTH", "In place of a pin");
  options.add("--centre-distance", query.centre_distance, config::parse::length, "LENGTH",
              "Of the drive, for j_nmin and f_a");
}

}  // namespace gearqc::cli
