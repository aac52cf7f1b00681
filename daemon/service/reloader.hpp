#pragma once

#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>

#include "common/worker.hpp"
#include "config/load.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "service/board.hpp"
#include "service/recorder.hpp"
#include "station/inputs.hpp"
#include "web/site.hpp"

namespace gearqc {

/// Reads the configuration again, one request at a time. A reload is all or nothing: whatever can
/// fail is prepared first, and takes effect only when the station has adopted the configuration.
class Reloader : Pinned {
 public:
  Reloader(EventLoop& loop, std::filesystem::path file, Recorder& recorder, Board& board,
           web::Site& site)
      : loop_{&loop}, file_{std::move(file)}, recorder_{&recorder}, board_{&board}, site_{&site} {}

  /// Answers the station's LoadConfig.
  void load(Ticket ticket);
  /// Refuses every reload from now on.
  void stop() { is_stopping_ = true; }

 private:
  void load_next();
  void on_loaded(const config::Loaded& loaded);
  /// Returns why the configuration cannot be used, if it cannot.
  std::optional<std::string> prepare(const config::Loaded& loaded);
  void finish(std::optional<std::string> error);

  EventLoop* loop_;
  std::filesystem::path file_;
  Recorder* recorder_;
  Board* board_;
  web::Site* site_;
  std::deque<Ticket> waiting_;
  bool is_stopping_ = false;
  Worker reader_;
};

}  // namespace gearqc
