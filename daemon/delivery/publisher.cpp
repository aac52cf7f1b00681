#include "delivery/publisher.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "common/log.hpp"
#include "phrases/say.hpp"
#include "ports/address.hpp"

namespace gearqc {
namespace {

using namespace std::chrono_literals;

// Together within the 20 that Mosquitto takes at a time; a wider window makes Paho slower.
constexpr std::size_t durable_window = 18;
constexpr std::size_t retained_window = 2;

constexpr std::size_t max_replies_waiting = 64;

constexpr Duration first_back_off = 100ms;
constexpr Duration max_back_off = 2s;

bool has_the_same_connection(std::optional<config::Mqtt> a, const std::optional<config::Mqtt>& b) {
  if (a && b) {
    a->trace_readings = b->trace_readings;
  }
  return a == b;
}

}  // namespace

Publisher::Publisher(EventLoop& loop, AsyncJournal& journal, Setup setup)
    : setup_{std::move(setup)},
      outbox_{loop, journal, setup_.cursor, [this] { pump(); }},
      back_off_{first_back_off},
      reconnect_timer_{loop},
      refusal_timer_{loop},
      close_timer_{loop},
      link_{loop,
            {std::bind_front(&Publisher::on_connected, this),
             std::bind_front(&Publisher::on_lost, this),
             std::bind_front(&Publisher::on_answer, this), setup_.on_command}} {}

void Publisher::configure(const std::optional<config::Mqtt>& settings) {
  if (has_the_same_connection(settings, settings_)) {
    return;
  }
  settings_ = settings;
  link_.disconnect(false);
  reconnect_timer_.cancel();
  connected_ = false;
  why_offline_ = "connecting";
  in_flight_.clear();
  outbox_.rewind();
  refusal_.reset();
  if (settings_) {
    topic_root_ = fmt::format("{}/{}/", settings_->topic_prefix, setup_.station);
    connect();
  }
}

void Publisher::on_committed(std::span<const EntryPtr> entries) {
  outbox_.add(entries);
  pump();
}

void Publisher::retain(const std::string& topic, std::function<std::string()> encode) {
  retained_[topic].encode = std::move(encode);
  unsent_retained_.insert(topic);
  pump();
}

void Publisher::reply(const std::string& payload) {
  if (replies_.size() < max_replies_waiting) {
    replies_.push_back(payload);
    pump();
  } else if (complaints_.admits(setup_.clock().steady)) {
    logging::warning("commands come faster than their replies go out, so {} were dropped",
                     complaints_.take_suppressed() + 1);
  }
}

void Publisher::resend_from(Seq first) {
  take_back_durable();
  outbox_.go_back_to(first);
  pump();
}

void Publisher::close(Duration timeout, std::function<void()> done) {
  on_closed_ = std::move(done);
  // An attempt that is under way is waited for.
  const bool is_hopeless = !settings_ || reconnect_timer_.is_running();
  reconnect_timer_.cancel();
  close_timer_.start(is_hopeless ? 0ms : timeout, [this] { finish_closing(); });
  pump();
}

std::optional<BrokerStatus> Publisher::broker_status() const {
  if (!settings_) {
    return std::nullopt;
  }
  return BrokerStatus{to_text(settings_->broker), connected_, why_offline_};
}

std::optional<Phrase> Publisher::fault() const {
  return outbox_.fault() ? say("journal-not-readable", {{"detail", *outbox_.fault()}}) : refusal_;
}

void Publisher::connect() {
  link_.connect(*settings_, {topic_root_ + "status", setup_.will, true},
                settings_->accept_commands ? topic_root_ + "command" : "");
}

void Publisher::on_connected() {
  connected_ = true;
  connected_at_ = setup_.clock().steady;
  why_offline_.clear();
  if (complaints_.admits(connected_at_)) {
    logging::info("broker {}: connected; {} messages are waiting", to_text(settings_->broker),
                  backlog());
  }
  // The broker may have forgotten them, and the will has overwritten one.
  for (auto& [topic, retained] : retained_) {
    retained.sent.reset();
    unsent_retained_.insert(topic);
  }
  pump();
}

void Publisher::on_lost(const std::string& why) {
  const auto now = setup_.clock().steady;
  const bool was_connected = std::exchange(connected_, false);
  const bool was_brief = was_connected && now - connected_at_ < 2 * max_back_off;
  if (std::exchange(why_offline_, why) != why && complaints_.admits(now)) {
    logging::warning(
        "broker {}: {}{}; measuring goes on, and messages wait in the journal",
        to_text(settings_->broker), why,
        was_brief ? R"( (if this repeats, does another station have this "client_id"?))" : "");
  }
  in_flight_.clear();
  outbox_.rewind();
  back_off_ = was_connected && !was_brief ? first_back_off : std::min(back_off_ * 2, max_back_off);
  if (on_closed_) {
    finish_closing();
    return;
  }
  reconnect_timer_.start(back_off_, [this] { connect(); });
  setup_.on_change();
}

void Publisher::on_answer(BrokerLink::Ticket ticket, const std::optional<std::string>& refusal) {
  const auto answered = in_flight_.extract(ticket);
  if (answered && refusal) {
    on_refused(answered.mapped(), *refusal);
  } else if (answered && answered.mapped().seq) {
    outbox_.acknowledge(*answered.mapped().seq);
    refusal_.reset();
  }
  pump();
}

void Publisher::on_refused(const InFlight& message, const std::string& refusal) {
  const Phrase complaint =
      say("broker-refused", {{"topic", topic_root_ + message.topic}, {"detail", refusal}});
  if (refusal_ != complaint && complaints_.admits(setup_.clock().steady)) {
    logging::error("{}", english(complaint));
  }
  if (message.seq) {
    // It stays in the journal, and nothing more may pass it.
    refusal_ = complaint;
    take_back_durable();
    refusal_timer_.start(max_back_off, [this] { pump(); });
  }
}

void Publisher::take_back_durable() {
  std::erase_if(in_flight_, [](const auto& entry) { return entry.second.seq.has_value(); });
  outbox_.rewind();
}

void Publisher::pump() {
  const std::size_t window = refusal_ ? 1 : durable_window;
  while (connected_ && !refusal_timer_.is_running() && outbox_.unacknowledged() < window) {
    auto message = outbox_.take();
    if (!message) {
      break;
    }
    send({std::move(message->topic), message->seq}, std::move(message->payload));
  }
  const auto has_room = [this] {
    return connected_ && in_flight_.size() < outbox_.unacknowledged() + retained_window;
  };
  for (; has_room() && !replies_.empty(); replies_.pop_front()) {
    send({"reply", std::nullopt}, std::move(replies_.front()));
  }
  while (has_room() && !unsent_retained_.empty()) {
    const std::string topic = unsent_retained_.extract(unsent_retained_.begin()).value();
    Retained& retained = retained_.at(topic);
    std::string payload = retained.encode();
    if (const auto hash = std::hash<std::string>{}(payload);
        std::exchange(retained.sent, hash) != hash) {
      send({topic, std::nullopt}, std::move(payload), true);
    }
  }
  setup_.on_change();
  if (on_closed_ && connected_ && in_flight_.empty() && (backlog() == 0 || fault())) {
    finish_closing();
  }
}

void Publisher::send(InFlight message, std::string payload, bool retain) {
  link_.publish(++last_ticket_, {topic_root_ + message.topic, std::move(payload), retain});
  in_flight_.emplace(last_ticket_, std::move(message));
}

void Publisher::finish_closing() {
  close_timer_.cancel();
  outbox_.save_cursor();
  // Without a goodbye the broker sends the will, which is right if `offline` may not have reached
  // it.
  const bool retained_arrived =
      unsent_retained_.empty() && std::ranges::all_of(in_flight_, [](const auto& entry) {
        return entry.second.seq.has_value();
      });
  if (std::exchange(connected_, false) && retained_arrived) {
    link_.disconnect(true);
  }
  std::exchange(on_closed_, nullptr)();
}

}  // namespace gearqc
