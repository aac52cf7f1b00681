#include "config/field.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace gearqc::config {
namespace {

using text::concat;
using text::in_quotes;

std::string joined(std::string_view path, std::string_view key) {
  return concat(path, path.empty() ? "" : ".", key);
}

}  // namespace

Field::Field(const Node& root, std::string file, Diagnostics& diagnostics)
    : node_{&root}, file_{std::move(file)}, diagnostics_{&diagnostics} {}

Field Field::at(const Node::Child& child, std::string path) const {
  Field field = *this;
  field.node_ = child.value.get();
  field.key_ = child.key;
  field.path_ = std::move(path);
  field.position_ = child.position;
  return field;
}

bool Field::has_scalar() const {
  if (is(Node::Kind::empty)) {
    error("has no value; give one, or remove the key");
  } else if (is(Node::Kind::list) || is(Node::Kind::map)) {
    error("takes one value, not a ", is(Node::Kind::list) ? "list" : "map");
  }
  return is(Node::Kind::scalar);
}

std::vector<Field> Field::items() const {
  std::vector<Field> found;
  if (is(Node::Kind::list)) {
    for (const auto& item : node_->children) {
      found.push_back(at(item, concat(path_, "[", found.size(), "]")));
    }
  } else if (node_ && !is(Node::Kind::empty)) {
    error("takes a list; begin each item with \"- \"");
  }
  return found;
}

std::vector<Field> Field::one_or_more() const {
  return !node_ || is(Node::Kind::list) ? items() : std::vector{*this};
}

std::vector<Field> Field::entries() const {
  std::vector<Field> found;
  if (is(Node::Kind::map)) {
    for (const auto& entry : node_->children) {
      found.push_back(at(entry, joined(path_, entry.key)));
    }
  } else if (node_ && !is(Node::Kind::empty)) {
    error("takes keys with values, each as \"key: value\" with a space after the colon");
  }
  return found;
}

Field Field::child(std::string_view key) const {
  if (is(Node::Kind::map)) {
    if (const auto found = std::ranges::find(node_->children, key, &Node::Child::key);
        found != node_->children.end()) {
      return at(*found, joined(path_, key));
    }
  }
  return at({std::string{key}, position_, nullptr}, joined(path_, key));
}

Field Field::descend(std::string_view path) const {
  Field field = *this;
  for (const auto key : text::split(path, '.')) {
    if (const auto index = text::parse_int(key); index && field.is(Node::Kind::list)) {
      field = field.at(field.node_->children.at(static_cast<std::size_t>(*index)),
                       concat(field.path_, "[", *index, "]"));
    } else if (!index && !key.empty()) {
      field = field.child(key);
    }
  }
  return field;
}

void Field::report(Severity severity, std::string message) const {
  diagnostics_->push_back({severity, file_, position_, path_, std::move(message)});
}

Section::Section(Field map, std::vector<std::string_view> keys)
    : map_{std::move(map)}, keys_{std::move(keys)} {
  for (Field entry : map_.entries()) {
    const std::string key = entry.key();
    if (std::ranges::count(keys_, key) > 0) {
      continue;
    }
    entry.path_ = map_.path_;
    const auto colon = key.find(':');
    entry.error(
        "unknown key ", in_quotes(key), "; ",
        colon == std::string::npos ? text::suggest(key, keys_) : "put a space after the colon");
    if (const auto meant = text::closest(key.substr(0, colon), keys_)) {
      misspelt_.push_back(*meant);
    }
  }
}

Field Section::operator[](std::string_view key) const {
  if (std::ranges::count(keys_, key) == 0) {
    throw std::logic_error{concat("the key ", key, " is read but not declared")};
  }
  return map_.child(key);
}

void Section::refuse(std::initializer_list<std::string_view> keys, bool is_wrong,
                     std::string_view why) const {
  for (const auto key : keys) {
    if (const Field field = (*this)[key]; field && is_wrong) {
      field.error(why);
    }
  }
}

Field Section::need(std::string_view key, std::string_view example) const {
  Field field = (*this)[key];
  const bool is_a_map = map_.is(Node::Kind::map) || map_.is(Node::Kind::empty);
  if (!field && is_a_map && std::ranges::count(misspelt_, key) == 0) {
    map_.error("missing key ", in_quotes(key), "; add it, as in \"", key, ": ", example, "\"");
  }
  return field;
}

}  // namespace gearqc::config
