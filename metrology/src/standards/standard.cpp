#include "standards/standard.hpp"

#include <array>
#include <cstddef>
#include <numeric>
#include <utility>

#include "standards/lookup.hpp"
#include "support/text.hpp"

namespace gearqc {

std::string Standard::label(const Symbol& symbol) const {
  return usual_label(symbol);
}

std::optional<Demand> Standard::demand(const Query& query) const {
  Lookup tables{query, title()};
  const Symbol& symbol = query.symbol;
  const TableCell* const cell = tables.try_find(symbol.name, key_for(symbol));
  if (!cell) {
    return by_rule(query);
  }
  if (!cell->figure) {
    return std::nullopt;
  }
  const Quantity figure{*cell->figure, symbol.unit};
  return tables.demand(
      cell->lower ? Limit{Quantity{*cell->lower, symbol.unit}, figure} : limit_from(symbol, figure),
      source());
}

std::string usual_label(const Symbol& symbol) {
  constexpr auto labels = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"F_id", "F″i"},
      {"f_id_tooth", "f″i"},
      {"E_a", "E_a″"},
      {"F_is", "F′i"},
      {"f_is_tooth", "f′i"},
      {"f_px_single", "f_px"},
  });
  for (const auto& [name, label] : labels) {
    if (name == symbol.name) {
      return std::string{label};
    }
  }
  return text::replace_all(
      text::replace_all(text::replace_all(symbol.name, "alpha", "α"), "beta", "β"), "delta_", "Δ");
}

Limit limit_from(const Symbol& symbol, Quantity figure) {
  if (symbol.bounds == Bounds::lower) {
    return {.lower = figure};
  }
  return {symbol.bounds == Bounds::symmetric ? std::optional{-figure} : std::nullopt, figure};
}

std::optional<std::string> why_not_cylindrical(const Gear& gear, std::string_view title) {
  if (gear.kind == GearKind::cylindrical) {
    return std::nullopt;
  }
  return text::concat(
      title,
      R"( covers cylindrical gears only; give the drawing's "limits", or the right standard under "tolerance_tables")");
}

std::vector<int> classes_from(int finest, int coarsest) {
  std::vector<int> numbers(static_cast<std::size_t>(coarsest - finest) + 1);
  std::iota(numbers.begin(), numbers.end(), finest);
  return numbers;
}

}  // namespace gearqc
