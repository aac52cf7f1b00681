#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <gearqc/metrology/gear.hpp>
#include <gearqc/metrology/part.hpp>
#include <gearqc/metrology/plan.hpp>

#include "config/config.hpp"
#include "config/field.hpp"
#include "config/instrument.hpp"
#include "config/secret.hpp"
#include "config/spc.hpp"
#include "config/step.hpp"

// One reader for each block of the file.
namespace gearqc::config {

/// The key of `entry` as an id, reported if it cannot be one.
std::string id_of(const Field& entry);

/// Warns if it is not there.
std::optional<std::filesystem::path> read_file_name(const Field& field,
                                                    const std::filesystem::path& base);
std::optional<Secret> read_secret(const Field& file, const Field& credential,
                                  const std::filesystem::path& base);

std::optional<Mqtt> read_mqtt(const Field& field, const std::string& station,
                              const std::filesystem::path& base);

std::optional<Web> read_web(const Field& field, const std::filesystem::path& base);

/// What is not given stays as in `spc`.
Spc read_spc(const Field& field, Spc spc);
/// Without `step`, the limits are only checked.
void read_control_limits(const Field& field, const StepPlan* step, Spc& spc);

/// Returns even a wrong instrument, so that the steps which name it are not reported too.
std::vector<Instrument> read_instruments(const Field& field, const std::filesystem::path& base);

void read_wiring(const Section& keys, const std::filesystem::path& base, Instrument& instrument);

/// The gauge that `field` names, if it is given. An unknown one is reported.
const Instrument* find_gauge(const Field& field, const std::vector<Instrument>& instruments);

/// Returns nothing if a value that the gear's sizes depend on is missing or wrong.
std::optional<Gear> read_gear(const Field& field);

struct StepKeys {
  StepSpec spec;
  Step step;
};

StepKeys read_step(const Field& field, const Config* station);

/// Returns null if the part is wrong. Without `station`, the instruments are not checked.
PartPtr read_part(const Field& field, const std::string& id, const Config* station);

}  // namespace gearqc::config
