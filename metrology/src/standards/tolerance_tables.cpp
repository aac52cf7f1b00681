// The set of tables: the built-in ones, and those that a site adds.
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <gearqc/metrology/accuracy.hpp>
#include <gearqc/metrology/units.hpp>

#include "standards/table_index.hpp"
#include "standards/tolerance_table.hpp"
#include "support/text.hpp"

namespace gearqc {
namespace {

using Item = TableIndex::Item;
using Indexes = std::vector<std::shared_ptr<const TableIndex>>;

struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

void append_items(const ToleranceTable& table, std::ptrdiff_t precedence,
                  std::vector<Item>& items) {
  for (std::size_t i = 0; i < table.entries().size(); ++i) {
    items.push_back({&table.entries()[i], &table, {precedence, i}});
  }
}

struct BuiltInTables {
  BuiltInTables() {
    const std::vector<EmbeddedFile> files{
#include "built_in_tables.inc"
    };
    std::vector<Item> items;
    for (const auto& file : files) {
      tables.push_back(std::make_shared<ToleranceTable>(file.text, ""));
      append_items(*tables.back(), std::ssize(tables), items);
    }
    index = std::make_shared<TableIndex>(std::move(items));
  }

  std::vector<std::shared_ptr<const ToleranceTable>> tables;
  std::shared_ptr<const TableIndex> index;
};

const BuiltInTables& built_in_tables() {
  static const BuiltInTables built_in;
  return built_in;
}

InputError overlap_error(const Item& added, const Item& earlier) {
  return InputError{text::concat("row ", added.entry->row, " gives ", added.entry->symbol,
                                 " for gears that row ", earlier.entry->row, " of ",
                                 earlier.table->origin(), " covers too")};
}

/// Two values for one gear would leave the limit to the order of the rows.
void check_no_overlap_within(const TableIndex& added) {
  for (const Item& item : added.items()) {
    if (const Item* const earlier = added.find_overlap(*item.entry, &item); earlier != &item) {
      throw overlap_error(item, *earlier);
    }
  }
}

/// The error names the newest of the site's tables that overlaps, and the first row that meets it.
void check_no_overlap_between(const TableIndex& added, const Indexes& indexes) {
  const Item* culprit = nullptr;
  const Item* earlier = nullptr;
  for (const Item& item : added.items()) {
    const Item* found = earlier;
    for (const auto& index : indexes) {
      found = index == built_in_tables().index ? found : index->find_overlap(*item.entry, found);
    }
    if (found && (!earlier || found->table != earlier->table)) {
      culprit = &item;
      earlier = found;
    }
  }
  if (earlier) {
    throw overlap_error(*culprit, *earlier);
  }
}

/// Merges the newest indexes while they are of similar size. So there are few indexes however many
/// files a site has, and each entry is indexed again only a few times.
void merge_newest(Indexes& indexes) {
  std::vector<Item> items = indexes.back()->items();
  auto first = indexes.end() - 1;
  for (; first != indexes.begin() && *(first - 1) != built_in_tables().index &&
         (*(first - 1))->items().size() <= 2 * items.size();
       --first) {
    const auto& older = (*(first - 1))->items();
    items.insert(items.end(), older.begin(), older.end());
  }
  if (first != indexes.end() - 1) {
    *first = std::make_shared<TableIndex>(std::move(items));
    indexes.erase(first + 1, indexes.end());
  }
}

}  // namespace

ToleranceTables::ToleranceTables()
    : tables_{built_in_tables().tables}, indexes_{built_in_tables().index} {}

void ToleranceTables::add(std::string_view csv, std::string origin) {
  auto table = std::make_shared<const ToleranceTable>(
      csv, origin.empty() ? "a site's table" : std::move(origin));
  std::vector<Item> items;
  append_items(*table, -std::ssize(tables_), items);
  auto index = std::make_shared<const TableIndex>(std::move(items));
  check_no_overlap_within(*index);
  check_no_overlap_between(*index, indexes_);
  tables_.insert(tables_.begin(), std::move(table));
  indexes_.push_back(std::move(index));
  merge_newest(indexes_);
}

}  // namespace gearqc
