#include "service/reloader.hpp"

#include <algorithm>
#include <exception>

#include <gearqc/metrology/phrase.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/log.hpp"
#include "config/config.hpp"
#include "config/diagnostics.hpp"
#include "phrases/say.hpp"
#include "service/supervisor.hpp"
#include "station/command.hpp"

namespace gearqc {
namespace {

Phrase reload_refusal(const std::string& error) {
  return say("reload-refused", {{"reason", error}});
}

}  // namespace

void Reloader::load(Ticket ticket) {
  waiting_.push_back(ticket);
  if (waiting_.size() == 1) {
    load_next();
  }
}

void Reloader::load_next() {
  Supervisor::say_reloading();
  reader_.post([this] {
    config::Loaded loaded;
    try {
      loaded = config::load(file_);
    } catch (const std::exception& error) {
      loaded.diagnostics = {{.file = file_.string(), .message = error.what()}};
    }
    loop_->post([this, loaded = std::move(loaded)] { on_loaded(loaded); });
  });
}

void Reloader::on_loaded(const config::Loaded& loaded) {
  for (const auto& diagnostic : loaded.diagnostics) {
    logging::write(
        diagnostic.severity == Severity::error ? logging::Level::error : logging::Level::warning,
        describe(diagnostic));
  }
  const Ticket ticket = waiting_.front();
  if (const auto error = prepare(loaded)) {
    finish(error);
    recorder_->submit(Answer{ticket, Reply{false, reload_refusal(*error)}});
    return;
  }
  recorder_->submit(Answer{ticket, loaded.config}, [this, config = loaded.config] {
    const bool is_adopted = recorder_->station().bench().config == config;
    site_->finish_change(is_adopted);
    finish(is_adopted
               ? std::nullopt
               : std::optional{english(recorder_->fault().value_or(say("because-write-failed")))});
  });
}

std::optional<std::string> Reloader::prepare(const config::Loaded& loaded) {
  const config::Config& running = *recorder_->station().bench().config;
  if (is_stopping_) {
    return english(say("stopping"));
  }
  if (!loaded.config) {
    return describe(
        *std::ranges::find(loaded.diagnostics, Severity::error, &config::Diagnostic::severity));
  }
  if (loaded.config->station != running.station || loaded.config->data_dir != running.data_dir) {
    return R"(a change of "station" or "data_dir" needs a restart)";
  }
  try {
    site_->prepare_change(loaded.config->web);
  } catch (const InputError& error) {
    return error.what();
  }
  return std::nullopt;
}

void Reloader::finish(std::optional<std::string> error) {
  Supervisor::say_ready();
  logging::write(error ? logging::Level::error : logging::Level::info,
                 english(error ? reload_refusal(*error) : say("reloaded")));
  board_->set_config_error(std::move(error));
  waiting_.pop_front();
  if (!waiting_.empty()) {
    load_next();
  }
}

}  // namespace gearqc
