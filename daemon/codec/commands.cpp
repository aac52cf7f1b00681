#include "codec/commands.hpp"

#include <algorithm>
#include <charconv>
#include <iterator>
#include <stdexcept>
#include <system_error>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <gearqc/metrology/units.hpp>

#include "codec/json.hpp"
#include "common/labels.hpp"
#include "common/overloaded.hpp"
#include "config/values.hpp"
#include "record/record.hpp"
#include "support/text.hpp"

namespace gearqc::codec {
namespace {

using text::concat;
using text::in_quotes;

/// The keys of one command. A number is kept as it was written, so that a script need not quote a
/// lot such as 2027.10. An ordinary JSON parser would turn it into 2027.1.
class CommandKeys final : public nlohmann::json_sax<Json> {
 public:
  /// Throws InputError.
  explicit CommandKeys(std::string_view line) {
    if (line.size() > max_command_size) {
      throw InputError{concat("a command may be at most ", max_command_size, " bytes long")};
    }
    if (!Json::sax_parse(line, this)) {
      throw InputError{R"(a command is a JSON object, such as {"command": "undo"})"};
    }
  }

  /// A misspelt or repeated key would otherwise be lost without a word.
  void check_keys(const std::vector<std::string_view>& known) const {
    if (repeated_key_) {
      throw InputError{concat("the key ", in_quotes(*repeated_key_), " is given twice")};
    }
    for (const auto& entry : values_.items()) {
      if (std::ranges::count(known, entry.key()) == 0) {
        throw InputError{concat("unknown key ", in_quotes(entry.key()), "; ",
                                text::suggest(entry.key(), known))};
      }
    }
  }

  std::optional<std::string> text_of(std::string_view key) const {
    const Json value = values_.value(key, Json());
    try {
      if (!value.is_null() && !value.is_string()) {
        throw InputError{"must be text"};
      }
      const std::string written = value.is_null() ? "" : value.get<std::string>();
      const auto trimmed = text::trim(written);
      return trimmed.empty() ? std::nullopt : std::optional{config::parse::label(trimmed)};
    } catch (const InputError& error) {
      throw InputError{concat(in_quotes(key), " ", error.what())};
    }
  }

  bool is_text(std::string_view key) const { return values_.value(key, Json()).is_string(); }

  bool flag_of(std::string_view key) const {
    const Json value = values_.value(key, Json());
    if (!value.is_null() && !value.is_boolean()) {
      throw InputError{concat(in_quotes(key), " must be true or false")};
    }
    return value == true;
  }

