#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <ios>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <variant>

#include <fmt/core.h>

#include <gearqc/metrology/units.hpp>

#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "common/exit_status.hpp"
#include "common/time.hpp"
#include "config/values.hpp"
#include "detection/devices.hpp"
#include "detection/recognise.hpp"
#include "io/event_loop.hpp"
#include "io/file_descriptor.hpp"
#include "io/pinned.hpp"
#include "json/encode.hpp"
#include "ports/address.hpp"
#include "ports/device_list.hpp"
#include "ports/port.hpp"
#include "protocols/decoded.hpp"
#include "protocols/protocol.hpp"
#include "protocols/serial_settings.hpp"
#include "protocols/transcript.hpp"
#include "support/text.hpp"

namespace gearqc::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::array usual_bauds{9600, 4800, 57600, 2400, 19200, 38400, 115200, 230400, 1200};
/// It counts from the first byte, and is long enough for a frame at the slowest speed.
constexpr auto listening_time = 400ms;
constexpr auto silence_timeout = 6s;
constexpr std::size_t max_heard = 4096;

struct ListenRequest {
  std::string port;
  const drivers::Protocol* driver = nullptr;
  std::optional<int> baud;
  std::optional<drivers::CharacterFormat> format;
  std::optional<std::filesystem::path> record;
  std::optional<int> count;
};

std::string describe_frame(const drivers::Decoded& frame) {
  const std::string value = text::concat(text::fixed(frame.number.value(), frame.number.decimals),
                                         " ", frame.unit ? name_of(*frame.unit) : "");
  return fmt::format(
      "# {:<24}  {}{}", frame.raw, frame.channel ? fmt::format("channel {}: ", *frame.channel) : "",
      frame.kind == drivers::Decoded::Kind::value ? text::trim(value) : frame.detail);
}

/// Finds a gauge's protocol and line settings, and then shows its frames. It never sends, because
/// some gauges take any byte as a request, and would answer with a reading that nobody took.
class ProtocolDetector : Pinned {
 public:
  ProtocolDetector(const Common& common, const ListenRequest& request)
      : common_{&common},
        request_{&request},
        address_{drivers::parse_port(request.port, std::filesystem::current_path())},
        driver_{request.driver} {
    if (const auto* const path = std::get_if<std::filesystem::path>(&address_)) {
      look_up_device(*path);
    }
    serial_ = driver_ ? driver_->serial : drivers::SerialSettings{};
    serial_.baud = request.baud.value_or(serial_.baud);
    serial_.format = request.format.value_or(serial_.format);
    if (request.record) {
      capture_.open(*request.record, std::ios::out | std::ios::app);
      if (!capture_) {
        throw InputError{
            fmt::format("cannot write {}: {}", request.record->string(), error_text())};
      }
    }
  }

  ExitStatus run() {
    loop_.on_signals({SIGINT, SIGTERM}, [this](int /*signal*/) { loop_.stop(); });
    reopen();
    loop_.run();
    if (failure_) {
      throw InputError{*failure_};
    }
    return ExitStatus::done;
  }

 private:
  /// Finds the device's stable path, and whether it is a keyboard.
  void look_up_device(const std::filesystem::path& path) {
    std::error_code ignored;
    const auto real = std::filesystem::canonical(path, ignored);
    port_name_ = path.string();
    for (const drivers::DeviceInfo& device : all_devices()) {
      if (device.path == real) {
        port_name_ = device.stable_path.value_or(path).string();
        if (device.kind == drivers::DeviceKind::input) {
          driver_ = drivers::find_protocol("keyboard");
        }
      }
    }
  }

  void reopen() {
    heard_.clear();
    port_.reset();
    port_.emplace(
        loop_,
        drivers::Port::Settings{
            address_, driver_ && driver_->is_keyboard ? std::nullopt : std::optional{serial_}},
        drivers::Port::Handlers{[this] { on_open(); },
                                [this](std::string_view bytes) { on_bytes(bytes); },
                                [this](const std::string& why) { on_closed(why); }});
  }

  void on_open() {
    const bool is_real = port_->is_serial_line();
    fmt::print(
        stderr, "Listening{}. Press the gauge's data button{}.\n",
        is_real ? fmt::format(" at {}, RTS {}", to_text(serial_), serial_.rts ? "on" : "off") : "",
        std::exchange(was_open_, true) ? " again" : "");
    if (is_real && !gauge_) {
      // Some cables get their power while RTS is on, and others while it is off.
      timer_.start(silence_timeout, [this] {
        serial_.rts = !serial_.rts;
        reopen();
      });
    }
  }

