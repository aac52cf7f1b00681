#include "report/charts.hpp"

#include <algorithm>

#include <gearqc/metrology/statistics.hpp>

#include "messages/figures.hpp"
#include "report/plot.hpp"
#include "support/text.hpp"

namespace gearqc::report {
namespace {

using Style = Plot::Style;
using text::concat;

void add_limits(Plot& plot, const Json& limited) {
  plot.allowed = {optional_at<double>(limited, "lower"), optional_at<double>(limited, "upper")};
  for (const char* const bound : {"lower", "upper"}) {
    if (const auto level = optional_at<double>(limited, bound)) {
      plot.levels.push_back(
          {*level, concat(text_at(limited, "symbol"), " ", figure_at(limited, bound))});
    }
  }
}

std::vector<Point> counted(const std::vector<double>& values) {
  std::vector<Point> points;
  points.reserve(values.size());
  for (const double value : values) {
    points.push_back({static_cast<double>(points.size() + 1), value});
  }
  return points;
}

/// One finished step of a result.
class StepView {
 public:
  StepView(const Json& result, const Json& step) : result_{&result}, step_{&step} {
    for (const Json& found : result.at("characteristics")) {
      if (found.at("step") == step.at("name")) {
        found_.push_back(&found);
      }
    }
  }

  std::string name() const { return text_at(*step_, "name"); }

  const Json* find(std::string_view symbol) const {
    const auto found =
        std::ranges::find(found_, symbol, [](const Json* one) { return text_at(*one, "symbol"); });
    return found == found_.end() ? nullptr : *found;
  }

  Html charts() const {
    if (found_.empty() || step_->at("readings").size() < 3) {
      return {};
    }
    if (step_->contains("spacing")) {
      return trace();
    }
    if (const Json* const eccentricity = find("eccentricity")) {
      return runout(*eccentricity);
    }
    if (found_.front()->contains("curve")) {
      return curves();
    }
    return step_->at("unit") == "mm" ? series() : Html{};
  }

 private:
  /// In µm, from the nominal where there is one.
  std::vector<double> deviations() const {
    const bool has_zero = step_->value("master", Json()) != "none";
    const double master = has_zero ? step_->value("master", 0.0) : 0;
    const double nominal = has_zero ? step_->value("nominal", 0.0) : 0;
    const double mm_per_unit = step_->at("unit") == "deg" ? step_->value("mm_per_degree", 1.0) : 1;
    std::vector<double> um;
    for (const double reading : step_->at("readings")) {
      um.push_back(1000 * ((reading * mm_per_unit * step_->value("scale", 1.0) + master) *
                               step_->value("thermal_factor", 1.0) -
                           nominal));
    }
    return um;
  }

  static std::vector<Point> curve_of(const Json& found) {
    std::vector<Point> points;
    for (const Json& pair : found.at("curve")) {
      points.push_back({pair.at(0), pair.at(1)});
    }
    return points;
  }

  Html series() const {
    const bool has_nominal = step_->contains("nominal") && step_->value("master", Json()) != "none";
    const auto um = deviations();
    Plot plot{concat(name(), has_nominal ? ": deviation, µm" : ": readings, µm"),
              text_at(*step_, "place"),
              {{Style::dots, counted(um)}}};
    const auto signed_one = std::ranges::find_if(found_, [](const Json* one) {
      return one->at("unit") == "um" && !one->at("lower").is_null();
    });
    if (signed_one != found_.end()) {
      add_limits(plot, **signed_one);
      // The limits are often the mean's, which single readings may pass.
      plot.levels.push_back({mean_of(um), "mean", false});
      plot.marks_outliers = std::ranges::any_of(found_, [](const Json* one) {
        return one->at("verdict") == "fail" && !one->at("lower").is_null();
      });
    }
    return draw(plot);
  }

  Html runout(const Json& eccentricity) const {
    const auto um = deviations();
    const double gaps = result_->at("gear").at("kind") == "worm"
                            ? static_cast<double>(um.size())
                            : result_->at("gear").at("teeth").get<double>();
    return draw_polar(concat(name(), ": round the gear"), um, eccentricity.at("value"),
                      (eccentricity.value("peak_at", 1) - 1) / gaps);
  }

