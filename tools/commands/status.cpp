#include "station/status.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <thread>
#include <utility>

#include <unistd.h>

#include <fmt/core.h>

#include "client/daemon_client.hpp"
#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "config/load.hpp"
#include "json/encode.hpp"
#include "report/language.hpp"
#include "station/command.hpp"
#include "terminal/status_view.hpp"

namespace gearqc::cli {
namespace {

constexpr std::chrono::milliseconds follow_interval{100};

struct StatusRequest {
  bool follows = false;
};

bool has_same_health(const Status& a, const Status& b) {
  const auto state_of = [](const auto& entry) { return entry.second.status.state; };
  return a.broker == b.broker && a.health.fault == b.health.fault &&
         std::ranges::equal(a.instruments, b.instruments, {}, state_of, state_of);
}

bool has_same_work(const Status& a, const Status& b) {
  return a.inspection == b.inspection && a.counts == b.counts && a.parked == b.parked;
}

/// Shows the status whenever it changes. A terminal is drawn again, and a pipe gets the changes.
class StatusFollower {
 public:
  explicit StatusFollower(bool as_json)
      : as_json_{as_json}, redraws_{!as_json && ::isatty(STDOUT_FILENO) != 0} {}

  void show(const Answer& answer) {
    if (begin_update(answer.line) && !as_json_) {
      const Status& now = answer.status;
      const bool shows_all = redraws_ || !shown_;
      if (shows_all || !has_same_health(*shown_, now)) {
        print_health(now, language_);
      }
      if (shows_all || !has_same_work(*shown_, now)) {
        fmt::print("\n");
        print_work(now, language_);
        print_live_value(now, language_);
      }
      shown_ = now;
    }
    std::fflush(stdout);
  }

  void show(const Unreachable& error) {
    if (begin_update(encode_unreachable(error.what())) && !as_json_) {
      fmt::print("{}\n", language_("status-no-connection", {{"cause", error.what()}}));
    }
    shown_.reset();
    std::fflush(stdout);
  }

 private:
  /// Returns false if nothing has changed. Otherwise it prints the JSON or clears the terminal.
  bool begin_update(const std::string& line) {
    if (std::exchange(last_line_, line) == line) {
      return false;
    }
    if (as_json_) {
      fmt::print("{}\n", line);
    } else if (redraws_) {
      fmt::print("\x1B[H\x1B[2J");
    }
    return true;
  }

  bool as_json_;
  bool redraws_;
  report::Language language_;
  std::string last_line_;
  std::optional<Status> shown_;
};

/// Runs until it is interrupted. Only the first question must reach the daemon.
[[noreturn]] void follow_status(const Common& common) {
  const std::filesystem::path data_dir = config::load_data_dir(common.config);
  StatusFollower follower{common.json};
  follower.show(ask_daemon(data_dir, command::Status{}));
  while (true) {
    std::this_thread::sleep_for(follow_interval);
    try {
      follower.show(ask_daemon(data_dir, command::Status{}));
    } catch (const Unreachable& error) {
      follower.show(error);
    }
  }
}

ExitStatus show_status(const Common& common, const StatusRequest& request) {
  if (request.follows) {
    follow_status(common);
  }
  if (common.json) {
    return send_command(common, command::Status{});
  }
  const Answer answer = ask_daemon(config::load_data_dir(common.config), command::Status{});
  answer.throw_if_refused();
  const report::Language language;
  print_health(answer.status, language);
  fmt::print("\n");
  print_work(answer.status, language);
  return ExitStatus::done;
}

}  // namespace

void add_status(CommandLine& line) {
  auto [options, request] = line.add<StatusRequest>(
      "status", "Show the gauges, the broker and what to do next", show_status);
  options.add_flag("-f,--follow", request.follows, "Keep it up to date");
}

}  // namespace gearqc::cli
