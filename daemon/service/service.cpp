#include "service/service.hpp"

#include <chrono>
#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "codec/commands.hpp"
#include "codec/status.hpp"
#include "common/log.hpp"
#include "common/overloaded.hpp"
#include "common/rate_limit.hpp"
#include "delivery/mqtt_sink.hpp"
#include "delivery/outbox.hpp"
#include "journal/format.hpp"
#include "journal/journal.hpp"
#include "journal/sqlite.hpp"
#include "phrases/say.hpp"
#include "record/tally.hpp"
#include "station/command.hpp"
#include "station/station.hpp"

namespace gearqc {
namespace {

constexpr std::chrono::seconds stop_timeout{2};

OnMigrationProgress migration_log(const Clock& clock) {
  return [clock, lines = RateLimit{1, std::chrono::seconds{2}}](std::int64_t done,
                                                                std::int64_t total) mutable {
    if (lines.admits(clock().steady) || done == total) {
      const std::string line = fmt::format("upgrading the journal to format {}: {} of {} results",
                                           journal_format, done, total);
      logging::info("{}", line);
      Supervisor::say_still_starting(line);
    }
  };
}

}  // namespace

/// What is read from the journal before the journal moves to its own thread.
struct Service::Startup {
  Startup(const Clock& clock, const config::ConfigPtr& config)
      : journal{config->data_dir, config->station, migration_log(clock)},
        station{config, journal.state(), clock()},
        restarted{Restarted{journal.untold_set_aside()}} {
    tell_restart(clock());
    mqtt_position = {journal.cursor(MqttSink::name), journal.last_seq()};
  }

  /// Nobody should see the state from before the restart, so this commit comes first if it can.
  void tell_restart(Moment now) {
    Station next = station;
    Decisions decisions;
    next.apply(*restarted, now, decisions);
    try {
      EntryLog log;
      for (const EntryPtr& entry :
           journal.commit(std::move(decisions.records), next.saved_state())) {
        log.write(*entry, now.steady);
      }
      station = std::move(next);
      restarted.reset();
    } catch (const JournalError& error) {
      logging::warning("the journal cannot be written yet: {}", error.what());
    }
  }

