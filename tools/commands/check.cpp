#include <cstddef>
#include <string>
#include <vector>

#include <fmt/core.h>

#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "common/time.hpp"
#include "config/config.hpp"
#include "config/instrument.hpp"
#include "json/encode.hpp"
#include "ports/address.hpp"
#include "protocols/serial_settings.hpp"
#include "report/figures.hpp"
#include "support/text.hpp"
#include "support/wording.hpp"
#include "terminal/gear_view.hpp"
#include "terminal/table.hpp"

namespace gearqc::cli {
namespace {

std::string notes_on(const config::Instrument& gauge) {
  std::vector<std::string> remarks;
  if (gauge.wiring.channel && !gauge.any_channel) {
    remarks.push_back(fmt::format("channel {}", *gauge.wiring.channel));
  }
  if (gauge.calibration_due) {
    remarks.push_back(fmt::format("calibration {} {}",
                                  gauge.is_overdue(Moment::now().wall) ? "OVERDUE since" : "due",
                                  to_text(*gauge.calibration_due)));
  }
  return text::join(remarks);
}

void print_station(const config::Config& config) {
  fmt::print("Station {}\n", config.station);
  Table settings{"<<"};
  settings.add({"journal in", config.data_dir.string()});
  if (const auto& mqtt = config.mqtt) {
    settings.add({"publishes to", fmt::format("{}, under {}/{}/", to_text(mqtt->broker),
                                              mqtt->topic_prefix, config.station)});
  } else {
    settings.add({"publishes to", "nowhere: there is no \"mqtt\""});
  }
  settings.add(
      {"ready for", config.auto_start ? config.auto_start->id : "what \"gearqc start\" names"});
  settings.print("  ");

  if (!config.instruments.empty()) {
    fmt::print("\nInstruments\n");
  }
  Table instruments{"<<<<<"};
  for (const auto& gauge : config.instruments) {
    instruments.add({gauge.id, std::string{gauge.driver->name},
                     gauge.driver->is_keyboard ? "" : to_text(gauge.serial), to_text(gauge.port),
                     notes_on(gauge)});
  }
  instruments.print("  ");
}

std::string source_of(const Criterion& criterion) {
  if (criterion.limit_missing) {
    return "NOT KNOWN: " + criterion.source;
  }
  if (criterion.symbol->bounds == Bounds::none) {
    return "judged without a limit";
  }
  return criterion.limit == Limit{} ? "not judged" : criterion.source;
}

void print_step(const StepPlan& step, const std::string& instrument) {
  fmt::print("\n  Step {}: {}; {} reading{} from {}\n", step.spec.name, step.instruction,
             step.readings, step.readings == 1 ? "" : "s", instrument);
  for (const auto& note : step.notes) {
    fmt::print("    {}\n", note);
  }
  if (step.spec.uncertainty) {
    fmt::print("    a reading is uncertain by {}\n", to_text(*step.spec.uncertainty, step.unit));
  }
  if (step.spec.master != Length{}) {
    fmt::print("    zero the gauge on a master of {}\n", to_text(step.spec.master));
  }
  if (step.spec.scale != 1) {
    fmt::print("    each reading is multiplied by {}\n", step.spec.scale);
  }
  Table table{"<<>>><<"};
  table.add({"", "", "nominal", "lower", "upper", "", "limit from"});
  for (const auto& criterion : step.criteria) {
    const Symbol& symbol = *criterion.symbol;
    const report::Figures figures =
        report::figures_of(criterion, report::nominal_of(step, criterion));
    table.add({std::string{symbol.name}, std::string{symbol.meaning}, figures.nominal,
               figures.lower, figures.upper, std::string{figures.unit}, source_of(criterion)});
  }
  table.print("    ");
}

/// Prints what the person who sets up the bench needs to know of a part.
void print_setup_sheet(const config::Part& part) {
  fmt::print("Part {}{}\n", part.id, part.name == part.id ? "" : ": " + part.name);
  print_gear(part.plan.gear);
  for (const auto& accuracy : part.plan.accuracy) {
    fmt::print("  accuracy: {}\n", accuracy);
  }
  if (part.plan.guard_band > 0) {
    fmt::print("  guard band: {} times the uncertainty\n", part.plan.guard_band);
  }
  for (std::size_t i = 0; i < part.plan.steps.size(); ++i) {
    print_step(part.plan.steps[i], part.steps[i].instrument);
  }
}

ExitStatus check_config(const Common& common) {
  const auto config = load_config(common, Warnings::shown);
  if (common.json) {
    fmt::print("{}\n", encode_setup_sheets(*config));
    return ExitStatus::done;
  }
  print_station(*config);
  for (const auto& part : config->parts) {
    fmt::print("\n");
    print_setup_sheet(*part);
  }
  return ExitStatus::done;
}

}  // namespace

void add_check(CommandLine& line) {
  line.add_plain("check", "Check the configuration, and print each part's set-up sheet",
                 check_config);
}

}  // namespace gearqc::cli
