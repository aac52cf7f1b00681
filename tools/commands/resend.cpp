#include <charconv>
#include <string>
#include <string_view>
#include <system_error>

#include <gearqc/metrology/units.hpp>

#include "command_line/command_line.hpp"
#include "command_line/common.hpp"
#include "commands/all_commands.hpp"
#include "record/record.hpp"
#include "station/command.hpp"
#include "support/text.hpp"

namespace gearqc::cli {
namespace {

/// A long-lived journal has more messages than `config::parse::integer` can count.
Seq parse_seq(std::string_view text) {
  const std::string digits{text::trim(text)};
  const char* const end = digits.data() + digits.size();
  Seq seq = 0;
  if (const auto parsed = std::from_chars(digits.data(), end, seq);
      parsed.ptr != end || parsed.ec != std::errc{}) {
    throw InputError{text::in_quotes(text) + " is not a whole number"};
  }
  return seq;
}

}  // namespace

void add_resend(CommandLine& line) {
  auto [options, resend] = line.add<command::Resend>(
      "resend", "Publish messages again, for a consumer that lost them", send_command);
  options.add("--from-seq", resend.from_seq, parse_seq, "N", "The first of them").require();
}

}  // namespace gearqc::cli
