#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <optional>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/identify.hpp>
#include <gearqc/metrology/units.hpp>

#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "command_line/options.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "config/values.hpp"
#include "json/encode.hpp"
#include "support/text.hpp"
#include "terminal/table.hpp"

namespace gearqc::cli {
namespace {

constexpr std::size_t max_candidates = 6;

struct IdentifyRequest {
  UnknownGear gear;
  /// A gear with an odd number of teeth is measured from the wall of its bore.
  std::optional<Length> bore;
  std::optional<Length> bore_to_tip;
  std::optional<Length> bore_to_root;
  UnknownGear::Spans spans;
};

UnknownGear measured_gear(IdentifyRequest request) {
  UnknownGear& gear = request.gear;
  if (request.bore_to_tip) {
    gear.tip_diameter = *request.bore + *request.bore_to_tip * 2;
  }
  if (request.bore_to_root) {
    gear.root_diameter = *request.bore + *request.bore_to_root * 2;
  }
  if (gear.tip_diameter == Length{} || gear.root_diameter == Length{}) {
    throw InputError{
        "give --tip-diameter and --root-diameter, or --bore with --bore-to-tip and --bore-to-root"};
  }
  if (gear.teeth % 2 == 1 && !request.bore_to_tip) {
    fmt::print(stderr,
               "warning: with odd teeth a caliper across the gear reads short; see --bore\n");
  }
  if (request.spans.teeth_spanned > 0) {
    gear.spans = request.spans;
  }
  return gear;
}

void print_candidates(const std::vector<Candidate>& candidates) {
  Table table{"<>>>>>>>"};
  table.add({"", "pressure angle", "(by span)", "shift x", "(by span)", "height y", "clearance",
             "misses by"});
  for (const auto& [gear, pitch, measured_angle, shift_by_span, height, clearance, miss] :
       candidates) {
    table.add({pitch ? fmt::format("diametral pitch {}", *pitch)
                     : fmt::format("module {}", gear.module.mm()),
               text::number(gear.pressure_angle.degrees()),
               measured_angle ? text::fixed(measured_angle->degrees(), 2) : "assumed",
               text::fixed(gear.profile_shift, 3),
               shift_by_span ? text::fixed(*shift_by_span, 3) : "", text::fixed(height, 3),
               text::fixed(clearance, 2), text::fixed(miss.mm(), 3) + " mm"});
  }
  table.print();
}

ExitStatus identify_gear(const Common& common, const IdentifyRequest& request) {
  auto candidates = identify(measured_gear(request));
  if (candidates.empty()) {
    throw InputError{
        "no standard module or diametral pitch fits; check the count of teeth, the diameters and "
        "--helix-angle"};
  }
  candidates.resize(std::min(candidates.size(), max_candidates));
  if (common.json) {
    fmt::print("{}\n", encode_candidates(candidates));
  } else {
    print_candidates(candidates);
  }
  return ExitStatus::done;
}

}  // namespace

void add_identify(CommandLine& line) {
  auto [options, request] = line.add<IdentifyRequest>(
      "identify", "Find an unknown gear's data from measurements", identify_gear);
  UnknownGear& gear = request.gear;
  options.add("--teeth", gear.teeth, config::parse::integer, "N", "Counted").require();
  const Option tip = options.add("--tip-diameter", gear.tip_diameter, config::parse::length,
                                 "LENGTH", "Over opposite tips");
  const Option root = options.add("--root-diameter", gear.root_diameter, config::parse::length,
                                  "LENGTH", "Over opposite roots");
  const Option bore = options.add("--bore", request.bore, config::parse::length, "LENGTH",
                                  "For odd teeth: the bore's diameter");
  const Option to_tip = options.add("--bore-to-tip", request.bore_to_tip, config::parse::length,
                                    "LENGTH", "From its wall to a tip");
  const Option to_root = options.add("--bore-to-root", request.bore_to_root, config::parse::length,
                                     "LENGTH", "From its wall to a root");
  options.add("--helix-angle", gear.helix_angle, config::parse::angle, "ANGLE", "Default 0");
  const Option count = options.add("--span-teeth", request.spans.teeth_spanned,
                                   config::parse::integer_in(1, 9999), "K", "Of the shorter span");
  const Option shorter =
      options.add("--span", request.spans.shorter, config::parse::length, "LENGTH", "Over K teeth");
  const Option longer = options.add("--next-span", request.spans.longer, config::parse::length,
                                    "LENGTH", "Over K + 1 teeth");
  to_tip.needs(bore);
  to_tip.excludes(tip);
  to_root.needs(bore);
  to_root.excludes(root);
  // Each of these three needs the next, so they are given together or not at all.
  count.needs(longer);
  longer.needs(shorter);
  shorter.needs(count);
}

}  // namespace gearqc::cli
