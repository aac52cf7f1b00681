// How an instrument is reached, and how its frames are read.
#include <algorithm>
#include <charconv>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "config/field.hpp"
#include "config/instrument.hpp"
#include "config/readers.hpp"
#include "config/values.hpp"
#include "config/yaml_tree.hpp"
#include "ports/address.hpp"
#include "protocols/pattern.hpp"
#include "protocols/protocol.hpp"
#include "protocols/serial_settings.hpp"
#include "protocols/transcript.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::config {
namespace {

using drivers::RegisterMap;
using drivers::Role;

std::string parse_usb_id(std::string_view text) {
  std::string id = text::lower(text);
  if (id.size() != 9 || id[4] != ':' || id.find_first_not_of("0123456789abcdef") != 4 ||
      id.find_last_not_of("0123456789abcdef") != 4) {
    throw InputError{R"(write the vendor and the product as in "0403:6001")"};
  }
  return id;
}

void read_port(const Field& field, const std::filesystem::path& base, Instrument& instrument) {
  if (!field.is(Node::Kind::map)) {
    field.read(instrument.port,
               [&](std::string_view text) { return drivers::parse_port(text, base); });
    return;
  }
  const Section keys{field, {"usb", "serial"}};
  instrument.port = drivers::UsbId{keys.need("usb", R"("0403:6001")").as(parse_usb_id).value_or(""),
                                   keys["serial"].as(parse::label).value_or("")};
}

void read_serial(const Field& field, drivers::SerialSettings& serial) {
  const Section keys{field, {"baud", "format", "dtr", "rts"}};
  keys["baud"].read(serial.baud, parse::integer_in(50, 4'000'000));
  keys["format"].read(serial.format, parse::character_format);
  keys["dtr"].read(serial.dtr, parse::boolean);
  keys["rts"].read(serial.rts, parse::boolean);
}

/// Manuals give registers in hex.
int parse_word(std::string_view text) {
  int word = -1;
  if (!text::consume(text, "0x")) {
    word = parse::integer(text);
  } else if (std::from_chars(text.begin(), text.end(), word, 16).ptr != text.end()) {
    word = -1;
  }
  return word >= 0 && word <= 0xFFFF ? word : throw InputError{"must be from 0 to 0xFFFF"};
}

void read_modbus(const Field& field, RegisterMap& map) {
  using Encoding = RegisterMap::Encoding;
  const Section keys{
      field, {"address", "function", "register", "registers", "encoding", "word_order", "zero"}};
  keys["address"].read(map.device, [](std::string_view text) {
    const int address = parse_word(text);
    return address >= 1 && address <= 255 ? address : throw InputError{"must be from 1 to 255"};
  });
  keys["function"].read(map.function, parse::integer_in(3, 4));
  keys["register"].read(map.first, parse_word);
  keys["registers"].read(map.count, parse::integer_in(1, 2));
  keys.need("encoding", "sign-magnitude")
      .read(map.encoding, parse::one_of<Encoding>({{"sign-magnitude", Encoding::sign_magnitude},
                                                   {"twos-complement", Encoding::twos_complement},
                                                   {"unsigned", Encoding::unsigned_binary}}));
  keys["word_order"].read(map.low_word_first,
                          parse::one_of<bool>({{"high-first", false}, {"low-first", true}}));
  if (keys["zero"]) {
    const Section zero{keys["zero"], {"register", "value"}};
    map.zero = {zero.need("register", "0x0800").as(parse_word).value_or(0),
                zero.need("value", "0xAB56").as(parse_word).value_or(0)};
  }
}

std::string parse_pattern(std::string_view text) {
  const drivers::Pattern checked{text};
  return std::string{text};
}

/// YAML's double quotes have turned `\r` into its byte already; in other quotes it is done here.
std::string parse_bytes(std::string_view text) {
  constexpr std::size_t longest = 64;
  if (text.empty() || text.size() > longest) {
    throw InputError{text::concat("must be from 1 to ", longest, " characters")};
  }
  return drivers::unescaped(text);
}

std::string parse_barcode_pattern(std::string_view text) {
  const drivers::Pattern pattern{text};
  std::vector<std::string> groups{"part"};
  for (const LabelKind& kind : label_kinds) {
    groups.emplace_back(kind.key);
  }
  if (std::ranges::none_of(groups, [&](const auto& group) { return pattern.has_group(group); })) {
    throw InputError{text::concat("name its groups ", text::join(groups),
                                  ", as in '(?P<part>[^;]+);(?P<serial>.+)'")};
  }
  return std::string{text};
}

void read_text_format(const Section& keys, Instrument& instrument) {
  drivers::TextFormat& format = instrument.wiring.text;
  if (instrument.wiring.role == Role::scanner) {
    instrument.barcode_pattern =
        keys["pattern"].as_it_is(parse_barcode_pattern).value_or("(?P<serial>.+)");
  } else {
    format.pattern = keys["pattern"].as_it_is(parse_pattern).value_or("");
  }
  format.error_pattern = keys["error_pattern"].as_it_is(parse_pattern).value_or("");
  format.terminator = keys["terminator"].as_it_is(parse_bytes).value_or("");
}

void read_channel(const Field& field, Instrument& instrument) {
  const drivers::Protocol& driver = *instrument.driver;
  const bool pattern_has_one =
      drivers::Pattern{instrument.wiring.text.pattern}.has_group("channel");
  if (const auto channels = pattern_has_one ? drivers::ChannelRange{0, 9999, 1} : driver.channels) {
    instrument.wiring.channel = channels->usual;
    instrument.any_channel = driver.takes_any_channel && !field;
    field.read(instrument.wiring.channel, parse::integer_in(channels->first, channels->last));
  } else if (field) {
    field.error(driver.name, " has no channels; ",
                driver.replies_only ? R"(give "modbus: {address: …}")" : "remove it");
  }
}

void read_request(const Field& field, Instrument& instrument) {
  const auto given = field.as_it_is(parse_bytes);
  instrument.asks_by_dtr = given == "dtr-pulse";
  if (instrument.asks_by_dtr) {
    instrument.serial.rts = true;  // a simplex cable draws its power from it
  } else if (given) {
    instrument.request = *given;
  } else if (instrument.driver->request) {
    instrument.request = instrument.driver->request(instrument.wiring);
  }
}

void check_against_driver(const Section& keys, const Instrument& instrument) {
  const drivers::Protocol& driver = *instrument.driver;
  const bool is_users_text = driver.custom_decoder != nullptr && !driver.replies_only;
  const bool is_remote = std::holds_alternative<drivers::HostPort>(instrument.port);
  keys.refuse({"pattern", "error_pattern", "terminator"}, !is_users_text,
              R"(is for the drivers "text" and "keyboard" only)");
  keys.refuse({"role"}, !instrument.is_a_gauge() && !is_users_text,
              R"(needs the driver "keyboard", or for a serial scanner "text")");
  keys.refuse({"role"},
              instrument.wiring.role == Role::foot_switch && is_users_text && !driver.is_keyboard,
              R"(needs the driver "keyboard")");
  keys.refuse({"modbus"}, !driver.replies_only, R"(is for the driver "modbus-rtu" only)");
  keys.refuse({"request"}, driver.replies_only || driver.is_keyboard,
              "does not apply to this driver");
  keys.refuse({"request"}, instrument.asks_by_dtr && is_remote,
              "cannot pulse DTR through a device server");
  keys.refuse({"wrap", "counts_per_turn"}, !driver.sends_counts, "is for drivers that send counts");
  keys.refuse({"port"}, driver.is_keyboard && is_remote, "must be an input device");
  if (driver.serial_is_a_guess && !keys["serial"] && !is_remote) {
    keys["driver"].report(
        Severity::warning,
        R"(its line settings are not known, so 9600 8N1 is tried; give "serial" as the gauge's menu has it)");
  }
}

}  // namespace

void read_wiring(const Section& keys, const std::filesystem::path& base, Instrument& instrument) {
  keys.need("driver", "mitutoyo-mux").read(instrument.driver, parse::driver);
  read_port(keys.need("port", "/dev/ttyUSB0"), base, instrument);
  keys["role"].read(instrument.wiring.role, parse::one_of<Role>({{"gauge", Role::gauge},
                                                                 {"foot-switch", Role::foot_switch},
                                                                 {"scanner", Role::scanner}}));
  read_text_format(keys, instrument);
  const bool is_modbus = instrument.driver != nullptr && instrument.driver->replies_only;
  read_modbus(is_modbus ? keys.need("modbus", "{address: 1, register: 0, encoding: sign-magnitude}")
                        : keys["modbus"],
              instrument.wiring.modbus);
  if (instrument.driver) {
    instrument.serial = instrument.driver->serial;
    read_channel(keys["channel"], instrument);
    read_request(keys["request"], instrument);
    check_against_driver(keys, instrument);
  }
  read_serial(keys["serial"], instrument.serial);
}

}  // namespace gearqc::config
