#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "config/config.hpp"
#include "config/field.hpp"
#include "config/readers.hpp"
#include "config/values.hpp"
#include "ports/address.hpp"
#include "support/text.hpp"

namespace gearqc::config {
namespace {

using namespace std::chrono_literals;

/// The value is not repeated in a message, since it could hold a password.
Mqtt parse_broker(std::string_view url) {
  if (url.find('@') != std::string_view::npos) {
    throw InputError{
        R"(a password must not stand in the address; give "username" and "password_file")"};
  }
  if (text::consume(url, "mqtts://")) {
    return {.broker = drivers::HostPort::parse(url, 8883), .tls = Tls{}};
  }
  if (!text::consume(url, "mqtt://")) {
    throw InputError{
        R"(write the broker's address as in "mqtt://127.0.0.1:1883" or "mqtts://broker.example:8883")"};
  }
  return {.broker = drivers::HostPort::parse(url, 1883)};
}

std::string parse_prefix(std::string_view prefix) {
  if (prefix.starts_with('$')) {
    throw InputError{"topics that begin with $ are the broker's own"};
  }
  for (const auto level : text::split(prefix, '/')) {
    if (level.empty()) {
      throw InputError{"has an empty level; remove the spare \"/\""};
    }
    parse::id(level);
  }
  return parse::label(prefix);
}

void read_security(const Section& keys, const std::filesystem::path& base, Mqtt& mqtt) {
  keys["username"].read(mqtt.username, parse::label);
  mqtt.password = read_secret(keys["password_file"], keys["password_credential"], base);
  keys.refuse({"password_file", "password_credential"}, !keys["username"], R"(needs "username")");
  keys.refuse({"ca_file", "cert_file", "key_file"}, !mqtt.tls && !mqtt.broker.host.empty(),
              R"(needs a "broker" that begins with mqtts://)");
  keys.refuse({"key_file"}, !keys["cert_file"], R"(needs "cert_file")");
  if (mqtt.tls) {
    mqtt.tls = {read_file_name(keys["ca_file"], base).value_or(""),
                read_file_name(keys["cert_file"], base).value_or(""),
                read_file_name(keys["key_file"], base).value_or("")};
  } else if (mqtt.password && !mqtt.broker.is_loopback()) {
    keys["broker"].report(Severity::warning,
                          "without mqtts:// the password crosses the network in the clear");
  }
}

}  // namespace

std::optional<Mqtt> read_mqtt(const Field& field, const std::string& station,
                              const std::filesystem::path& base) {
  if (!field) {
    return std::nullopt;
  }
  const Section keys{field,
                     {"broker", "topic_prefix", "client_id", "version", "keep_alive",
                      "accept_commands", "trace_readings", "username", "password_file",
                      "password_credential", "ca_file", "cert_file", "key_file"}};
  Mqtt mqtt;
  keys.need("broker", "mqtt://127.0.0.1:1883").read(mqtt, parse_broker);
  keys["topic_prefix"].read(mqtt.topic_prefix, parse_prefix);
  mqtt.client_id = text::concat(text::replace_all(mqtt.topic_prefix, "/", "-"), "-", station);
  keys["client_id"].read(mqtt.client_id, parse::label);
  keys["version"].read(mqtt.version, parse::one_of<MqttVersion>(
                                         {{"5", MqttVersion::v5}, {"3.1.1", MqttVersion::v3_1_1}}));
  keys["keep_alive"].read(mqtt.keep_alive, parse::duration_in(1s, 1h));
  keys["accept_commands"].read(mqtt.accept_commands, parse::boolean);
  keys["trace_readings"].read(mqtt.trace_readings, parse::boolean);
  read_security(keys, base, mqtt);
  return mqtt;
}

}  // namespace gearqc::config