  Html curves() const {
    Html charts;
    for (const Json* const found : found_) {
      if (found->contains("curve")) {
        const bool is_single = found == found_.front();
        Plot plot{concat(name(), is_single ? ": each pitch, µm" : ": cumulative, µm"),
                  "tooth",
                  {{is_single ? Style::bars : Style::dots, curve_of(*found)}},
                  {{0, "", false}}};
        if (is_single) {
          add_limits(plot, *found);
        }
        charts += draw(plot);
      }
    }
    return charts;
  }

  Html trace() const {
    auto points = counted(deviations());
    for (std::size_t i = 0; i < points.size(); ++i) {
      points[i].x =
          step_->contains("positions")
              ? step_->at("positions").at(i).get<double>()
              : step_->value("start", 0.0) + step_->value("spacing", 1.0) * static_cast<double>(i);
    }
    Plot plot{concat(name(), ": trace and mean line, µm"),
              concat("position, ", text_at(*step_, "position_unit")),
              {{Style::line, points}}};
    auto mean_line = curve_of(*found_.front());
    for (Point& end : mean_line) {
      end.y -= step_->value("master", Json()) == "none" ? 0 : 1000 * step_->value("nominal", 0.0);
    }
    plot.curves.push_back({Style::guide, mean_line});
    if (step_->contains("range")) {
      plot.evaluated = {mean_line.front().x, mean_line.back().x};
    }
    return draw(plot);
  }

  const Json* result_;
  const Json* step_;
  std::vector<const Json*> found_;
};

/// Each step's thinnest and thickest tooth, side by side.
Html compare_thickness(const std::vector<StepView>& steps) {
  Plot plot{.title = "thickness deviation by each method, µm"};
  for (const StepView& step : steps) {
    const Json* const thinnest = step.find("E_cir");
    if (!thinnest) {
      continue;
    }
    plot.categories.push_back(step.name());
    const auto place = static_cast<double>(plot.categories.size());
    plot.curves.push_back(
        {Style::dots, {{place, thinnest->at("value")}, {place, step.find("E_csr")->at("value")}}});
    if (plot.levels.empty()) {
      add_limits(plot, *thinnest);
    }
  }
  plot.marks_outliers = false;  // the limits are of one method
  return plot.categories.size() > 1 ? draw(plot) : Html{};
}

Plot control_plot(const Json& spc, const std::string& kind, const Json& points) {
  return {concat(text_at(spc, "step"), " ", text_at(spc, "symbol"), kind, ", ",
                 for_people(text_at(spc, "unit"))),
          spc.at("subgroup") == 1 ? "gear" : "subgroup",
          {{Style::dots, counted(points.get<std::vector<double>>())}}};
}

Plot within_its_lines(Plot plot, const Json& lines) {
  if (!lines.is_null()) {
    plot.allowed = {optional_at<double>(lines, "lower"), optional_at<double>(lines, "upper")};
    for (const auto& [key, words] : {std::pair{"lower", "LCL"}, {"centre", ""}, {"upper", "UCL"}}) {
      if (const auto level = optional_at<double>(lines, key)) {
        plot.levels.push_back({*level, words, false});
      }
    }
  }
  return plot;
}

}  // namespace

Html result_charts(const Json& result) {
  std::vector<StepView> steps;
  Html charts;
  for (const Json& step : result.at("steps")) {
    charts += steps.emplace_back(result, step).charts();
  }
  return charts + compare_thickness(steps);
}

Html control_chart(const Json& spc) {
  Plot plot = control_plot(spc, "", spc.at("points"));
  add_limits(plot, spc);
  return draw(within_its_lines(std::move(plot), spc.at("control")));
}

Html dispersion_chart(const Json& spc) {
  const Json& lines = spc.at("dispersion");
  if (lines.is_null()) {
    return {};
  }
  const std::string kind = ": " + text::replace_all(text_at(lines, "kind"), "-", " ");
  return draw(within_its_lines(control_plot(spc, kind, lines.at("points")), lines));
}

}  // namespace gearqc::report
