#include "common/text_file.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <cstdint>
#include <cstring>
#include <locale>
#include <utility>

#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <gearqc/metrology/units.hpp>

#include "io/file_descriptor.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

using namespace std::string_view_literals;
using text::concat;

constexpr const char* native_utf32 =
    std::endian::native == std::endian::little ? "UTF-32LE" : "UTF-32BE";

std::string read_bytes(const std::filesystem::path& path, std::size_t max_bytes) {
  const FileDescriptor file{::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY)};
  struct stat status{};
  if (!file || ::fstat(file.get(), &status) != 0) {
    throw InputError{concat("cannot read it: ", error_text())};
  }
  std::string bytes;
  std::array<char, 65536> block{};
  // A pipe has no size, so what was read is held to the limit too.
  while (std::max(bytes.size(), static_cast<std::size_t>(status.st_size)) <= max_bytes) {
    const auto size = ::read(file.get(), block.data(), block.size());
    if (size < 0) {
      throw InputError{concat("cannot read it: ", error_text())};
    }
    if (size == 0) {
      return bytes;
    }
    bytes.append(block.data(), static_cast<std::size_t>(size));
  }
  throw InputError{concat("it is larger than the limit of ", max_bytes / megabyte, " MB")};
}

std::optional<std::string> convert(std::string_view bytes, const char* from, const char* to) {
  iconv_t converter = ::iconv_open(to, from);
  if (std::bit_cast<std::intptr_t>(converter) == -1) {
    return std::nullopt;
  }
  std::string in{bytes};
  std::string out(bytes.size() * 4, '\0');
  char* in_next = in.data();
  char* out_next = out.data();
  std::size_t in_left = in.size();
  std::size_t out_left = out.size();
  ::iconv(converter, &in_next, &in_left, &out_next, &out_left);
  ::iconv_close(converter);
  out.resize(out.size() - out_left);
  return in_left == 0 ? std::optional{std::move(out)} : std::nullopt;
}

/// Goes by the byte order mark, or else by the zero bytes that ASCII has in UTF-16.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return "UTF-32";
  }
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return "UTF-16";
  }
  const auto head = bytes.substr(0, 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < head.size(); ++i) {
    zeros.at(i % 2) += head[i] == '\0' ? 1U : 0U;
  }
  if (std::max(zeros[0], zeros[1]) * 8 <= head.size()) {
    return nullptr;
  }
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

bool is_ascii(char c) {
  return (c & 0x80) == 0;
}

/// iconv's UTF-8 reader refuses overlong forms and surrogates.
std::optional<std::u32string> code_points(std::string_view bytes) {
  const auto wide = convert(bytes, "UTF-8", native_utf32);
  if (!wide) {
    return std::nullopt;
  }
  std::u32string points(wide->size() / sizeof(char32_t), U'\0');
  std::memcpy(points.data(), wide->data(), wide->size());
  return points;
}

}  // namespace

std::string read_text_file(const std::filesystem::path& path, std::size_t max_bytes) {
  std::string bytes = read_bytes(path, max_bytes);
  if (const char* const encoding = wide_encoding(bytes)) {
    auto narrow = to_utf8(bytes, encoding);
    if (!narrow) {
      throw InputError{concat("it is not a text file, or it is damaged ", encoding)};
    }
    bytes = std::move(*narrow);
  }
  std::string_view rest = bytes;
  while (text::consume(rest, "\uFEFF")) {
  }
  rest.remove_suffix(rest.ends_with('\x1A') ? 1 : 0);  // DOS's end of file
  if (rest.find_first_of("\0\x03\x04"sv) != std::string_view::npos) {
    throw InputError{"it is not a text file; save it as plain text"};
  }
  std::string lines = text::replace_all(rest, "\r\n", "\n");
  std::ranges::replace(lines, '\r', '\n');
  return lines;
}

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  return convert(bytes, encoding, "UTF-8");
}

std::optional<std::string> from_utf8(std::string_view text, const char* encoding) {
  return convert(text, "UTF-8", encoding);
}

bool is_utf8(std::string_view bytes) {
  return std::ranges::all_of(bytes, is_ascii) || code_points(bytes);
}

std::string case_folded(std::string_view utf8) {
  static const std::locale unicode{"C.UTF-8"};
  auto points = std::ranges::all_of(utf8, is_ascii) ? std::nullopt : code_points(utf8);
  if (!points) {
    return text::lower(utf8);
  }
  for (char32_t& point : *points) {
    point = static_cast<char32_t>(std::tolower(static_cast<wchar_t>(point), unicode));
  }
  return *convert(
      {reinterpret_cast<const char*>(points->data()), points->size() * sizeof(char32_t)},
      native_utf32, "UTF-8");
}

bool is_plain_text(std::string_view bytes) {
  const auto points = code_points(bytes);
  return points && std::ranges::none_of(*points, [](char32_t c) {
           return c < 0x20 || (c >= 0x7F && c <= 0x9F) || (c >= 0xFDD0 && c <= 0xFDEF) ||
                  (c & 0xFFFEU) == 0xFFFE;
         });
}

std::optional<std::string> with_legacy_signs_mended(std::string_view bytes) {
  if (is_utf8(bytes)) {
    return std::string{bytes};
  }
  constexpr std::string_view shared_signs = "\x96\xA0\xB0\xB5";
  char previous = ' ';
  for (const char c : bytes) {
    // Two in a row are more likely one Chinese character.
    if (!is_ascii(c) && (shared_signs.find(c) == std::string_view::npos ||
                         (!is_ascii(previous) && previous != '\xA0'))) {
      return std::nullopt;
    }
    previous = c;
  }
  return to_utf8(bytes, "WINDOWS-1252");
}

}  // namespace gearqc
