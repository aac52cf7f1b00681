#include <random>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include "fuzz/parsers.hpp"
#include "protocols/transcript.hpp"

namespace gearqc::test {
namespace {

std::string mutated(const std::vector<std::string>& seeds, std::mt19937& random) {
  std::string bytes = seeds[random() % seeds.size()];
  for (auto edits = 1 + random() % 4; edits > 0; --edits) {
    const std::string& donor = seeds[random() % seeds.size()];
    const std::string graft = random() % 2 == 0
                                  ? donor.substr(random() % donor.size(), random() % 16)
                                  : std::string(random() % 2, static_cast<char>(random()));
    bytes.replace(random() % (bytes.size() + 1), random() % 3, graft);
  }
  return bytes;
}

/// A quick, seeded stand-in for tools/fuzz.
TEST(Property, NoParserIsBrokenByDamagedInput) {
  std::mt19937 random{42};
  for (const auto& [name, feed, seeds] : fuzz_targets()) {
    for (int round = 0; round < 300; ++round) {
      const std::string bytes = mutated(seeds, random);
      ASSERT_NO_THROW(feed(bytes)) << name << ": " << drivers::escaped(bytes);
    }
  }
}

}  // namespace
}  // namespace gearqc::test
