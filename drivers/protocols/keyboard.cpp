// Decodes the kernel's input events from devices that act as keyboards: gauges, scanners and foot
// switches.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>

#include <linux/input-event-codes.h>
#include <linux/input.h>

#include "protocols/decoded.hpp"
#include "protocols/families.hpp"
#include "protocols/line_decoder.hpp"
#include "protocols/protocol.hpp"
#include "protocols/text_lines.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

/// A run of key codes on the US layout, which is the one that such devices are sold with.
struct KeyRow {
  unsigned first;
  std::string_view plain;
  std::string_view shifted;
};

constexpr std::array key_rows{
    KeyRow{KEY_1, "1234567890-=", "!@#$%^&*()_+"},
    KeyRow{KEY_TAB, "\nqwertyuiop[]\n", "\nQWERTYUIOP{}\n"},
    KeyRow{KEY_A, "asdfghjkl;'`", "ASDFGHJKL:\"~"},
    KeyRow{KEY_BACKSLASH, "\\zxcvbnm,./", "|ZXCVBNM<>?"},
    KeyRow{KEY_KPASTERISK, "*", "*"},
    KeyRow{KEY_SPACE, " ", " "},
    KeyRow{KEY_KP7, "789-456+1230.", "789-456+1230."},
    KeyRow{KEY_KPENTER, "\n", "\n"},
    KeyRow{KEY_KPSLASH, "/", "/"},
    KeyRow{KEY_KPCOMMA, ",", ","},
};

constexpr int key_released = 0;
constexpr int key_pressed = 1;
/// Stands for a key that is lost or not known, and spoils its line.
constexpr char lost_key = '\0';

char character_of(unsigned code, bool shifted) {
  for (const auto& row : key_rows) {
    if (code >= row.first && code - row.first < row.plain.size()) {
      return (shifted ? row.shifted : row.plain)[code - row.first];
    }
  }
  return lost_key;
}

class KeyDecoder final : public Decoder {
 public:
  explicit KeyDecoder(const Wiring& wiring)
      : is_switch_{wiring.role == Role::foot_switch}, lines_{text_grammar(wiring)} {}

  DecodedItems feed(std::string_view bytes) override {
    DecodedItems items;
    for (const char byte : bytes) {
      event_bytes_ += byte;
      if (event_bytes_.size() == sizeof(input_event)) {
        input_event event{};
        std::memcpy(&event, event_bytes_.data(), sizeof event);
        event_bytes_.clear();
        std::ranges::move(on_event(event), std::back_inserter(items));
      }
    }
    return items;
  }

  bool is_in_mid_frame() const override {
    return lines_.is_in_mid_frame() || !event_bytes_.empty();
  }

  DecodedItems abandon_frame() override {
    event_bytes_.clear();
    shifted_ = false;
    return lines_.abandon_frame();
  }

  void expect(const Wiring& /*device*/, std::string_view /*request*/) override {}

 private:
  DecodedItems on_event(const input_event& event) {
    if (event.type == EV_SYN && event.code == SYN_DROPPED && !is_switch_) {
      return lines_.feed({&lost_key, 1});
    }
    if (event.type != EV_KEY) {
      return {};
    }
    if (is_switch_) {
      return {{.kind = event.value == key_pressed ? Decoded::Kind::key_down
                                                  : Decoded::Kind::key_other}};
    }
    if (event.code == KEY_LEFTSHIFT || event.code == KEY_RIGHTSHIFT) {
      shifted_ = event.value != key_released;
      return {};
    }
    if (event.value != key_pressed || event.code == KEY_NUMLOCK || event.code == KEY_CAPSLOCK) {
      return {};
    }
    const char typed = character_of(event.code, shifted_);
    return lines_.feed({&typed, 1});
  }

  bool is_switch_;
  LineDecoder lines_;
  std::string event_bytes_;
  bool shifted_ = false;
};

std::string encode_keys(const Shown& shown) {
  std::string bytes;
  for (const char typed : text::fixed(shown.number.value(), shown.number.decimals) + "\n") {
    input_event event{.type = EV_KEY, .code = KEY_ENTER};
    for (std::uint16_t code = KEY_1; code <= KEY_DOT; ++code) {
      event.code = character_of(code, false) == typed ? code : event.code;
    }
    for (const int value : {key_pressed, key_released}) {
      event.value = value;
      bytes.append(reinterpret_cast<const char*>(&event), sizeof event);
    }
  }
  return bytes;
}

}  // namespace

Protocol keyboard() {
  return {.name = "keyboard",
          .is_keyboard = true,
          .custom_decoder = [](const Wiring& wiring) -> std::unique_ptr<Decoder> {
            return std::make_unique<KeyDecoder>(wiring);
          },
          .encode = encode_keys};
}

}  // namespace gearqc::drivers
