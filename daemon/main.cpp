#include <csignal>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <iostream>
#include <optional>
#include <string>

#include <CLI/CLI.hpp>

#include <gearqc/metrology/units.hpp>

#include "common/exit_status.hpp"
#include "common/log.hpp"
#include "common/time.hpp"
#include "common/version.hpp"
#include "config/config.hpp"
#include "config/diagnostics.hpp"
#include "config/load.hpp"
#include "io/event_loop.hpp"
#include "journal/format.hpp"
#include "journal/sqlite.hpp"
#include "service/service.hpp"

namespace gearqc {
namespace {

ExitStatus serve(const std::string& file, const config::ConfigPtr& config) {
  EventLoop loop;
  std::optional<Service> service;
  loop.on_signals({SIGTERM, SIGINT, SIGHUP},
                  [&](int signal) { signal == SIGHUP ? service->reload() : service->stop(); });
  try {
    service.emplace(loop, Moment::now, std::filesystem::absolute(file), config);
  } catch (const JournalError& error) {
    std::cerr << journal_file(config->data_dir).string() << ": " << error.what() << '\n';
    return ExitStatus::bad_input;
  } catch (const InputError& error) {
    std::cerr << file << ": " << error.what() << '\n';
    return ExitStatus::bad_input;
  }
  logging::info("gearqcd {} runs as station {}", version(), config->station);
  loop.run();
  logging::info("stopped");
  return ExitStatus::done;
}

ExitStatus run(int argc, char** argv) {
  CLI::App app{"Reads gauges, judges gears and publishes the results.", "gearqcd"};
  std::string file = config::default_file;
  bool verbose = false;
  app.add_option("-c,--config", file, "The configuration")
      ->type_name("FILE")
      ->capture_default_str();
  app.add_flag("-v,--verbose", verbose, "Log every reading");
  app.set_version_flag("--version", "gearqcd " + std::string{version()});
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? ExitStatus::done : ExitStatus::bad_input;
  }

  const auto [config, diagnostics] = config::load(file);
  for (const auto& diagnostic : diagnostics) {
    std::cerr << describe(diagnostic) << '\n';
  }
  if (!config) {
    return ExitStatus::bad_input;
  }
  // Paho would send even a loopback connection through these.
  ::unsetenv("http_proxy");
  ::unsetenv("https_proxy");
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);  // a quota is a full disk like any other
  logging::set_up(verbose ? logging::Level::debug : logging::Level::info);
  return serve(file, config);
}

}  // namespace
}  // namespace gearqc

int main(int argc, char** argv) {
  try {
    return static_cast<int>(gearqc::run(argc, argv));
  } catch (const std::exception& error) {
    std::cerr << "gearqcd: " << error.what() << '\n';
    return EXIT_FAILURE;
  }
}
