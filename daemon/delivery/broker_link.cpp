#include "delivery/broker_link.hpp"

#include <algorithm>
#include <bit>
#include <chrono>
#include <filesystem>
#include <stdexcept>
#include <utility>

#include <unistd.h>

#include <fmt/core.h>
#include <mqtt/async_client.h>

#include <gearqc/metrology/units.hpp>

#include "codec/commands.hpp"
#include "common/log.hpp"
#include "io/file_descriptor.hpp"
#include "ports/address.hpp"

namespace gearqc {
namespace {

using namespace std::chrono_literals;

constexpr int at_least_once = 1;

std::optional<std::string> refusal_of(int reason) {
  constexpr int first_refusing_reason = 0x80;
  const char* const words = reason < first_refusing_reason || reason > 0xFF
                                ? nullptr
                                : MQTTReasonCode_toString(static_cast<MQTTReasonCodes>(reason));
  return words ? std::optional{fmt::format("{} (reason {})", words, reason)} : std::nullopt;
}

std::string why_not_connected(const mqtt::token& token, bool uses_tls) {
  const int code = token.get_return_code();
  const auto refusal = refusal_of(std::max(code, static_cast<int>(token.get_reason_code())));
  if (refusal || code > 0) {
    return fmt::format(R"(it refused the connection: {}; check "username" and the password)",
                       refusal.value_or(fmt::format("code {}", code)));
  }
  // Paho reports a closed port and a certificate for another name in the same words.
  return fmt::format(
      R"(no connection; check that it runs, and the address in "broker"{})",
      uses_tls
          ? R"(; and that its certificate is for that host name and from "ca_file", and any that it wants of this station)"
          : "");
}

int paho_version(const config::Mqtt& settings) {
  return settings.version == config::MqttVersion::v5 ? MQTTVERSION_5 : MQTTVERSION_3_1_1;
}

std::string readable(const std::filesystem::path& file) {
  if (!file.empty() && ::access(file.c_str(), R_OK) != 0) {
    throw InputError{fmt::format("cannot read {}: {}", file.string(), error_text())};
  }
  return file.string();
}

mqtt::connect_options options_for(const config::Mqtt& settings,
                                  const BrokerLink::Publication& will) {
  mqtt::connect_options options;
  options.set_mqtt_version(paho_version(settings));
  // No session is kept, so a command that was sent while the station was off is never carried out.
  if (settings.version == config::MqttVersion::v5) {
    options.set_clean_start(true);
  }
  options.set_keep_alive_interval(std::chrono::ceil<std::chrono::seconds>(settings.keep_alive));
  options.set_connect_timeout(5s);
  options.set_will(mqtt::will_options{will.topic, will.payload, at_least_once, will.retain});
  if (settings.username) {
    options.set_user_name(*settings.username);
  }
  if (settings.password) {
    options.set_password(settings.password->read());
  }
  if (const auto& tls = settings.tls) {
    mqtt::ssl_options ssl;
    ssl.set_trust_store(readable(tls->ca_file));
    ssl.set_key_store(readable(tls->cert_file));
    ssl.set_private_key(readable(tls->key_file));
    ssl.set_enable_server_cert_auth(true);
    ssl.set_verify(true);  // the host name, which Paho does not check unless it is told to
    options.set_ssl(ssl);
  }
  return options;
}

}  // namespace

/// Each connection has a new Paho client: an old one keeps unsent publications, which would
/// overtake those that are sent again.
class BrokerLink::Client {
 public:
  Client(BrokerLink& link, std::uint64_t attempt, const config::Mqtt& settings,
         const Publication& will, std::string topic)
      : link_{&link},
        attempt_{attempt},
        settings_{settings},
        topic_{std::move(topic)},
        paho_{(settings.tls ? "ssl://" : "tcp://") + to_text(settings.broker), settings.client_id,
              mqtt::create_options{paho_version(settings)}, nullptr} {
    // Handlers are set before the first connect; later, setting them can deadlock.
    paho_.set_connection_lost_handler(
        [this](const std::string& /*cause*/) { link_->lose(attempt_, "the connection was lost"); });
    paho_.set_message_callback(
        [this](const mqtt::const_message_ptr& message) { on_message(*message); });
    paho_.connect(options_for(settings, will), nullptr, connecting_);
  }

  std::uint64_t attempt() const { return attempt_; }

  void subscribe() {
    if (!topic_.empty()) {
      // Under MQTT 5 a command keeps its retain flag even when it is delivered live.
      mqtt::subscribe_options options;
      options.set_retain_as_published(settings_.version == config::MqttVersion::v5);
      paho_.subscribe(topic_, at_least_once, nullptr, subscribing_, options);
    }
  }

  void publish(Ticket ticket, const Publication& publication) {
    paho_.publish(mqtt::make_message(publication.topic, publication.payload, at_least_once,
                                     publication.retain),
                  std::bit_cast<void*>(static_cast<std::uintptr_t>(ticket)), publishing_);
  }

