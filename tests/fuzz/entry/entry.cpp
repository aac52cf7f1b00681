// libFuzzer's way in. GEARQC_FUZZ names the target; without it, the seeds of every target are
// written to a folder of its name.
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <ios>
#include <string>

#include "fuzz/parsers.hpp"

namespace {

const gearqc::test::FuzzTarget& chosen_target() {
  const char* const wanted = std::getenv("GEARQC_FUZZ");
  for (const auto& target : gearqc::test::fuzz_targets()) {
    if (wanted && target.name == wanted) {
      return target;
    }
    for (std::size_t i = 0; !wanted && i < target.seeds.size(); ++i) {
      std::filesystem::create_directories(target.name);
      std::ofstream{std::filesystem::path{target.name} / std::to_string(i), std::ios::binary}
          << target.seeds[i];
    }
  }
  std::_Exit(wanted ? EXIT_FAILURE : EXIT_SUCCESS);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto& target = chosen_target();
  target.feed({reinterpret_cast<const char*>(data), size});
  return 0;
}
