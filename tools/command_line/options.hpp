#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

// CLI11 takes long to compile, so only this folder's sources include it.
namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
class Option;
}  // namespace CLI

namespace gearqc::cli {

/// An option that has been added, so that rules for it can follow.
class Option {
 public:
  explicit Option(CLI::Option& option) : option_{&option} {}

  void require() const;
  void needs(Option other) const;
  void excludes(Option other) const;

 private:
  CLI::Option* option_;
};

/// The options of one command. A name without dashes is a positional argument.
class Options {
 public:
  explicit Options(CLI::App& command) : command_{&command} {}

  /// Calls `read` with the option's text. An InputError from it gains the option's name.
  Option add_reader(const std::string& name, std::function<void(std::string_view)> read,
                    const char* type, const std::string& help) const;

  /// `parser` is one of the configuration's, so a value is written as it is in a file.
  template <class Target, class Parser>
  Option add(const std::string& name, Target& target, const Parser& parser, const char* type,
             const std::string& help) const {
    const auto read = [&target, parser = std::decay_t<Parser>{parser}](std::string_view text) {
      target = parser(text);
    };
    return add_reader(name, read, type, help);
  }

  /// Takes the text as it is.
  template <class Target>
  Option add(const std::string& name, Target& target, const char* type,
             const std::string& help) const {
    return add(name, target, [](std::string_view text) { return std::string{text}; }, type, help);
  }

  void add_flag(const std::string& name, bool& target, const std::string& help) const;

  /// The option may be given more than once.
  void add_list(const std::string& name, std::vector<std::string>& target,
                const std::string& help) const;

 private:
  CLI::App* command_;
};

}  // namespace gearqc::cli
