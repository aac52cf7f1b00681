#include "command_line/common.hpp"

#include <cstdio>

#include <fmt/core.h>

#include <gearqc/metrology/plan.hpp>

#include "client/daemon_client.hpp"
#include "config/diagnostics.hpp"
#include "config/load.hpp"
#include "phrases/say.hpp"

namespace gearqc::cli {

config::ConfigPtr load_config(const Common& common, Warnings warnings) {
  auto [config, diagnostics] = config::load(common.config);
  for (const auto& diagnostic : diagnostics) {
    if (diagnostic.severity == Severity::error || warnings == Warnings::shown) {
      fmt::print(stderr, "{}\n", describe(diagnostic));
    }
  }
  if (!config) {
    throw AlreadyReported{};
  }
  return config;
}

JournalReader open_journal(const Common& common) {
  return JournalReader{config::load_data_dir(common.config)};
}

ExitStatus send_command(const Common& common, const Command& command) {
  const Answer answer = ask_daemon(config::load_data_dir(common.config), command);
  if (common.json) {
    fmt::print("{}\n", answer.line);
  }
  answer.throw_if_refused();
  if (!common.json) {
    fmt::print("{}\n", english(answer.reply.message));
  }
  return ExitStatus::done;
}

}  // namespace gearqc::cli
