#include <thread>

#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/daemon_client.hpp"
#include "cli/table.hpp"
#include "config/load.hpp"
#include "messages/figures.hpp"

namespace gearqc::cli {
namespace {

void print_health(const Json& status) {
  fmt::print("Station {}, gearqcd {}\n", text_at(status, "station"), text_at(status, "version"));
  Table table{"<<<"};
  if (const Json& broker = status.at("broker"); !broker.is_null()) {
    const std::string detail = text_at(broker, "detail");
    table.add({"broker", broker.at("connected") ? "online" : "offline",
               fmt::format("{}, {} messages waiting{}{}", text_at(broker, "address"),
                           status.at("backlog").get<std::int64_t>(), detail.empty() ? "" : ": ",
                           detail)});
  }
  for (const Json& instrument : status.at("instruments")) {
    const std::string zero = text_at(instrument, "zero");
    table.add({text_at(instrument, "instrument"), text_at(instrument, "state"),
               text_at(instrument, "detail") + (zero.empty() ? "" : "; its zero is at " + zero)});
  }
  table.print("  ");
  if (const auto fault = optional_at<std::string>(status, "fault")) {
    fmt::print("FAULT: {}\n", *fault);
  }
  if (const auto error = optional_at<std::string>(status, "config_error")) {
    fmt::print("The last reload was refused: {}\n", *error);
  }
}

void print_inspection(const Json& inspection) {
  if (const Json& last = inspection.at("last_result"); !last.is_null()) {
    const std::string serial = text_at(last, "serial");
    fmt::print("Last gear: {}{}{}: {}\n", text_at(last, "part"), serial.empty() ? "" : " ", serial,
               text_at(last, "verdict"));
  }
  if (const auto part = optional_at<std::string>(inspection, "part")) {
    fmt::print("{} {}", inspection.at("state") == "ready" ? "Ready for" : "Measuring", *part);
    for (const char* const label : {"serial", "lot", "operator"}) {
      if (const auto value = optional_at<std::string>(inspection, label)) {
        fmt::print(", {} {}", label, *value);
      }
    }
    fmt::print("\n");
  }
  Table steps{"<><"};
  for (const Json& step : inspection.at("steps")) {
    steps.add({text_at(step, "name"),
               fmt::format("{} of {}", step.at("taken").get<int>(), step.at("needed").get<int>()),
               text_at(step, "instrument")});
  }
  steps.print("  ");
  if (const auto refusal = optional_at<std::string>(inspection, "refusal")) {
    fmt::print("REFUSED: {}\n", *refusal);
  }
  fmt::print("Next: {}\n", text_at(inspection, "next"));
}

std::string states_in(const Json& status) {
  std::string states;
  for (const Json& instrument : status.value("instruments", Json::object())) {
    states += text_at(instrument, "state");
  }
  return states;
}

void print_gauge(const Json& gauge) {
  if (!gauge.is_null() && !gauge.at("value").is_null()) {
    const bool has_band = !gauge.at("lower").is_null() || !gauge.at("upper").is_null();
    fmt::print("{} shows {} {}{}\n", text_at(gauge, "instrument"), figure_at(gauge, "value"),
               text_at(gauge, "unit"),
               has_band ? fmt::format(" (should be {} .. {})", figure_at(gauge, "lower"),
                                      figure_at(gauge, "upper"))
                        : "");
  }
}

/// A terminal is drawn afresh; a pipe gets what has changed.
void print_changes(const Common& common, const Json& before, const Json& now) {
  const bool redraws = !common.json && ::isatty(STDOUT_FILENO) != 0;
  const auto has_changed = [&](const char* key) {
    return redraws || !before.contains(key) || before.at(key) != now.at(key);
  };
  fmt::print("{}", redraws ? "\x1B[H\x1B[2J" : "");
  if (common.json || now.contains("unreachable")) {
    fmt::print("{}\n",
               common.json ? to_line(now) : "NO CONNECTION: " + text_at(now, "unreachable"));
  } else {
    if (has_changed("broker") || has_changed("fault") || states_in(before) != states_in(now)) {
      print_health(now);
    }
    if (has_changed("inspection") || has_changed("counts")) {
      fmt::print("\n");
      print_inspection(now.at("inspection"));
      print_gauge(now.at("gauge"));
    }
  }
  std::fflush(stdout);
}

}  // namespace

ExitStatus follow(const Common& common) {
  const auto data_dir = config::load_data_dir(common.config);
  Json shown;
  for (Json status = ask_daemon(data_dir, {});; std::this_thread::sleep_for(Duration{100})) {
    if (status != shown) {
      print_changes(common, std::exchange(shown, status), status);
    }
    try {
      status = ask_daemon(data_dir, {});
    } catch (const Unreachable& error) {
      status = {{"unreachable", error.what()}};
    }
  }
}

ExitStatus control(const Common& common, const Command& command) {
  const Json reply = ask_daemon(config::load_data_dir(common.config), command);
  if (common.json) {
    fmt::print("{}\n", to_line(reply));
  }
  if (!reply.at("ok")) {
    throw InputError{text_at(reply, "message")};
  }
  if (!common.json && command.verb == Command::Verb::status) {
    print_health(reply);
    fmt::print("\n");
    print_inspection(reply.at("inspection"));
  } else if (!common.json) {
    fmt::print("{}\n", text_at(reply, "message"));
  }
  return ExitStatus::done;
}

}  // namespace gearqc::cli