  void on_closed(const std::string& why) {
    if (!was_open_) {
      failure_ = fmt::format("{}: {}", request_->port, why);
    } else {
      fmt::print(stderr, "{}: {}\n", request_->port, why);
    }
    loop_.stop();
  }

  void on_bytes(std::string_view bytes) {
    if (decoder_) {
      show(bytes);
      return;
    }
    if (heard_.empty()) {
      timer_.start(listening_time, [this] { try_to_recognise(); });
    }
    heard_ += bytes.substr(0, max_heard - heard_.size());
  }

  void try_to_recognise() {
    gauge_ = recognise(heard_, driver_);
    if (!gauge_) {
      write_capture(heard_);
      fmt::print(stderr, "Heard {}, which is no value of a known gauge.\n",
                 drivers::escaped(heard_.substr(0, 80)));
      try_next_speed();
      return;
    }
    auto serial = port_->is_serial_line() ? std::optional{serial_} : std::nullopt;
    if (gauge_->has_parity) {
      serial = serial.value_or(gauge_->driver->serial);
      serial->format = {7, drivers::Parity::even, 2};
    }
    const std::string yaml = yaml_for(*gauge_, port_name_, serial);
    fmt::print("{}\n", common_->json ? encode_detection(gauge_->driver->name, yaml)
                                     : "# For the configuration:\n" + yaml);
    capture_ << "# driver: " << gauge_->driver->name << '\n';
    decoder_ = gauge_->driver->make_decoder(gauge_->wiring);
    show(std::exchange(heard_, {}));
  }

  void try_next_speed() {
    const bool is_text = std::ranges::all_of(
        heard_, [](char c) { return (c >= ' ' && c <= '~') || c == '\r' || c == '\n'; });
    if (!port_->is_serial_line() || request_->baud || (is_text && heard_.size() > 3)) {
      heard_.clear();
      return;
    }
    const auto* const present = std::ranges::find(usual_bauds, serial_.baud);
    serial_.baud = usual_bauds.at(static_cast<std::size_t>(present - usual_bauds.begin() + 1) %
                                  usual_bauds.size());
    reopen();
  }

  void show(std::string_view received) {
    const std::string bytes = gauge_->has_parity ? without_parity(received) : std::string{received};
    write_capture(bytes);
    for (const drivers::Decoded& frame : decoder_->feed(bytes)) {
      fmt::print("{}\n", common_->json ? encode_frame(frame) : describe_frame(frame));
      values_ += frame.kind == drivers::Decoded::Kind::value ? 1 : 0;
    }
    std::fflush(stdout);
    if (request_->count && values_ >= *request_->count) {
      loop_.stop();
    }
  }

  void write_capture(const std::string& bytes) {
    const auto now = SteadyClock::now();
    if (!last_captured_) {
      capture_ << "# origin: recorded\n";
    }
    capture_ << drivers::to_transcript_line(
                    {std::chrono::floor<Duration>(now - last_captured_.value_or(now)), true, bytes})
             << '\n'
             << std::flush;
    last_captured_ = now;
  }

  const Common* common_;
  const ListenRequest* request_;
  drivers::PortAddress address_;
  std::string port_name_ = request_->port;
  const drivers::Protocol* driver_;
  drivers::SerialSettings serial_;
  EventLoop loop_;
  Timer timer_{loop_};
  std::optional<drivers::Port> port_;
  bool was_open_ = false;
  std::optional<std::string> failure_;
  std::string heard_;
  std::optional<Recognised> gauge_;
  std::unique_ptr<drivers::Decoder> decoder_;
  int values_ = 0;
  std::ofstream capture_;
  std::optional<SteadyTime> last_captured_;
};

ExitStatus listen_to_port(const Common& common, const ListenRequest& request) {
  return ProtocolDetector{common, request}.run();
}

}  // namespace

void add_listen(CommandLine& line) {
  auto [options, request] = line.add<ListenRequest>(
      "listen", "Show what a gauge sends, and find its driver", listen_to_port);
  options.add("port", request.port, "PORT", "A path, or tcp://host:port").require();
  options.add("--driver", request.driver, config::parse::driver, "NAME", "Default: whichever fits");
  options.add("--baud", request.baud, config::parse::integer_in(50, 4'000'000), "N",
              "Default: each common one in turn");
  options.add("--format", request.format, config::parse::character_format, "8N1",
              "Default: found by listening");
  options.add("--record", request.record, "FILE", "Keep what is heard as a transcript");
  options.add("--count", request.count, config::parse::integer_in(1, 1'000'000'000), "N",
              "End after so many values (default: at Ctrl-C)");
}

}  // namespace gearqc::cli
