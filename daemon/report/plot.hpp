#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "report/html.hpp"
#include "report/language.hpp"

// SVG charts, styled by shared.css.
namespace gearqc::report {

struct Point {
  double x = 0;
  double y = 0;
};

struct Plot {
  enum class Style : std::uint8_t { dots, line, bars, guide };

  struct Curve {
    Style style = Style::dots;
    std::vector<Point> points;
  };

  /// A line across the plot.
  struct Level {
    double y = 0;
    std::string label;
    bool is_a_limit = true;
  };

  struct Band {
    std::optional<double> from;
    std::optional<double> to;
  };

  std::string title;
  std::string x_label;
  std::vector<Curve> curves;
  std::vector<Level> levels;
  /// Both are shaded: the allowed y values, and the evaluated x values.
  Band allowed;
  Band evaluated;
  /// Names that replace the numbers 1, 2, … along the x axis.
  std::vector<std::string> categories;
  /// Whether a point beyond `allowed` is wrong in itself.
  bool marks_outliers = true;
};

Html draw(const Plot& plot);

/// Values that are spread evenly round a circle, and the eccentric circle that fits them.
struct PolarPlot {
  std::string title;
  /// These two are in micrometres.
  std::vector<double> values;
  double eccentricity = 0;
  /// Where the eccentricity is highest, as a share of a turn.
  double peak = 0;
};

Html draw(const PolarPlot& plot, const Language& language);

}  // namespace gearqc::report
