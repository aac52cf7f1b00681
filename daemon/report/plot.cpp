#include "report/plot.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <numbers>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <gearqc/metrology/statistics.hpp>

#include "support/text.hpp"

namespace gearqc::report {
namespace {

using text::concat;

constexpr double width = 420;
constexpr double height = 230;
constexpr double left = 52;
constexpr double right = width - 14;
constexpr double top = 10;
constexpr double bottom = height - 34;
constexpr double line_height = 14;

std::string px(double value) {
  return text::number(value, 1);
}

/// Maps a range of values, with some room at its ends, onto a range of pixels.
class Scale {
 public:
  Scale(const std::vector<double>& values, double room, double from_px, double to_px)
      : from_px_{from_px}, to_px_{to_px} {
    const auto [min, max] = std::ranges::minmax(values);
    const double margin = max > min ? (max - min) * room : 1;
    min_ = min - margin;
    max_ = max + margin;
  }

  double operator()(double value) const {
    return from_px_ + (std::clamp(value, min_, max_) - min_) / (max_ - min_) * (to_px_ - from_px_);
  }

  /// Returns about five round values.
  std::vector<double> ticks(double min_step = 0) const {
    const double rough = std::max((max_ - min_) / 6, min_step);
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    double step = decade;
    for (const double factor : {2, 5, 10}) {
      step = step < rough ? decade * factor : step;
    }
    std::vector<double> values;
    for (auto count = std::llround(std::ceil(min_ / step));
         static_cast<double>(count) * step <= max_; ++count) {
      values.push_back(static_cast<double>(count) * step);
    }
    return values;
  }

 private:
  double min_ = 0;
  double max_ = 1;
  double from_px_;
  double to_px_;
};

Html line(const char* style, Point from, Point to) {
  return element("line", {{"class", style},
                          {"x1", px(from.x)},
                          {"y1", px(from.y)},
                          {"x2", px(to.x)},
                          {"y2", px(to.y)}});
}

Html box(const char* style, Point corner, Point opposite) {
  return element("rect", {{"class", style},
                          {"x", px(std::min(corner.x, opposite.x))},
                          {"y", px(std::min(corner.y, opposite.y))},
                          {"width", px(std::abs(corner.x - opposite.x))},
                          {"height", px(std::abs(corner.y - opposite.y))}});
}

Html circle(const char* style, Point centre, double radius) {
  return element("circle",
                 {{"class", style}, {"cx", px(centre.x)}, {"cy", px(centre.y)}, {"r", px(radius)}});
}

Html label(const char* anchor, Point at, const std::string& words) {
  return element("text", {{"x", px(at.x)}, {"y", px(at.y)}, {"text-anchor", anchor}}, words);
}

/// Writes each line of `words` below the one before.
Html note(const char* anchor, Point at, const std::string& words) {
  Html lines;
  for (const std::string_view one_line : text::split(words, '\n')) {
    lines += label(anchor, at, std::string{one_line});
    at.y += line_height;
  }
  return lines;
}

Html path(const char* shape, const char* style, const std::vector<Point>& points) {
  std::string list;
  for (const auto [x, y] : points) {
    list += concat(px(x), ",", px(y), " ");
  }
  return element(shape, {{"class", style}, {"points", list}});
}

Html framed(const std::string& title, const Html& drawing) {
  return element(
      "figure", {{"class", "chart"}},
      element("figcaption", title) + element("svg",
                                             {{"viewBox", concat("0 0 ", width, " ", height)},
                                              {"role", "img"},
                                              {"aria-label", title}},
                                             drawing));
}

/// Keeps only the highest and the lowest point of each short stretch. A long trace looks the same.
std::vector<Point> thinned(const std::vector<Point>& points) {
  const std::size_t stretch = points.size() / 600 + 1;
  std::vector<Point> kept;
  for (std::span rest{points}; !rest.empty(); rest = rest.subspan(std::min(stretch, rest.size()))) {
    const auto [lowest, highest] =
        std::ranges::minmax_element(rest.first(std::min(stretch, rest.size())), {}, &Point::y);
    kept.push_back(*std::min(lowest, highest));
    if (lowest != highest) {
      kept.push_back(*std::max(lowest, highest));
    }
  }
  return kept;
}

Html draw_curve(const Plot& plot, const Plot::Curve& curve, const Scale& x, const Scale& y) {
  std::vector<Point> pixels;
  Html marks;
  const double half_bar = std::max(0.4, (x(1.35) - x(1)));
  for (const Point point : thinned(curve.points)) {
    const Point at = pixels.emplace_back(Point{x(point.x), y(point.y)});
    const bool is_out = plot.marks_outliers && (point.y < plot.allowed.from.value_or(point.y) ||
                                                point.y > plot.allowed.to.value_or(point.y));
    if (curve.style == Plot::Style::dots) {
      marks += is_out ? box("out", {at.x - 3, at.y - 3}, {at.x + 3, at.y + 3})
                      : circle("dot", at, curve.points.size() > 60 ? 1.5 : 2.4);
    } else if (curve.style == Plot::Style::bars) {
      marks += box(is_out ? "out" : "bar", {at.x - half_bar, at.y}, {at.x + half_bar, y(0)});
    }
  }
  return curve.style == Plot::Style::bars
             ? marks
             : path("polyline", curve.style == Plot::Style::guide ? "guide" : "curve", pixels) +
                   marks;
}

Html draw_axes(const Plot& plot, const Scale& x, const Scale& y) {
  Html axes;
  for (const double tick : y.ticks()) {
    axes += line("grid", {left, y(tick)}, {right, y(tick)}) +
            label("end", {left - 5, y(tick) + 4}, text::number(tick));
  }
  const bool counts = plot.curves.front().style != Plot::Style::line;
  for (const double tick :
       plot.categories.empty() ? x.ticks(counts ? 1 : 0) : std::vector<double>{}) {
    axes += line("frame", {x(tick), bottom}, {x(tick), bottom + 3}) +
            label("middle", {x(tick), bottom + 15}, text::number(tick));
  }
  for (std::size_t i = 0; i < plot.categories.size(); ++i) {
    axes += label("middle", {x(static_cast<double>(i + 1)), bottom + 15}, plot.categories[i]);
  }
  return axes + box("frame", {left, top}, {right, bottom}) +
         label("middle", {(left + right) / 2, height - 4}, plot.x_label);
}

}  // namespace

Html draw(const Plot& plot) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const auto& curve : plot.curves) {
    std::ranges::transform(curve.points, std::back_inserter(xs), &Point::x);
    std::ranges::transform(curve.points, std::back_inserter(ys), &Point::y);
  }
  if (xs.empty()) {
    return {};
  }
  std::ranges::transform(plot.levels, std::back_inserter(ys), &Plot::Level::y);
  const Scale x{xs, plot.categories.empty() ? 0.03 : 0.6, left, right};
  const Scale y{ys, 0.12, bottom, top};

  Html drawing;
  if (const auto& [from, to] = plot.allowed; from || to) {
    drawing += box("band", {left, y(from.value_or(-HUGE_VAL))}, {right, y(to.value_or(HUGE_VAL))});
  }
  if (const auto& [from, to] = plot.evaluated; from || to) {
    drawing += box("range", {x(from.value_or(-HUGE_VAL)), top}, {x(to.value_or(HUGE_VAL)), bottom});
  }
  drawing += draw_axes(plot, x, y);
  for (const auto& [level, words, is_a_limit] : plot.levels) {
    drawing += line(is_a_limit ? "limit" : "guide", {left, y(level)}, {right, y(level)});
    const double above = !is_a_limit && plot.allowed.from == level ? -12 : 5;
    drawing += label(is_a_limit ? "end" : "start",
                     {is_a_limit ? right - 3 : left + 3, y(level) - above}, words);
  }
  for (const auto& curve : plot.curves) {
    drawing += draw_curve(plot, curve, x, y);
  }
  return framed(plot.title, drawing);
}

