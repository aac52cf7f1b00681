#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace gearqc {

inline constexpr std::size_t megabyte = 1 << 20;

/// A text file as editors and spreadsheets save it, without its byte order mark, with `\n` for
/// every line ending, and in UTF-8 if it was in UTF-16. Bytes of a legacy code page stay as they
/// are. Throws InputError, without the file's name.
std::string read_text_file(const std::filesystem::path& path, std::size_t max_bytes);

/// Returns nothing if `bytes` are not text in that encoding.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding);

/// Returns nothing if the encoding lacks a letter.
std::optional<std::string> from_utf8(std::string_view text, const char* encoding);

bool is_utf8(std::string_view bytes);

/// Converts to lower case, in any script.
std::string case_folded(std::string_view utf8);

/// UTF-8 without control characters or non-characters, which brokers refuse in topics and
/// terminals take for commands.
bool is_plain_text(std::string_view bytes);

/// Text in which the only legacy bytes are those that the Windows code pages share (µ, °, the
/// dash, the no-break space) as UTF-8. Nothing if others are there, whose meaning is not known.
std::optional<std::string> with_legacy_signs_mended(std::string_view bytes);

}  // namespace gearqc
