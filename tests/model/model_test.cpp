// Drives the station, the recorder, the sampler and the journal at random, against a model.
//
//   GEARQC_STEPS  how many steps to take
//   GEARQC_SEED   the seed of the first walk; each further walk has the next one
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <string>

#include <gtest/gtest.h>
#include <spdlog/spdlog.h>

#include "model/outcome.hpp"
#include "model/walk.hpp"

namespace gearqc::model {
namespace {

/// Each walk has a new journal, so a failing seed is quick to run again.
constexpr std::uint64_t steps_in_a_walk = 2000;
/// These are enough for the rarest outcome.
constexpr std::uint64_t default_steps = 10'000;

std::uint64_t setting(const char* name, std::uint64_t usual) {
  const char* const given = std::getenv(name);
  return given ? std::stoull(given) : usual;
}

TEST(Model, AgreesWithTheStation) {
  spdlog::set_level(spdlog::level::off);  // The recorder would log each failed write.
  const std::uint64_t steps = setting("GEARQC_STEPS", default_steps);
  std::uint64_t seed = setting("GEARQC_SEED", 1);
  for (std::uint64_t taken = 0; taken < steps; ++seed) {
    Walk walk{seed};
    try {
      for (const auto end = std::min(taken + steps_in_a_walk, steps); taken < end; ++taken) {
        walk.step();
      }
      walk.finish();
    } catch (const std::exception& finding) {
      FAIL() << walk.last_steps() << "\n\nGEARQC_SEED=" << seed << " fails: " << finding.what();
    }
  }
  for (const auto& [outcome, count] : outcomes()) {
    RecordProperty(std::string{outcome}, std::to_string(count));
    EXPECT_TRUE(count > 0 || steps < default_steps) << "It has never happened that " << outcome;
  }
}

}  // namespace
}  // namespace gearqc::model