Html draw(const PolarPlot& plot, const Language& language) {
  const auto& [title, values, eccentricity, peak] = plot;
  constexpr Point centre{width / 2, height / 2};
  constexpr double turn = 2 * std::numbers::pi;
  const Scale radius{values, 0.1, 50, 98};
  const auto at = [&](double share, double distance) {
    return Point{centre.x + distance * std::sin(turn * share),
                 centre.y - distance * std::cos(turn * share)};
  };
  const auto [min, max] = std::ranges::minmax(values);
  const double mean = mean_of(values);

  Html drawing = circle("frame", centre, radius(min)) + circle("frame", centre, radius(max));
  std::vector<Point> measured;
  Html dots;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(values.size());
    dots += circle("dot", measured.emplace_back(at(share, radius(values[i]))),
                   values.size() > 60 ? 1.2 : 2.2);
    if (i % (values.size() / 9 + 1) == 0) {
      const Point outside = at(share, 106);
      drawing += line("grid", centre, at(share, 96)) +
                 label("middle", {outside.x, outside.y + 4}, concat(i + 1));
    }
  }
  std::vector<Point> eccentric(72);
  for (std::size_t i = 0; i < eccentric.size(); ++i) {
    const double share = static_cast<double>(i) / static_cast<double>(eccentric.size());
    eccentric[i] = at(share, radius(mean + eccentricity * std::cos(turn * (share - peak))));
  }
  const Point moved = at(peak, radius(mean + eccentricity) - radius(mean));
  drawing += path("polygon", "guide", eccentric) + path("polygon", "curve", measured) + dots +
             line("curve", centre, moved) + circle("out", moved, 3);
  drawing += note("start", {4, line_height},
                  language("chart-polar-rings", {{"distance", text::number(max - min, 1)}}));
  drawing +=
      note("end", {width - 4, height - 6 - line_height},
           language("chart-polar-eccentricity", {{"eccentricity", text::number(eccentricity, 1)}}));
  return framed(title, drawing);
}

}  // namespace gearqc::report
