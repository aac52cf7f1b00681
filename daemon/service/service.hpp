#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "config/load.hpp"
#include "control/server.hpp"
#include "gauges/gauges.hpp"
#include "journal/retention.hpp"
#include "service/board.hpp"
#include "service/supervisor.hpp"
#include "web/site.hpp"

namespace gearqc {

/// The daemon's parts, wired together: gauges and commands, to the recorder, to the publisher.
class Service : Pinned {
 public:
  using Respond = Gauges::Respond;

  /// Throws JournalError, InputError and std::system_error.
  Service(EventLoop& loop, const std::filesystem::path& file,
          const std::shared_ptr<const config::Config>& config);

  /// A file that is wrong changes nothing.
  void reload(const Respond& respond);
  /// Stops the loop once what was read is in the journal and the broker has been told.
  void stop();

 private:
  struct Startup;
  Service(EventLoop& loop, std::filesystem::path file, Startup startup);

  const config::Config& config() const { return recorder_.station().config(); }
  Gauges::Handlers gauge_handlers();
  void apply_config();
  void on_settled(std::vector<Message> messages);
  void on_loaded(const config::Loaded& loaded, const Respond& respond);

  /// The one handler of commands, whichever way they come. It answers in JSON.
  void on_request(std::string_view line, bool needs_id, const ControlServer::Respond& respond);
  void carry_out(Command command, const Respond& respond);
  void withdraw(Command command, const Respond& respond);
  void resend(Command command, const Respond& respond);

  EventLoop* loop_;
  std::filesystem::path file_;
  bool stopping_ = false;
  AsyncJournal journal_;
  Recorder recorder_;
  Publisher publisher_;
  Board board_;
  Pruner pruner_;
  ControlServer control_;
  Gauges gauges_;
  web::Site site_;
  Supervisor supervisor_;
  Worker loader_;
};

}  // namespace gearqc
