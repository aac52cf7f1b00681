#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <string_view>

#include "protocols/families.hpp"
#include "protocols/line_decoder.hpp"
#include "protocols/protocol.hpp"
#include "protocols/reason.hpp"
#include "protocols/wiring.hpp"

namespace gearqc::drivers {

std::span<const Protocol> all_protocols() {
  // Protocols are detected in this order, so those with the most distinctive frames come first.
  static const std::array protocols{mitutoyo_mux(), mitutoyo_uwave(), mitutoyo_idh(),  digimatic(),
                                    mw_mux(),       mahr_millimar(),  keyence_dl(),    starrett(),
                                    magnescale(),   usdigital_qsb(),  heidenhain_nd(), opto_rs232(),
                                    modbus_rtu(),   keyboard(),       text_lines()};
  return protocols;
}

const Protocol* find_protocol(std::string_view name) {
  const auto protocols = all_protocols();
  const auto found = std::ranges::find(protocols, name, &Protocol::name);
  return found == protocols.end() ? nullptr : &*found;
}

std::unique_ptr<Decoder> Protocol::make_decoder(const Wiring& wiring) const {
  if (custom_decoder) {
    return custom_decoder(wiring);
  }
  return std::make_unique<LineDecoder>(
      LineDecoder::Grammar{reason_of("noise-not-a-frame", {{"driver", name}}), parse, find_frame});
}

}  // namespace gearqc::drivers
