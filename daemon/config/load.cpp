#include "config/load.hpp"

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/text_file.hpp"
#include "config/field.hpp"
#include "config/readers.hpp"
#include "config/values.hpp"
#include "config/yaml_tree.hpp"
#include "support/text.hpp"

namespace gearqc::config {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using text::in_quotes;

constexpr std::size_t max_file_size = 4 * megabyte;

std::shared_ptr<const Node> read_tree(const fs::path& file, Diagnostics& diagnostics) {
  try {
    return parse_yaml(read_text_file(file, max_file_size), file.string(), diagnostics);
  } catch (const InputError& error) {
    diagnostics.push_back({.file = file.string(), .message = error.what()});
    return nullptr;
  }
}

fs::path folder_of(const fs::path& file) {
  return fs::absolute(file).parent_path();
}

fs::path read_data_dir(const Field& field, const fs::path& file) {
  return field.as(parse::path_from(folder_of(file))).value_or("/var/lib/gearqc");
}

/// So that a half-edited file does not cut the operator off from the daemon.
std::optional<std::string> data_dir_line(const fs::path& file) {
  const std::string yaml = read_text_file(file, max_file_size);
  for (const auto line : text::split(yaml, '\n')) {
    if (line.starts_with("data_dir:")) {
      return std::string{line};
    }
  }
  return std::nullopt;
}

std::vector<fs::path> files_in(const Field& field, const std::optional<fs::path>& folder,
                               std::initializer_list<std::string_view> extensions) {
  std::vector<fs::path> files;
  if (!folder) {
    return files;
  }
  std::error_code error;
  for (const auto& entry : fs::directory_iterator{*folder, error}) {
    const std::string extension = text::lower(entry.path().extension().string());
    // Editors keep their lock files and backups beside the real ones, behind a dot.
    if (std::ranges::count(extensions, extension) > 0 &&
        !entry.path().filename().string().starts_with('.')) {
      files.push_back(entry.path());
    }
  }
  if (error) {
    field.error("cannot read ", folder->string(), ": ", error.message());
  }
  std::ranges::sort(files);
  return files;
}

void add_table(ToleranceTables& tables, const fs::path& file, Diagnostics& diagnostics) {
  try {
    const std::string csv = read_text_file(file, max_file_size);
    tables.add(with_legacy_signs_mended(csv).value_or(csv), file.filename().string());
  } catch (const InputError& error) {
    diagnostics.push_back({.file = file.string(), .message = error.what()});
  }
}

ToleranceTables read_tables(const Field& field, const fs::path& file, Diagnostics& diagnostics) {
  ToleranceTables tables;
  for (const auto& item : field.one_or_more()) {
    const auto path = item.as(parse::path_from(file.parent_path()));
    if (std::error_code ignored; path && !fs::is_directory(*path, ignored)) {
      add_table(tables, *path, diagnostics);
    } else {
      std::ranges::for_each(files_in(item, path, {".csv"}),
                            [&](const fs::path& one) { add_table(tables, one, diagnostics); });
    }
  }
  return tables;
}

Retention read_retention(const Field& field) {
  const auto age = [](std::string_view text) {
    return text == "forever" ? std::nullopt : std::optional{parse::duration(text)};
  };
  const Section keys{field, {"readings", "results"}};
  Retention retention;
  keys["readings"].read(retention.readings, age);
  keys["results"].read(retention.results, age);
  return retention;
}

/// Gathers the parts, and the ids of the wrong ones too.
struct PartList {
  Config& config;
  std::vector<std::string> ids;

  void add(const Field& field, const std::string& id) {
    if (std::ranges::count(ids, id) > 0) {
      field.error("there is already a part ", in_quotes(id), "; keep one of them");
    }
    ids.push_back(id);
    if (auto part = read_part(field, id, &config)) {
      config.parts.push_back(std::move(part));
    }
  }

