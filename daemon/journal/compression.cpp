#include "journal/compression.hpp"

#include <array>

#define ZLIB_CONST
#include <zlib.h>

#include "io/pinned.hpp"
#include "journal/sqlite.hpp"

namespace gearqc {
namespace {

/// This is part of the journal's format, so it never changes. The commonest text is last.
constexpr std::string_view dictionary =
    R"("norms":{"kinematic":"pass","smoothness":"not-checked","contact":"not-checked","backlash":)"
    R"("characteristics":[{"step":"runout","symbol":"label":"value":"unit":"um","lower":null,)"
    R"("upper":null,"limit_source":null,"verdict":"unjudged"},"kind":"reading-refused","phrase":)"
    R"({"code":"args":{"source":"reading":null,"result":null,"count":1,"suppressed":0,"refusal":)"
    R"({"value":0.0,"unit":"mm","instrument":"indicator","instrument":"micrometer","raw":"+000.0)"
    R"(","id":"","inspection":"","step":"span","index":1,"topic_seqs":[)";

const Bytef* as_bytes(std::string_view text) {
  return reinterpret_cast<const Bytef*>(text.data());
}

/// Setting zlib up costs more than a reading does, so each thread keeps one stream of each kind.
template <int (*finish)(z_streamp)>
struct ZlibStream : Pinned {
  explicit ZlibStream(int (*begin)(z_streamp)) {
    if (begin(&state) != Z_OK) {
      throw JournalError{"there is not enough memory to compress a record"};
    }
  }
  ~ZlibStream() { finish(&state); }

  /// Calls `step` until the stream ends.
  template <class Step>
  std::string convert(std::string_view input, Step step) {
    state.next_in = as_bytes(input);
    state.avail_in = static_cast<uInt>(input.size());
    std::string output;
    std::array<Bytef, 4096> buffer{};
    for (int code = Z_OK; code != Z_STREAM_END;) {
      state.next_out = buffer.data();
      state.avail_out = buffer.size();
      code = step();
      if (code != Z_OK && code != Z_STREAM_END) {
        throw JournalError{"a record is damaged"};
      }
      output.append(buffer.data(), state.next_out);
    }
    return output;
  }

  z_stream state{};
};

}  // namespace

std::string compress_text(std::string_view text) {
  static thread_local ZlibStream<deflateEnd> stream{
      [](z_streamp state) { return deflateInit(state, Z_BEST_SPEED); }};
  deflateReset(&stream.state);
  deflateSetDictionary(&stream.state, as_bytes(dictionary), dictionary.size());
  return stream.convert(text, [] { return deflate(&stream.state, Z_FINISH); });
}

std::string expand_text(std::string_view bytes) {
  if (bytes.starts_with('{')) {
    return std::string{bytes};
  }
  static thread_local ZlibStream<inflateEnd> stream{
      [](z_streamp state) { return inflateInit(state); }};
  inflateReset(&stream.state);
  return stream.convert(bytes, [] {
    const int code = inflate(&stream.state, Z_NO_FLUSH);
    return code == Z_NEED_DICT
               ? inflateSetDictionary(&stream.state, as_bytes(dictionary), dictionary.size())
               : code;
  });
}

}  // namespace gearqc
