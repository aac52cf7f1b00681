// Modbus RTU, as far as gauges need it: read one value's registers, and write one to zero it.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <boost/crc.hpp>

#include "protocols/decoded.hpp"
#include "protocols/families.hpp"
#include "protocols/fields.hpp"
#include "protocols/protocol.hpp"
#include "protocols/reason.hpp"
#include "protocols/wiring.hpp"
#include "support/text.hpp"

namespace gearqc::drivers {
namespace {

using Encoding = RegisterMap::Encoding;

constexpr int write_register = 6;
constexpr int exception_flag = 0x80;

int byte_at(std::string_view bytes, std::size_t index) {
  return static_cast<unsigned char>(bytes[index]);
}

std::string big_endian(std::int64_t value, int size) {
  std::string bytes;
  for (int i = size - 1; i >= 0; --i) {
    bytes += static_cast<char>(value >> (8 * i));
  }
  return bytes;
}

std::string with_crc(std::string_view body) {
  boost::crc_optimal<16, 0x8005, 0xFFFF, 0, true, true> crc;
  crc.process_bytes(body.data(), body.size());
  const std::string sum = big_endian(crc.checksum(), 2);
  return std::string{body} + sum[1] + sum[0];
}

std::string modbus_frame(int device, int function, int address, int word) {
  return with_crc(big_endian(device, 1) + big_endian(function, 1) + big_endian(address, 2) +
                  big_endian(word, 2));
}

std::string high_word_first(std::string_view data, const RegisterMap& map) {
  return map.low_word_first && data.size() == 4 ? text::concat(data.substr(2), data.substr(0, 2))
                                                : std::string{data};
}

Decoded counts_in(const std::string& data, Encoding encoding) {
  std::int64_t value = 0;
  for (std::size_t i = encoding == Encoding::sign_magnitude ? 1 : 0; i < data.size(); ++i) {
    value = value * 256 + byte_at(data, i);
  }
  const int first = byte_at(data, 0);
  if (encoding == Encoding::sign_magnitude) {
    return first > 1 ? decoded_fault(reason_of("modbus-sign-invalid"))
                     : decoded_value({first == 1 ? -value : value, 0});
  }
  const bool negative = encoding == Encoding::twos_complement && first >= 0x80;
  return decoded_value({negative ? value - (std::int64_t{1} << (8 * data.size())) : value, 0});
}

/// A reply does not say which registers it holds, so only the one that is awaited counts. Frames
/// are found by their checksum, since USB adapters blur the pauses between them.
class ModbusDecoder final : public Decoder {
 public:
  DecodedItems feed(std::string_view bytes) override {
    DecodedItems items;
    for (const char byte : bytes) {
      if (received_.size() == max_frame_size) {
        received_.erase(0, max_frame_size / 2);
      }
      received_ += byte;
      if (!request_.empty() && received_.ends_with(request_)) {
        received_.resize(received_.size() - request_.size());  // A two-wire bus echoes requests.
      } else if (auto item = request_.empty() ? std::nullopt : take_reply()) {
        std::ranges::move(abandon_frame(), std::back_inserter(items));
        items.push_back(std::move(*item));
      }
    }
    return items;
  }

  bool is_in_mid_frame() const override { return !received_.empty(); }

  DecodedItems abandon_frame() override {
    request_.clear();
    const std::string rest = std::exchange(received_, {});
    return rest.empty()
               ? DecodedItems{}
               : DecodedItems{decoded_noise(rest, reason_of("noise-not-the-modbus-reply"))};
  }

  void expect(const Wiring& device, std::string_view request) override {
    map_ = device.modbus;
    request_ = request;
  }

 private:
  static constexpr std::size_t max_frame_size = 256;

  /// Cuts off the last `size` bytes if they are a frame that begins with `head`.
  std::string take_frame(const std::string& head, std::size_t size) {
    std::string frame = received_.substr(received_.size() - std::min(size, received_.size()));
    if (frame.size() != size || !frame.starts_with(head) ||
        with_crc(frame.substr(0, size - 2)) != frame) {
      return "";
    }
    received_.resize(received_.size() - size);
    return frame;
  }

  std::optional<Decoded> take_reply() {
    const int function = byte_at(request_, 1);
    const auto data_size = static_cast<std::size_t>(map_.count) * 2;
    std::optional<Decoded> item;
    std::string frame =
        take_frame(request_.substr(0, 1) + big_endian(function | exception_flag, 1), 5);
    if (!frame.empty()) {
      item = decoded_fault(reason_of("modbus-exception", {{"exception", byte_at(frame, 2)}}));
    } else if (frame =
                   take_frame(request_.substr(0, 2) + static_cast<char>(data_size), data_size + 5);
               !frame.empty()) {
      item = counts_in(high_word_first(frame.substr(3, data_size), map_), map_.encoding);
    }
    if (item) {
      item->raw = printable(frame);
    }
    return item;
  }

  RegisterMap map_;
  /// It is empty while no reply is awaited.
  std::string request_;
  std::string received_;
};

std::string encode_modbus(const Shown& shown) {
  const RegisterMap& map = shown.wiring.modbus;
  const std::int64_t counts = shown.number.digits;
  const std::string data =
      map.encoding == Encoding::sign_magnitude
          ? big_endian(counts < 0 ? 1 : 0, 1) + big_endian(std::abs(counts), 2 * map.count - 1)
          : big_endian(counts, 2 * map.count);
  return with_crc(big_endian(map.device, 1) + big_endian(map.function, 1) +
                  static_cast<char>(data.size()) + high_word_first(data, map));
}

}  // namespace

Protocol modbus_rtu() {
  return {.name = "modbus-rtu",
          .sends_counts = true,
          .replies_only = true,
          .custom_decoder = [](const Wiring& /*wiring*/) -> std::unique_ptr<Decoder> {
            return std::make_unique<ModbusDecoder>();
          },
          .request =
              [](const Wiring& gauge) {
                return modbus_frame(gauge.modbus.device, gauge.modbus.function, gauge.modbus.first,
                                    gauge.modbus.count);
              },
          .zero =
              [](const Wiring& gauge) {
                const auto& zero = gauge.modbus.zero;
                return zero ? modbus_frame(gauge.modbus.device, write_register, zero->address,
                                           zero->value)
                            : "";
              },
          .encode = encode_modbus};
}

}  // namespace gearqc::drivers
