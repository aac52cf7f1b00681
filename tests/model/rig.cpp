#include "model/rig.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include <sqlite3.h>

#include <gearqc/metrology/units.hpp>

#include "codec/messages.hpp"
#include "model/view.hpp"
#include "station/station.hpp"

namespace gearqc::model {
namespace {

/// The disk under every SQLite connection of this process.
struct Disk {
  std::atomic<bool> is_full = false;
  std::atomic<int> failures = 0;
} disk;

/// Makes a new connection fail its commits while the disk is full, and never sync.
int connect_to_disk(sqlite3* connection, char** /*error*/, const sqlite3_api_routines* /*api*/) {
  sqlite3_exec(connection, "PRAGMA synchronous = OFF", nullptr, nullptr, nullptr);
  sqlite3_set_authorizer(
      connection,
      [](void*, int action, const char* name, const char*, const char*, const char*) {
        return action == SQLITE_PRAGMA && std::string_view{name} == "synchronous" ? SQLITE_IGNORE
                                                                                  : SQLITE_OK;
      },
      nullptr);
  sqlite3_commit_hook(
      connection, [](void*) { return disk.is_full ? ++disk.failures : 0; }, nullptr);
  return SQLITE_OK;
}

void append_messages(const Entry& entry, Seq after, std::vector<Message>& messages) {
  for (Seq seq = std::max(entry.seq, after + 1); seq <= entry.last_seq(); ++seq) {
    messages.push_back(codec::message_of(entry, seq));
  }
}

}  // namespace

Rig::Rig(const std::filesystem::path& data_dir, const config::ConfigPtr& config, const Clock& clock,
         std::function<void(const Effect&)> on_effect) {
  sqlite3_auto_extension(reinterpret_cast<void (*)()>(connect_to_disk));
  disk.is_full = false;
  disk.failures = 0;
  Journal journal{data_dir, config->station};
  require(journal.untold_set_aside().empty(), "the journal can read all the state that it wrote");
  Station station{config, journal.state(), clock()};
  journal_.emplace(loop_, std::move(journal));
  const auto on_settled = [this](std::span<const EntryPtr> entries) {
    for (const EntryPtr& entry : entries) {
      append_messages(*entry, 0, write_.messages);
    }
    write_.has_failed = std::exchange(failures_seen_, disk.failures) != disk.failures;
    loop_.stop();
  };
  recorder_.emplace(loop_that_never_runs_, *journal_, clock, std::move(station),
                    Recorder::Handlers{on_settled, std::move(on_effect)});
}

void Rig::set_disk_full(bool is_full) {
  with_journal([is_full](Journal& /*journal*/) { disk.is_full = is_full; });
}

Rig::Write Rig::finish_write() {
  loop_.run();
  return std::exchange(write_, {});
}

bool Rig::finish_write_unnoticed() {
  with_journal([](Journal& /*journal*/) {});
  return disk.failures == failures_seen_;
}

std::vector<Message> Rig::read_messages(Seq after) {
  std::vector<Message> messages;
  with_journal([&](Journal& journal) {
    journal.read(after, [&](const Entry& entry) {
      append_messages(entry, after, messages);
      return true;
    });
  });
  return messages;
}

std::optional<ResultSummary> Rig::find_result(const std::string& id) {
  try {
    ResultSummary found;
    with_journal([&](Journal& journal) { found = journal.find_result(id); });
    return found;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void Rig::with_journal(const std::function<void(Journal&)>& work) {
  const auto task = std::make_shared<std::packaged_task<void(Journal&)>>(work);
  std::future<void> done = task->get_future();
  journal_->run(
      [task](Journal& journal) {
        (*task)(journal);
        return true;
      },
      [](const Outcome<bool>& /*outcome*/) {});
  done.get();
}

}  // namespace gearqc::model
