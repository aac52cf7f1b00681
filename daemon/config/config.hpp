#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/plan.hpp>

#include "common/time.hpp"
#include "config/instrument.hpp"
#include "config/secret.hpp"
#include "config/spc.hpp"
#include "config/step.hpp"
#include "ports/address.hpp"

namespace gearqc::config {

inline constexpr const char* default_file = "/etc/gearqc/gearqc.yaml";

enum class MqttVersion : std::uint8_t { v3_1_1, v5 };

/// An empty path is not used; without `ca_file` the system's authorities are trusted.
struct Tls {
  std::filesystem::path ca_file;
  std::filesystem::path cert_file;
  std::filesystem::path key_file;

  friend bool operator==(const Tls&, const Tls&) = default;
};

struct Mqtt {
  drivers::HostPort broker;
  std::optional<Tls> tls;
  std::optional<std::string> username;
  std::optional<Secret> password;
  bool accept_commands = false;
  /// Whether each point of a streamed trace is also published as a reading.
  bool trace_readings = true;
  std::string topic_prefix = "gearqc";
  std::string client_id;
  MqttVersion version = MqttVersion::v5;
  Duration keep_alive = std::chrono::seconds{15};

  friend bool operator==(const Mqtt&, const Mqtt&) = default;
};

/// How long delivered records stay in the journal. An empty duration means forever.
struct Retention {
  std::optional<Duration> readings = std::chrono::days{90};
  /// This also applies to every other record that is not a reading.
  std::optional<Duration> results;
};

struct Web {
  drivers::HostPort listen;
  std::optional<Secret> token;
  /// The names that it answers to, beside this machine's own.
  std::vector<std::string> hosts;
};

struct Part {
  std::string id;
  std::string name;
  Plan plan;
  /// One for each of the plan's steps.
  std::vector<Step> steps;
  /// The gauges that its steps name, as they were when the part was loaded.
  std::vector<Identity> gauges;
  Spc spc;
};

using PartPtr = std::shared_ptr<const Part>;

struct Config {
  std::string station;
  std::filesystem::path data_dir;
  std::optional<Mqtt> mqtt;
  std::optional<Web> web;
  Retention retention;
  std::vector<Instrument> instruments;
  ToleranceTables tables;
  /// These two are the defaults for parts that do not give their own.
  double guard_band = 0;
  Spc spc;
  std::vector<PartPtr> parts;
  PartPtr auto_start;
  Duration changeover = std::chrono::seconds{2};
  Duration idle_timeout = std::chrono::minutes{15};

  const Instrument* find_instrument(std::string_view id) const;
  /// Returns null if there is no such part.
  PartPtr find_part(std::string_view id) const;
  /// Throws Refusal, which names the likely part.
  PartPtr part(std::string_view id) const;
  /// Groups the instruments that share a port.
  std::vector<std::vector<Instrument>> instruments_by_port() const;
};

using ConfigPtr = std::shared_ptr<const Config>;

std::optional<Identity> find_identity(const std::vector<Identity>& gauges, std::string_view id);

/// Says that `id` names no gauge, and suggests what may have been meant.
std::string why_no_gauge(std::string_view id, const std::vector<Instrument>& instruments);

}  // namespace gearqc::config
