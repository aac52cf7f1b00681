#include "command_line/options.hpp"

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <CLI/CLI.hpp>

#include <gearqc/metrology/units.hpp>

namespace gearqc::cli {

void Option::require() const {
  option_->required();
}

void Option::needs(Option other) const {
  option_->needs(other.option_);
}

void Option::excludes(Option other) const {
  option_->excludes(other.option_);
}

Option Options::add_reader(const std::string& name, std::function<void(std::string_view)> read,
                           const char* type, const std::string& help) const {
  const auto read_or_explain = [name, read = std::move(read)](const std::string& text) {
    try {
      read(text);
    } catch (const InputError& error) {
      throw InputError{name + ": " + error.what()};
    }
  };
  return Option{
      *command_->add_option_function<std::string>(name, read_or_explain, help)->type_name(type)};
}

void Options::add_flag(const std::string& name, bool& target, const std::string& help) const {
  command_->add_flag(name, target, help);
}

void Options::add_list(const std::string& name, std::vector<std::string>& target,
                       const std::string& help) const {
  command_->add_option(name, target, help)->allow_extra_args(false);
}

}  // namespace gearqc::cli
