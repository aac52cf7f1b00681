#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/time.hpp"
#include "config/config.hpp"
#include "gauges/sampler.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "journal/async_journal.hpp"
#include "journal/journal.hpp"
#include "record/record.hpp"
#include "service/recorder.hpp"
#include "station/effects.hpp"

namespace gearqc::model {

/// The daemon's real recorder, station, journal and sampler, from one start to the next. A write
/// ends only when the test says so, and no timer fires, so a seed always gives the same run.
class Rig : Pinned {
 public:
  /// What one write has led to.
  struct Write {
    bool has_failed = false;
    std::vector<Message> messages;
  };

  Rig(const std::filesystem::path& data_dir, const config::ConfigPtr& config, const Clock& clock,
      std::function<void(const Effect&)> on_effect);

  /// Writes that begin from now on fail, or work again.
  void set_disk_full(bool is_full);
  /// Ends the write that is under way. The inputs that have waited for it make up the next one.
  Write finish_write();
  /// Lets the write that is under way reach the disk, and tells the recorder nothing of it, as when
  /// the daemon is killed. Returns whether the write has worked.
  bool finish_write_unnoticed();

  std::vector<Message> read_messages(Seq after);
  std::optional<ResultSummary> find_result(const std::string& id);

  Recorder& recorder() { return *recorder_; }
  Sampler& sampler() { return sampler_; }

 private:
  /// Waits for the journal's thread, without running the loop.
  void with_journal(const std::function<void(Journal&)>& work);

  EventLoop loop_;
  EventLoop loop_that_never_runs_;
  std::optional<AsyncJournal> journal_;
  std::optional<Recorder> recorder_;
  Sampler sampler_;
  Write write_;
  int failures_seen_ = 0;
};

}  // namespace gearqc::model
