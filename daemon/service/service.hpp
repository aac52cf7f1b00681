#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string_view>

#include "common/time.hpp"
#include "config/config.hpp"
#include "gauges/gauges.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "journal/async_journal.hpp"
#include "journal/retention.hpp"
#include "record/record.hpp"
#include "service/board.hpp"
#include "service/entry_log.hpp"
#include "service/recorder.hpp"
#include "service/reloader.hpp"
#include "service/supervisor.hpp"
#include "socket/command_server.hpp"
#include "station/bench.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"
#include "web/site.hpp"

namespace gearqc {

/// The daemon's parts, wired together. It passes inputs to the recorder, and the station's effects
/// to the parts that carry them out.
class Service : Pinned {
 public:
  /// Throws JournalError, InputError and std::system_error.
  Service(EventLoop& loop, const Clock& clock, const std::filesystem::path& file,
          const config::ConfigPtr& config);

  void reload();
  /// Stops the loop when all that was read is in the journal and the sinks have closed.
  void stop();

 private:
  enum class Ids : std::uint8_t { optional, required };
  struct Startup;

  Service(EventLoop& loop, const Clock& clock, const std::filesystem::path& file, Startup startup);

  const Bench& bench() const { return recorder_.station().bench(); }
  Sinks make_sinks(const Startup& startup);
  void apply_config();
  void close_sinks();

  void on_input(StationInput input);
  /// Takes a command as JSON, whichever way it came, and replies in JSON.
  void on_command(Ids ids, std::string_view line, const CommandServer::SendLine& send);
  void on_settled(std::span<const EntryPtr> entries);
  void on_effect(const Effect& effect);
  void find_result(const FindResult& order);
  void resend(const StartResend& order);

  EventLoop* loop_;
  Clock clock_;
  bool is_stopping_ = false;
  Seq last_seq_;
  EntryLog entry_log_;
  AsyncJournal journal_;
  Recorder recorder_;
  Sinks sinks_;
  Board board_;
  Pruner pruner_;
  CommandServer commands_;
  Gauges gauges_;
  web::Site site_;
  Supervisor supervisor_;
  Reloader reloader_;
};

}  // namespace gearqc