  void add_file(const fs::path& file, Diagnostics& diagnostics) {
    const auto tree = read_tree(file, diagnostics);
    if (!tree) {
      ids.push_back(file.stem().string());
      return;
    }
    const Field root{*tree, file.string(), diagnostics};
    try {
      add(root, parse::id(file.stem().string()));
    } catch (const InputError& error) {
      root.error("the file's name is the part's id, and ", error.what());
    }
  }

  void choose_auto_start(const Field& field) const {
    const auto id = field.as(parse::label);
    if (id && std::ranges::count(ids, *id) == 0) {
      const std::vector<std::string_view> known{ids.begin(), ids.end()};
      field.error("unknown part ", in_quotes(*id), "; ", text::suggest(*id, known));
    }
    for (const auto& part : config.parts) {
      config.auto_start = part->id == id ? part : config.auto_start;
    }
  }
};

Config read_config(const Field& root, const fs::path& file, Diagnostics& diagnostics) {
  const Section keys{
      root,
      {"station", "data_dir", "retention", "mqtt", "web", "spc", "instruments", "parts",
       "parts_dir", "tolerance_tables", "guard_band", "auto_start", "changeover", "idle_timeout"}};
  Config config;
  keys.need("station", "bench-1").read(config.station, parse::id);
  config.data_dir = read_data_dir(keys["data_dir"], file);
  config.mqtt = read_mqtt(keys["mqtt"], config.station, folder_of(file));
  config.web = read_web(keys["web"], folder_of(file));
  config.spc = read_spc(keys["spc"], {});
  config.retention = read_retention(keys["retention"]);
  config.instruments = read_instruments(keys["instruments"], folder_of(file));

  config.tables = read_tables(keys["tolerance_tables"], file, diagnostics);
  keys["guard_band"].read(config.guard_band, parse::guard_band);

  PartList parts{config};
  for (const auto& entry : keys["parts"].entries()) {
    parts.add(entry, id_of(entry));
  }
  const auto parts_dir = keys["parts_dir"].as(parse::path_from(file.parent_path()));
  for (const auto& part_file : files_in(keys["parts_dir"], parts_dir, {".yaml", ".yml"})) {
    parts.add_file(part_file, diagnostics);
  }
  parts.choose_auto_start(keys["auto_start"]);
  keys["changeover"].read(config.changeover, parse::duration_in(0s, 1h));
  keys["idle_timeout"].read(config.idle_timeout, parse::duration_in(100ms, 24h * 30));
  return config;
}

}  // namespace

std::string id_of(const Field& entry) {
  try {
    return parse::id(entry.key());
  } catch (const InputError& error) {
    entry.error(error.what());
    return entry.key();
  }
}

Loaded load(const fs::path& file) {
  Loaded loaded;
  if (const auto tree = read_tree(file, loaded.diagnostics)) {
    Config config =
        read_config({*tree, file.string(), loaded.diagnostics}, file, loaded.diagnostics);
    if (count_errors(loaded.diagnostics) == 0) {
      loaded.config = std::make_shared<Config>(std::move(config));
    }
  }
  sort(loaded.diagnostics);
  return loaded;
}

fs::path load_data_dir(const fs::path& file) {
  Diagnostics diagnostics;
  auto tree = read_tree(file, diagnostics);
  if (const auto line =
          tree || diagnostics.back().position.line == 0 ? std::nullopt : data_dir_line(file)) {
    tree = parse_yaml(*line, file.string(), diagnostics);
  }
  if (tree) {
    diagnostics.clear();
    fs::path folder =
        read_data_dir(Field{*tree, file.string(), diagnostics}.child("data_dir"), file);
    if (diagnostics.empty()) {
      return folder;
    }
  }
  throw InputError{describe(diagnostics.back())};
}

PartPtr part_from_definition(const std::string& id, const std::string& definition) {
  Diagnostics diagnostics;
  if (const auto tree = parse_yaml(definition, id, diagnostics)) {
    if (auto part = read_part({*tree, id, diagnostics}, id, nullptr)) {
      return part;
    }
  }
  throw InputError{
      describe(*std::ranges::find(diagnostics, Severity::error, &Diagnostic::severity))};
}

}  // namespace gearqc::config
