#include "delivery/outbox.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "journal/journal.hpp"

namespace gearqc {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t page_size = 1024;
/// The cursor is saved lazily: all that a crash can cost is some messages sent twice.
constexpr auto save_delay = 500ms;
/// A larger record is encoded on the journal's thread.
constexpr std::size_t max_values_on_the_loop = 2000;

std::vector<Message> read_page(const Outbox::Cursor& cursor, Seq after, Journal& journal) {
  // Results of long traces are large, so a page is also bounded in bytes.
  constexpr std::size_t max_bytes = 1 << 20;
  std::vector<Message> page;
  std::size_t bytes = 0;
  const auto has_room = [&] { return page.size() < page_size && bytes < max_bytes; };
  journal.read(after, [&](const Entry& entry) {
    for (Seq seq = std::max(entry.seq, after + 1); seq <= entry.last_seq() && has_room(); ++seq) {
      bytes += page.emplace_back(cursor.encode(entry, seq)).payload.size();
    }
    return has_room();
  });
  return page;
}

}  // namespace

Outbox::Outbox(EventLoop& loop, AsyncJournal& journal, Cursor cursor,
               std::function<void()> on_ready)
    : journal_{&journal},
      cursor_{std::move(cursor)},
      on_ready_{std::move(on_ready)},
      delivered_{cursor_.position.delivered},
      loaded_{delivered_},
      last_{cursor_.position.last},
      saved_{delivered_},
      save_timer_{loop},
      retry_timer_{loop} {}

void Outbox::add(std::span<const EntryPtr> entries) {
  for (const EntryPtr& entry : entries) {
    last_ = entry->last_seq();
    const bool fits = waiting_.size() + static_cast<std::size_t>(entry->count) <= page_size;
    if (entry->seq == loaded_ + 1 && fits &&
        count_values(entry->record) <= max_values_on_the_loop) {
      while (loaded_ < last_) {
        waiting_.push_back(cursor_.encode(*entry, ++loaded_));
      }
    }
  }
}

std::optional<Message> Outbox::take() {
  read_ahead();
  if (waiting_.empty()) {
    return std::nullopt;
  }
  Message message = std::move(waiting_.front());
  waiting_.pop_front();
  sent_.push_back({message.seq});
  return message;
}

void Outbox::acknowledge(Seq seq) {
  if (const auto found = std::ranges::find(sent_, seq, &Sent::seq); found != sent_.end()) {
    found->acknowledged = true;
  }
  for (; !sent_.empty() && sent_.front().acknowledged; sent_.pop_front()) {
    delivered_ = sent_.front().seq;
  }
  skip_pruned();
  if (!save_timer_.is_running()) {
    save_timer_.start(save_delay, [this] { save_cursor(); });
  }
}

void Outbox::skip_pruned() {
  if (sent_.empty() && waiting_.empty()) {
    delivered_ = loaded_;
  }
}

void Outbox::rewind() {
  sent_.clear();
  waiting_.clear();
  loaded_ = delivered_;
}

void Outbox::go_back_to(Seq first) {
  delivered_ = std::min(delivered_, first - 1);
  rewind();
  save_cursor();
}

void Outbox::save_cursor() {
  if (saved_ == delivered_) {
    return;
  }
  journal_->run(
      [sink = cursor_.sink, seq = delivered_](Journal& journal) {
        journal.move_cursor(sink, seq);
        return seq;
      },
      [this](const Outcome<Seq>& outcome) { saved_ = outcome.error ? saved_ : outcome.value; });
}

void Outbox::read_ahead() {
  if (reading_ || retry_timer_.is_running() || loaded_ == last_ ||
      waiting_.size() > page_size / 2) {
    return;
  }
  reading_ = true;
  journal_->run(std::bind_front(read_page, cursor_, loaded_),
                std::bind_front(&Outbox::on_read, this, loaded_, last_));
}

void Outbox::on_read(Seq after, Seq last_when_asked, Outcome<std::vector<Message>> outcome) {
  reading_ = false;
  fault_ = std::move(outcome.error);
  const bool is_stale = after != loaded_;  // the cursor was moved meanwhile
  if (fault_) {
    retry_timer_.start(5s, on_ready_);
  } else if (!is_stale && !outcome.value.empty()) {
    loaded_ = outcome.value.back().seq;
    std::ranges::move(outcome.value, std::back_inserter(waiting_));
  } else if (!is_stale) {
    loaded_ = last_when_asked;  // the rest has been pruned
    skip_pruned();
  }
  on_ready_();
}

}  // namespace gearqc