  Journal journal;
  Station station;
  /// It is empty once it has been committed.
  std::optional<Restarted> restarted;
  Outbox::Position mqtt_position;
};

Service::Service(EventLoop& loop, const Clock& clock, const std::filesystem::path& file,
                 const config::ConfigPtr& config)
    : Service{loop, clock, file, Startup{clock, config}} {}

Service::Service(EventLoop& loop, const Clock& clock, const std::filesystem::path& file,
                 Startup startup)
    : loop_{&loop},
      clock_{clock},
      last_seq_{startup.journal.last_seq()},
      journal_{loop, std::move(startup.journal)},
      recorder_{loop,
                journal_,
                clock,
                std::move(startup.station),
                {std::bind_front(&Service::on_settled, this),
                 std::bind_front(&Service::on_effect, this)}},
      sinks_{make_sinks(startup)},
      board_{loop, recorder_, sinks_},
      pruner_{loop, journal_, clock},
      commands_{loop, bench().config->data_dir, codec::max_command_size,
                std::bind_front(&Service::on_command, this, Ids::optional)},
      gauges_{loop,
              clock,
              {.on_input = std::bind_front(&Service::on_input, this),
               .on_status = std::bind_front(&Board::set_instrument, &board_),
               .on_live = std::bind_front(&Board::set_live, &board_)}},
      site_{loop,
            {.bench = [this]() -> const Bench& { return bench(); },
             .status = std::bind_front(&Board::status, &board_),
             .tally = [this]() -> const Tally& { return recorder_.tally(); },
             .on_command = std::bind_front(&Service::on_command, this, Ids::optional)}},
      supervisor_{loop},
      reloader_{loop, file, recorder_, board_, site_} {
  site_.prepare_change(bench().config->web);
  site_.finish_change(true);
  if (bench().is_measuring()) {
    logging::info("resuming a gear of {}: {}", bench().gear->part->id,
                  english(bench().next_action()));
  }
  recorder_.submit(startup.restarted ? StationInput{*startup.restarted} : Tick{});
  apply_config();
  Supervisor::say_ready();
}

Sinks Service::make_sinks(const Startup& startup) {
  Sinks sinks;
  sinks.push_back(std::make_unique<MqttSink>(
      *loop_, journal_,
      MqttSink::Setup{.station = bench().config->station,
                      .position = startup.mqtt_position,
                      .clock = clock_,
                      .on_change = [this] { board_.on_health_change(); },
                      .on_command = std::bind_front(&Service::on_command, this, Ids::required)}));
  return sinks;
}

void Service::apply_config() {
  if (is_stopping_) {
    return;
  }
  const config::Config& config = *bench().config;
  if (!config.mqtt) {
    logging::warning(R"(there is no "mqtt" in the configuration, so messages stay in the journal)");
  }
  for (const auto& sink : sinks_) {
    sink->configure(config);
  }
  gauges_.configure(config.instruments_by_port());
  pruner_.keep_for(config.retention);
  board_.on_configured();
}

void Service::reload() {
  recorder_.request({command::Reload{}}, [this](const Reply& /*logged*/) {
    if (const auto fault = recorder_.fault()) {
      board_.set_config_error(english(*fault));
    }
  });
}

void Service::stop() {
  if (std::exchange(is_stopping_, true)) {
    return;
  }
  Supervisor::say_stopping();
  reloader_.stop();
  gauges_.configure({});
  recorder_.drain([this] { board_.go_offline([this] { close_sinks(); }); });
}

void Service::close_sinks() {
  const auto open = std::make_shared<std::size_t>(sinks_.size());
  for (const auto& sink : sinks_) {
    sink->close(stop_timeout, [this, open] {
      if (--*open == 0) {
        loop_->stop();
      }
    });
  }
}

void Service::on_input(StationInput input) {
  if (auto* const request = std::get_if<Request>(&input)) {
    recorder_.request(std::move(*request), nullptr);
  } else {
    recorder_.submit(std::move(input));
  }
}

void Service::on_command(Ids ids, std::string_view line, const CommandServer::SendLine& send) {
  const auto respond = [this, send, id = codec::id_of_command(line)](const Reply& reply) {
    send(codec::encode_reply(reply, id, board_.status()));
  };
  Request request;
  try {
    request = codec::decode_request(line);
  } catch (const std::exception& error) {
    respond({false, cause_of(error)});
    return;
  }
  if (std::holds_alternative<command::Status>(request.command)) {
    respond({true, bench().next_action()});  // It does not wait for the disk, which may hang.
  } else if (ids == Ids::required && !request.id) {
    respond({false, say("id-needed")});
  } else if (const auto earlier = recorder_.station().earlier_reply(request)) {
    respond(*earlier);
  } else if (is_stopping_) {
    respond({false, say("stopping")});
  } else {
    request.streams = gauges_.latest_values();
    recorder_.request(std::move(request), respond);
  }
}

void Service::on_settled(std::span<const EntryPtr> entries) {
  for (const auto& sink : sinks_) {
    sink->on_entries(entries);
  }
  board_.on_settled();
  for (const EntryPtr& entry : entries) {
    last_seq_ = entry->last_seq();
    entry_log_.write(*entry, clock_().steady);
  }
}

void Service::on_effect(const Effect& effect) {
  std::visit(Overloaded{[this](const GaugeEffect& order) { gauges_.carry_out(order); },
                        [this](const FindResult& order) { find_result(order); },
                        [this](const StartResend& order) { resend(order); },
                        [this](const LoadConfig& order) { reloader_.load(order.ticket); },
                        [this](const ApplyConfig& /*order*/) { apply_config(); },
                        [](const SendReply& /*sent_by_the_recorder*/) {}},
             effect);
}

void Service::find_result(const FindResult& order) {
  journal_.run([id = order.id](Journal& journal) { return journal.find_result(id); },
               [this, ticket = order.ticket](const Outcome<ResultSummary>& found) {
                 Answer answer{ticket, found.value};
                 if (found.error) {
                   answer.value = Reply{false, say("invalid-input", {{"detail", *found.error}})};
                 }
                 recorder_.submit(std::move(answer));
               });
}

void Service::resend(const StartResend& order) {
  Reply reply{false, say("resend-out-of-range", {{"last", last_seq_}})};
  if (order.first >= 1 && order.first <= last_seq_) {
    reply = {true, say("resending", {{"seq", order.first}})};
    for (const auto& sink : sinks_) {
      sink->resend_from(order.first);
    }
  }
  recorder_.submit(Answer{order.ticket, std::move(reply)});
}

}  // namespace gearqc
