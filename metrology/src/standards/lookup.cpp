#include "standards/lookup.hpp"

#include <numbers>
#include <optional>

#include <gearqc/metrology/gear.hpp>

#include "standards/table_index.hpp"
#include "support/text.hpp"

namespace gearqc {

using text::concat;

const TableCell* Lookup::try_find(std::string_view symbol, TableKey key) {
  const Gear& gear = query_->gear;
  const StepSpec& spec = query_->step.spec;
  key.module = gear.module;
  key.diameter = reference_diameter(gear);
  key.face_width = gear.face_width;
  key.centre_distance = spec.centre_distance;
  if (spec.sector) {
    // F_p can build up over half of the gear.
    const int pitches = symbol == "F_pk" ? *spec.sector : (gear.teeth + 1) / 2;
    key.arc = *key.diameter * (std::numbers::pi * pitches / gear.teeth);
  }
  const TableIndex::Item* found = nullptr;
  for (const auto& index : query_->tables.indexes()) {
    found = index->find(standard_key_, symbol, key, found);
  }
  if (!found) {
    return nullptr;
  }
  const TableCell& cell = found->entry->cell;
  if (cell.doubtful) {
    doubt_ = concat("the ", symbol, " of ", cell.figure.value_or(0),
                    " is a doubtful cell in the table of ", standard_,
                    "; check it against the printed standard");
  }
  if (!found->table->origin().empty()) {
    site_tables_.insert(found->table->origin());
  }
  return &cell;
}

Length Lookup::find(std::string_view symbol, TableKey key) {
  const TableCell* const cell = try_find(symbol, std::move(key));
  if (!cell || !cell->figure) {
    mark_missing(concat("gearqc has no table value of ", symbol,
                        " for m = ", to_text(query_->gear.module),
                        " and d = ", to_text(reference_diameter(query_->gear))));
    return {};
  }
  return Length::from_um(*cell->figure);
}

void Lookup::mark_missing(const std::string& what) {
  missing_ = missing_.empty() ? what : missing_;
}

Demand Lookup::demand(const Limit& limit, std::string source) const {
  if (!missing_.empty()) {
    return {std::nullopt, std::move(source), missing_};
  }
  return {limit,
          site_tables_.empty() ? source : concat(source, " (", text::join(site_tables_), ")"),
          doubt_};
}

}  // namespace gearqc