  bool null() override { return keep(nullptr); }
  bool boolean(bool value) override { return keep(value); }
  // The parser reports only a number with a minus sign here, so 0 was written as -0.
  bool number_integer(number_integer_t value) override {
    return keep(value == 0 ? "-0" : std::to_string(value));
  }
  bool number_unsigned(number_unsigned_t value) override { return keep(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& written) override {
    return keep(written);
  }
  bool string(string_t& value) override { return keep(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override {
    return depth_ == 0 ? (++depth_, true) : start_array(0);
  }
  bool start_array(std::size_t /*size*/) override { return keep(Json::array()) && ++depth_ > 0; }
  bool end_object() override { return end_array(); }
  bool end_array() override { return depth_-- > 0; }
  bool key(string_t& name) override {
    key_ = depth_ == 1 ? name : key_;
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& /*error*/) override {
    return false;
  }

 private:
  bool keep(Json value) {
    if (depth_ == 1 && !values_.emplace(key_, std::move(value)).second) {
      repeated_key_ = key_;
    }
    return depth_ > 0;
  }

  Json values_ = Json::object();
  std::string key_;
  std::optional<std::string> repeated_key_;
  int depth_ = 0;
};

template <class Kind>
concept Sendable = requires { Kind::name; };

template <class Kind>
void visit_fields(Kind& command, auto&& visit) {
  if constexpr (!std::is_empty_v<Kind>) {
    Kind::for_each_field(command, visit);
  }
}

/// Calls `visit` with a blank command of each kind that can be sent.
template <class... Kinds>
void for_each_kind(std::type_identity<std::variant<Kinds...>> /*all*/, auto visit) {
  const auto visit_if_sendable = [&]<class Kind>(std::type_identity<Kind> /*kind*/) {
    if constexpr (Sendable<Kind>) {
      visit(Kind{});
    }
  };
  (visit_if_sendable(std::type_identity<Kinds>{}), ...);
}

struct Vocabulary {
  std::vector<std::string_view> names;
  /// A key of any command is accepted with every command.
  std::vector<std::string_view> keys{"command", "id"};

  Vocabulary() {
    std::ranges::transform(label_kinds, std::back_inserter(keys), &LabelKind::key);
    for_each_kind(std::type_identity<Command>{}, [this](const auto& blank) {
      names.push_back(blank.name);
      visit_fields(blank, [this]<class Value>(std::string_view key, const Value& /*value*/) {
        if (!std::is_same_v<Value, Labels> && std::ranges::count(keys, key) == 0) {
          keys.push_back(key);
        }
      });
    });
  }
};

struct FieldReader {
  const CommandKeys& keys;
  std::string_view command;
  bool refuses_blank_text = false;

  void operator()(const char* key, std::optional<std::string>& value) const {
    value = keys.text_of(key);
    if (!value && refuses_blank_text && keys.is_text(key)) {
      throw InputError{concat(in_quotes(key), " must not be empty")};
    }
  }
  void operator()(const char* key, bool& value) const { value = keys.flag_of(key); }
  void operator()(const char* key, std::string& value) const {
    const auto given = keys.text_of(key);
    value = given ? *given : throw InputError{concat(command, " needs its ", in_quotes(key))};
  }
  void operator()(const char* key, Seq& value) const {
    std::string digits;
    (*this)(key, digits);
    const char* const end = digits.data() + digits.size();
    if (const auto parsed = std::from_chars(digits.data(), end, value);
        parsed.ptr != end || parsed.ec != std::errc{}) {
      throw InputError{concat(in_quotes(key), " must be a whole number")};
    }
  }
  void operator()(const char* /*key*/, Labels& labels) const {
    for (const LabelKind& kind : label_kinds) {
      if (auto value = keys.text_of(kind.key)) {
        labels.emplace(kind.key, std::move(*value));
      }
    }
  }
};

/// What is not set is left out, so that a later release's new key changes no fingerprint.
struct FieldWriter {
  Json& json;

  void operator()(const char* key, const std::optional<std::string>& value) const {
    if (value) {
      json[key] = *value;
    }
  }
  void operator()(const char* key, bool value) const {
    if (value) {
      json[key] = true;
    }
  }
  void operator()(const char* key, const std::string& value) const { json[key] = value; }
  void operator()(const char* key, Seq value) const { json[key] = value; }
  void operator()(const char* /*key*/, const Labels& labels) const {
    json.update(labels_json(labels));
  }
};

}  // namespace

std::string encode_command(const Command& command) {
  Json json;
  std::visit(Overloaded{[&](const Sendable auto& one) {
                          json["command"] = one.name;
                          visit_fields(one, FieldWriter{json});
                        },
                        [](const auto& /*from_a_device*/) {
                          throw std::logic_error{"only a device gives this command"};
                        }},
             command);
  try {
    return json.dump();
  } catch (const Json::type_error&) {
    throw InputError{"the command's text is not UTF-8; check the terminal's character set"};
  }
}

Request decode_request(std::string_view line) {
  static const Vocabulary vocabulary;
  const CommandKeys keys{line};
  const std::string name = keys.text_of("command").value_or("");
  if (std::ranges::count(vocabulary.names, name) == 0) {
    throw InputError{
        concat("unknown command ", in_quotes(name), "; ", text::suggest(name, vocabulary.names))};
  }
  keys.check_keys(vocabulary.keys);
  Request request{.id = keys.text_of("id")};
  for_each_kind(std::type_identity<Command>{}, [&](auto command) {
    if (command.name == name) {
      visit_fields(command, FieldReader{keys, name, requires { command.refuses_blank_text;
    }
  });
  request.command = std::move(command);
}
});
request.fingerprint = encode_command(request.command);
return request;
}

std::optional<std::string> id_of_command(std::string_view line) {
  try {
    return CommandKeys{line}.text_of("id");
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace gearqc::codec