  void say_goodbye() { paho_.disconnect(0)->wait_for(500ms); }

 private:
  /// Tells Paho's outcomes to a function, on Paho's thread.
  class Outcomes final : public mqtt::iaction_listener {
   public:
    explicit Outcomes(std::function<void(const mqtt::token&, bool succeeded)> handler)
        : handler_{std::move(handler)} {}

   private:
    void on_success(const mqtt::token& token) override { handler_(token, true); }
    void on_failure(const mqtt::token& token) override { handler_(token, false); }

    std::function<void(const mqtt::token&, bool)> handler_;
  };

  void on_connect(const mqtt::token& token, bool succeeded) {
    if (!succeeded) {
      link_->lose(attempt_, why_not_connected(token, settings_.tls.has_value()));
      return;
    }
    // Paho may call this while the worker is still making the client, so the news goes by way of
    // the worker.
    link_->on_worker(attempt_,
                     [link = link_, attempt = attempt_] { link->begin_session(attempt); });
  }

  void on_subscribe(const mqtt::token& token, bool succeeded) const {
    if (!succeeded || refusal_of(token.get_reason_code())) {
      logging::error(
          "the broker did not let this station subscribe to {}, so no command can arrive", topic_);
    }
  }

  void on_publish(const mqtt::token& token, bool succeeded) {
    // A refusal has the return code 0, so only its reason tells it from a lost connection.
    const auto refusal = refusal_of(token.get_reason_code());
    if (!succeeded && !refusal) {
      link_->lose(attempt_, "the connection was lost");
      return;
    }
    const auto ticket = std::bit_cast<std::uintptr_t>(token.get_user_context());
    link_->on_loop(attempt_,
                   [link = link_, ticket, refusal] { link->handlers_.on_answer(ticket, refusal); });
  }

  void on_message(const mqtt::message& message) {
    if (!message.is_retained() && !message.get_payload().empty()) {
      link_->on_loop(attempt_, [link = link_, payload = message.get_payload().substr(
                                                  0, codec::max_command_size + 1)] {
        link->handlers_.on_message(payload);
      });
    }
  }

  BrokerLink* link_;
  std::uint64_t attempt_;
  config::Mqtt settings_;
  std::string topic_;
  // Before the client, since its tokens point at them.
  Outcomes connecting_{std::bind_front(&Client::on_connect, this)};
  Outcomes subscribing_{std::bind_front(&Client::on_subscribe, this)};
  Outcomes publishing_{std::bind_front(&Client::on_publish, this)};
  mqtt::async_client paho_;
};

BrokerLink::BrokerLink(EventLoop& loop, Handlers handlers)
    : loop_{&loop}, handlers_{std::move(handlers)} {}

BrokerLink::~BrokerLink() {
  // Paho's threads post to the worker, so the client must go first.
  worker_.post([this] { client_.reset(); });
}

void BrokerLink::connect(const config::Mqtt& settings, Publication will, std::string topic) {
  end_attempt();
  on_worker(attempt_,
            [this, attempt = attempt_, settings, will = std::move(will), topic = std::move(topic)] {
              client_.reset();
              client_ = std::make_unique<Client>(*this, attempt, settings, will, topic);
            });
}

void BrokerLink::publish(Ticket ticket, const Publication& publication) {
  // This only queues the message.
  try {
    connected_->publish(ticket, publication);
  } catch (const std::runtime_error& error) {
    lose(attempt_, error.what());
  }
}

void BrokerLink::disconnect(bool say_goodbye) {
  const std::uint64_t attempt = attempt_;
  end_attempt();
  on_worker(attempt,
            [this, say_goodbye] { say_goodbye ? client_->say_goodbye() : client_.reset(); });
}

void BrokerLink::begin_session(std::uint64_t attempt) {
  if (!client_ || client_->attempt() != attempt) {
    return;
  }
  client_->subscribe();
  on_loop(attempt, [this, client = client_.get()] {
    connected_ = client;
    handlers_.on_connected();
  });
}

void BrokerLink::end_attempt() {
  ++attempt_;
  connected_ = nullptr;
}

void BrokerLink::on_worker(std::uint64_t attempt, std::function<void()> call) {
  worker_.post([this, attempt, call = std::move(call)] {
    try {
      call();
    } catch (const std::runtime_error& error) {
      lose(attempt, error.what());
    }
  });
}

void BrokerLink::on_loop(std::uint64_t attempt, std::function<void()> task) {
  loop_->post([this, attempt, task = std::move(task)] {
    if (attempt == attempt_) {
      task();
    }
  });
}

void BrokerLink::lose(std::uint64_t attempt, std::string why) {
  on_loop(attempt, [this, why = std::move(why)] {
    end_attempt();
    handlers_.on_lost(why);
  });
}

}  // namespace gearqc
