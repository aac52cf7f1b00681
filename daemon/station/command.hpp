#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include <gearqc/metrology/phrase.hpp>

#include "common/labels.hpp"
#include "record/record.hpp"

// A command that has a `name` can be sent as JSON. Its `for_each_field` lists its keys; those of
// plain strings and numbers are required.
namespace gearqc::command {

struct Status {
  static constexpr std::string_view name = "status";
};

struct Start {
  static constexpr std::string_view name = "start";
  std::string part;
  Labels labels;

  static void for_each_field(auto& self, auto&& visit) {
    visit("part", self.part);
    visit("labels", self.labels);
  }
};

struct Undo {
  static constexpr std::string_view name = "undo";
};

struct Abort {
  static constexpr std::string_view name = "abort";
  /// Names a parked gear, which is dropped in place of the gear in hand.
  std::optional<std::string> serial;
  /// An empty variable in a script must not drop the gear in hand.
  static constexpr bool refuses_blank_text = true;

  static void for_each_field(auto& self, auto&& visit) { visit("serial", self.serial); }
};

struct Resume {
  static constexpr std::string_view name = "resume";
};

struct Park {
  static constexpr std::string_view name = "park";
};

struct Enter {
  static constexpr std::string_view name = "enter";
  std::string value;

  static void for_each_field(auto& self, auto&& visit) { visit("value", self.value); }
};

struct Trigger {
  static constexpr std::string_view name = "trigger";
  /// The default is the gauge that is next.
  std::optional<std::string> instrument;

  static void for_each_field(auto& self, auto&& visit) { visit("instrument", self.instrument); }
};

struct Zero {
  static constexpr std::string_view name = "zero";
  std::string instrument;
  bool clear = false;

  static void for_each_field(auto& self, auto&& visit) {
    visit("instrument", self.instrument);
    visit("clear", self.clear);
  }
};

struct Withdraw {
  static constexpr std::string_view name = "withdraw";
  /// A result's id, the beginning of one, or `last`.
  std::string result;
  std::string reason;

  static void for_each_field(auto& self, auto&& visit) {
    visit("result", self.result);
    visit("reason", self.reason);
  }
};

struct Resend {
  static constexpr std::string_view name = "resend";
  Seq from_seq = 0;

  static void for_each_field(auto& self, auto&& visit) { visit("from_seq", self.from_seq); }
};

struct Reload {
  static constexpr std::string_view name = "reload";
};

struct SpcReset {
  static constexpr std::string_view name = "spc-reset";
  std::string part;
  /// The default is all of the part's charts.
  std::optional<std::string> symbol;
  std::optional<std::string> reason;

  static void for_each_field(auto& self, auto&& visit) {
    visit("part", self.part);
    visit("symbol", self.symbol);
    visit("reason", self.reason);
  }
};

/// A barcode from a scanner.
struct Scan {
  std::optional<std::string> part;
  Labels labels;
  /// Set if the barcode could not be understood.
  std::optional<Phrase> error;

  friend bool operator==(const Scan&, const Scan&) = default;
};

/// The cancel key of a gauge, which takes back that gauge's last press.
struct Cancel {
  std::string instrument;
};

}  // namespace gearqc::command

namespace gearqc {

/// A command from the command line, the page, MQTT or a device.
using Command = std::variant<command::Status, command::Start, command::Undo, command::Abort,
                             command::Resume, command::Park, command::Enter, command::Trigger,
                             command::Zero, command::Withdraw, command::Resend, command::Reload,
                             command::SpcReset, command::Scan, command::Cancel>;

struct Reply {
  bool ok = true;
  Phrase message;
  /// An event has reported the refusal already.
  bool has_an_event = false;
};

}  // namespace gearqc
