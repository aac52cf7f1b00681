#include "config/readers.hpp"
#include "config/values.hpp"

namespace gearqc::config {
namespace {

bool is_none(const Field& field) {
  return field.is(Node::Kind::scalar) && text::lower(field.node().text) == "none";
}

std::optional<Limit> read_limit(const Field& entry) {
  if (is_none(entry)) {
    return Limit{};
  }
  if (entry.node().children.empty()) {
    entry.error("say which bound it is, as in \"{upper: ",
                entry.node().text.empty() ? "40 um" : entry.node().text, "}\"");
    return std::nullopt;
  }
  const auto errors_before = entry.errors_so_far();
  const Section keys{entry, {"lower", "upper"}};
  const Limit limit{keys["lower"].as(parse::limit), keys["upper"].as(parse::limit)};
  return entry.errors_so_far() == errors_before ? std::optional{limit} : std::nullopt;
}

void read_master(const Field& field, StepSpec& step) {
  if (is_none(field)) {
    step.zero = Zero::anywhere;
  } else if (const auto master = field.as(parse::length)) {
    step.zero = Zero::on_master;
    step.master = *master;
  }
}

/// The step takes on what is stated of its gauge.
void read_gauge(const Field& field, const Config* station, Step& step) {
  field.read(step.instrument, parse::label);
  if (!station || step.instrument.empty() || step.instrument == manual) {
    return;
  }
  if (const Instrument* const gauge = find_gauge(field, station->instruments)) {
    step.spec.uncertainty = gauge->uncertainty;
    if (gauge->resolution) {
      step.spec.resolution = Quantity{*gauge->resolution, gauge->unit};
    }
  }
}

void read_against(const Field& field, const Config* station, Step& step) {
  field.read(step.against, parse::label);
  const Instrument* const position = station ? find_gauge(field, station->instruments) : nullptr;
  if (!position) {
    return;
  }
  const Instrument* const probe = station->find_instrument(step.instrument);
  if (!position_unit_of(step.spec.method) || position == probe) {
    field.error("only a trace takes it, to name a second instrument that gives its positions");
  } else if (position->trigger != Trigger::stream || !probe || probe->trigger != Trigger::stream) {
    field.error(R"(both instruments need "trigger: stream")");
  }
}

void read_trace_keys(const Section& keys, StepSpec& step) {
  const auto position = [unit = position_unit_of(step.method).value_or(Unit::millimetre)](
                            std::string_view text) { return Quantity::parse(text, unit); };
  keys["start"].read(step.start, position);
  keys["spacing"].read(step.spacing, position);
  keys["slope_length"].read(step.slope_length, position);
  const Section range{keys["range"], {"from", "to"}};
  step.range = {range["from"].as(position), range["to"].as(position)};
}

void read_method_keys(const Section& keys, StepSpec& step) {
  keys["nominal"].read(step.nominal, parse::length);
  keys["span_teeth"].read(step.span_teeth, parse::integer);
  keys["judge"].read(step.judge, parse::choice<SizesJudged>);
  keys["chord"].read(step.chord, parse::choice<Chord>);
  keys["pin"].read(step.pin, parse::length);
  keys["ball"].read(step.ball, parse::length);
  keys["wire"].read(step.wire, parse::length);
  keys["input"].read(step.input, parse::choice<Input>);
  keys["sector"].read(step.sector, parse::integer);
  keys["centre_distance"].read(step.centre_distance, parse::length);
  keys["contact_ratio"].read(step.contact_ratio, parse::number);
  keys["runout_step"].read(step.runout_step, parse::label);
  keys["flank"].read(step.flank, parse::choice<Flank>);
  read_trace_keys(keys, step);
}

}  // namespace

Step read_step(const Field& field, const Config* station) {
  const Section keys{field, {"method",
                             "name",
                             "instrument",
                             "against",
                             "readings",
                             "sampled",
                             "master",
                             "scale",
                             "uncertainty",
                             "limits",
                             "control_limits",
                             "nominal",
                             "span_teeth",
                             "judge",
                             "chord",
                             "pin",
                             "ball",
                             "wire",
                             "input",
                             "sector",
                             "start",
                             "spacing",
                             "range",
                             "slope_length",
                             "centre_distance",
                             "contact_ratio",
                             "runout_step",
                             "flank"}};
  Step step;
  StepSpec& spec = step.spec;
  keys.need("method", "span").read(spec.method, parse::label);
  keys["name"].read(spec.name, parse::id);
  read_gauge(keys.need("instrument", "micrometer"), station, step);
  read_against(keys["against"], station, step);
  keys["readings"].read(spec.readings, parse::integer);
  keys["sampled"].read(spec.sampled, parse::boolean);
  read_master(keys["master"], spec);
  keys["scale"].read(spec.scale, parse::number);
  keys["uncertainty"].read(spec.uncertainty, parse::uncertainty);
  read_method_keys(keys, spec);
  for (const auto& entry : keys["limits"].entries()) {
    if (const auto limit = read_limit(entry)) {
      spec.limits.push_back({entry.key(), *limit});
    }
  }
  return step;
}

}  // namespace gearqc::config
