#include "config/yaml_tree.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>
#include <string_view>
#include <utility>

#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <gearqc/metrology/plan.hpp>

#include "common/text_file.hpp"
#include "support/text.hpp"

namespace gearqc::config {
namespace {

using text::concat;
using text::in_quotes;
using NodePtr = std::shared_ptr<const Node>;

constexpr std::size_t max_depth = 32;
constexpr std::size_t max_values = 500'000;

/// yaml-cpp's own nodes keep neither repeated keys nor the places of aliases.
class TreeBuilder final : public YAML::EventHandler {
 public:
  TreeBuilder(std::string_view source, const std::string& file, Diagnostics& diagnostics)
      : lines_{text::split(source, '\n')}, file_{&file}, diagnostics_{&diagnostics} {}

  NodePtr root() const { return root_; }

  void report(const YAML::Exception& error) { complain(position_of(error.mark), reworded(error)); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add(std::make_shared<Node>(), mark, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) {
      throw YAML::Exception{mark, "an alias cannot be part of its own anchor"};
    }
    add(found->second, mark, YAML::NullAnchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    if (const auto rest = line_from(mark); (rest.starts_with('"') || rest.starts_with('\'')) &&
                                           rest.find(rest.front(), 1) == std::string_view::npos) {
      throw YAML::Exception{mark, "this quotation mark is not closed on its line"};
    }
    const auto mended = with_legacy_signs_mended(value);
    if (!mended) {
      complain(position_of(mark),
               "this text is in a legacy code page; save the file as UTF-8 (in Notepad: Save As, "
               "Encoding)");
    }
    add(std::make_shared<Node>(Node{.kind = Node::Kind::scalar, .text = mended.value_or("?")}),
        mark, anchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    open(Node::Kind::list, mark, anchor, style);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    open(Node::Kind::map, mark, anchor, style);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Unfinished {
    Node node;
    YAML::Mark mark;
    YAML::anchor_t anchor = YAML::NullAnchor;
    bool in_braces = false;
    /// In a map, the key that waits for its value.
    std::optional<Node::Child> pending;
    std::map<std::string, int> lines_of_keys;
  };

  std::string_view line_of(const YAML::Mark& mark) const {
    const auto line = static_cast<std::size_t>(mark.line);
    return line < lines_.size() ? lines_[line] : std::string_view{};
  }

  std::string_view line_from(const YAML::Mark& mark) const {
    const auto line = line_of(mark);
    return line.substr(std::min(line.size(), static_cast<std::size_t>(mark.column)));
  }

  static Position position_of(const YAML::Mark& mark) { return {mark.line + 1, mark.column + 1}; }

  std::string reworded(const YAML::Exception& error) const {
    const auto line = line_of(error.mark);
    if (line.substr(0, line.find_first_not_of(" \t")).find('\t') != std::string_view::npos) {
      return "YAML is indented with spaces, not tabs";
    }
    if (error.msg == YAML::ErrorMsg::END_OF_MAP_FLOW ||
        error.msg == YAML::ErrorMsg::END_OF_SEQ_FLOW) {
      return "a { or [ on this line or before it is not closed";
    }
    if (error.msg == YAML::ErrorMsg::END_OF_MAP || error.msg == YAML::ErrorMsg::END_OF_SEQ ||
        error.msg == YAML::ErrorMsg::MAP_VALUE) {
      return "this is not valid YAML; check the indentation here and on the line before, put a "
             "space after each key's colon, and put quotes round a value that holds \": \"";
    }
    return error.msg;
  }

  /// This refers to the innermost map or list.
  std::string path() const {
    std::string out;
    for (const auto& level : stack_) {
      if (level.pending) {
        out += concat(out.empty() ? "" : ".", level.pending->key);
      } else if (level.node.kind == Node::Kind::list) {
        out += concat("[", level.node.children.size(), "]");
      }
    }
    return out;
  }

  void complain(Position position, std::string message) {
    diagnostics_->push_back({Severity::error, *file_, position, path(), std::move(message)});
  }

  void open(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor,
            YAML::EmitterStyle::value style) {
    if (stack_.size() == max_depth) {
      stack_.clear();
      throw YAML::Exception{mark, concat("nested deeper than the limit of ", max_depth, " levels")};
    }
    stack_.push_back({{.kind = kind}, mark, anchor, style == YAML::EmitterStyle::Flow});
  }

  void close() {
    Unfinished done = std::move(stack_.back());
    stack_.pop_back();
    add(std::make_shared<Node>(std::move(done.node)), done.mark, done.anchor);
  }

  void add(const NodePtr& node, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      anchors_[anchor] = node;
    }
    if (stack_.empty()) {
      set_root(node, mark);
      return;
    }
    Unfinished& parent = stack_.back();
    parent.node.weight += node->weight;
    parent.node.height = std::max(parent.node.height, node->height + 1);
    if (parent.node.weight > max_values || parent.node.height > max_depth) {
      throw YAML::Exception{
          mark, concat("with its aliases written out, the file is over the limit of ", max_values,
                       " values and ", max_depth, " levels")};
    }
    if (parent.node.kind == Node::Kind::list) {
      parent.node.children.push_back({.position = position_of(mark), .value = node});
    } else if (!parent.pending) {
      parent.pending.emplace(Node::Child{std::string{text::trim(node->text)}, position_of(mark)});
    } else {
      Node::Child entry = *parent.pending;
      parent.pending.reset();
      entry.value = node;
      add_entry(parent, entry);
    }
  }

  void set_root(const NodePtr& node, const YAML::Mark& mark) {
    if (!root_ || root_->kind == Node::Kind::empty) {
      root_ = node;
    } else if (node->kind != Node::Kind::empty) {
      throw YAML::Exception{mark, "a second YAML document begins here; remove the \"---\" above"};
    }
  }

  void add_entry(Unfinished& map, const Node::Child& entry) {
    if (entry.key == "<<") {
      complain(entry.position, "merging with \"<<\" is not supported; write the keys out");
    } else if (is_rest_of_a_decimal(map, entry)) {
      Node::Child& whole = map.node.children.back();
      const std::string meant = concat(whole.value->text, ".", entry.key);
      complain(whole.position, concat("inside { } a comma ends the value; write ",
                                      in_quotes(concat(whole.key, ": ", meant))));
      whole.value = std::make_shared<Node>(Node{.kind = Node::Kind::scalar, .text = meant});
    } else if (const auto [first, is_new] =
                   map.lines_of_keys.emplace(entry.key, entry.position.line);
               !is_new) {
      complain(entry.position,
               concat("repeated key ", in_quotes(entry.key), ", a duplicate of line ",
                      first->second, "; keep one of them"));
    } else {
      map.node.children.push_back(entry);
    }
  }

  /// `{module: 2,5}` is to YAML a module of 2 and a key `5`.
  static bool is_rest_of_a_decimal(const Unfinished& map, const Node::Child& entry) {
    return map.in_braces && entry.value->kind == Node::Kind::empty && !entry.key.empty() &&
           text::is_digit(entry.key.front()) && !map.node.children.empty() &&
           text::parse_int(map.node.children.back().value->text);
  }

  std::vector<std::string_view> lines_;
  const std::string* file_;
  Diagnostics* diagnostics_;
  std::vector<Unfinished> stack_;
  std::map<YAML::anchor_t, NodePtr> anchors_;
  NodePtr root_;
};

}  // namespace

NodePtr parse_yaml(const std::string& source, const std::string& file, Diagnostics& diagnostics) {
  TreeBuilder builder{source, file, diagnostics};
  std::istringstream stream{source};
  try {
    YAML::Parser parser{stream};
    // yaml-cpp makes empty documents out of a stray comma without end.
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents == 8) {
        throw YAML::Exception{YAML::Mark::null_mark(), "this is not valid YAML"};
      }
    }
  } catch (const YAML::Exception& error) {
    builder.report(error);
    return nullptr;
  }
  return builder.root() ? builder.root() : std::make_shared<Node>();
}

}  // namespace gearqc::config
