#include "config/secret.hpp"

#include <cstdlib>
#include <optional>
#include <system_error>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

#include "common/text_file.hpp"
#include "config/field.hpp"
#include "config/readers.hpp"
#include "config/values.hpp"
#include "support/text.hpp"

namespace gearqc::config {

std::string Secret::read() const {
  const char* const credentials = std::getenv("CREDENTIALS_DIRECTORY");
  if (!credential.empty() && !credentials) {
    throw InputError{text::concat("there is no credential ", text::in_quotes(credential),
                                  "; add LoadCredential= to the service")};
  }
  const auto path = credential.empty() ? file : std::filesystem::path{credentials} / credential;
  try {
    const std::string lines = read_text_file(path, megabyte);
    return lines.substr(0, lines.find('\n'));
  } catch (const InputError& error) {
    throw InputError{text::concat(path.string(), ": ", error.what())};
  }
}

std::optional<std::filesystem::path> read_file_name(const Field& field,
                                                    const std::filesystem::path& base) {
  auto path = field.as(parse::path_from(base));
  // Only a warning: whoever runs `check` may not be allowed to see it.
  if (std::error_code error; path && !std::filesystem::exists(*path, error) && !error) {
    field.report(Severity::warning, "there is no such file");
  }
  return path;
}

std::optional<Secret> read_secret(const Field& file, const Field& credential,
                                  const std::filesystem::path& base) {
  if (file && credential) {
    credential.error("give it or ", text::in_quotes(file.key()), ", not both");
  }
  if (!file && !credential) {
    return std::nullopt;
  }
  return Secret{read_file_name(file, base).value_or(""), credential.as(parse::id).value_or("")};
}

}  // namespace gearqc::config
