#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "journal/async_journal.hpp"
#include "record/record.hpp"

namespace gearqc {

/// One sink's cursor in the journal. However long the backlog is, memory holds one page of it.
class Outbox : Pinned {
 public:
  struct Position {
    Seq delivered = 0;
    /// The journal's last message.
    Seq last = 0;
  };

  struct Cursor {
    std::string sink;
    Position position;
    /// Gives an entry's message the sink's own form. It may be called on the journal's thread.
    Message (*encode)(const Entry& entry, Seq seq) = nullptr;
  };

  /// `on_ready` is called when messages have come from the disk.
  Outbox(EventLoop& loop, AsyncJournal& journal, Cursor cursor, std::function<void()> on_ready);

  /// Takes entries that have just been committed, so that they need not be read back.
  void add(std::span<const EntryPtr> entries);

  /// Returns the next message to send, if it is in memory.
  std::optional<Message> take();
  void acknowledge(Seq seq);
  /// Forgets what was sent and not acknowledged, so that it is taken again.
  void rewind();
  /// Counts `first` and all after it as not delivered.
  void go_back_to(Seq first);
  void save_cursor();

  std::size_t unacknowledged() const { return sent_.size(); }
  Seq backlog() const { return last_ - delivered_; }
  /// Why the journal cannot be read, while it cannot.
  const std::optional<std::string>& fault() const { return fault_; }

 private:
  struct Sent {
    Seq seq = 0;
    bool acknowledged = false;
  };

  void skip_pruned();
  void read_ahead();
  void on_read(Seq after, Seq last_when_asked, Outcome<std::vector<Message>> outcome);

  AsyncJournal* journal_;
  Cursor cursor_;
  std::function<void()> on_ready_;
  // delivered_ <= sent_ <= waiting_ <= loaded_ <= last_
  Seq delivered_;
  std::deque<Sent> sent_;
  std::deque<Message> waiting_;
  Seq loaded_;
  Seq last_;
  Seq saved_;
  bool reading_ = false;
  std::optional<std::string> fault_;
  Timer save_timer_;
  Timer retry_timer_;
};

}  // namespace gearqc
