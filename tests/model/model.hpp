#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "common/time.hpp"
#include "io/event_loop.hpp"
#include "model/setup.hpp"
#include "model/view.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"

namespace gearqc::model {

/// One of the station's inputs, with what the model needs in place of tokens, ids and YAML.
struct Input {
  StationInput what;
  /// For a peak or a trace, the model's round in which it began. For a result that was looked up,
  /// its index.
  std::size_t number = 0;
  /// For the answer to a reload.
  Setup setup;
  Moment time;
};

/// What the manual says that a station does. It shares no logic with the station, and a request is
/// no more to it than done or refused.
class Model {
 public:
  struct Take {
    std::vector<Micrometres> values;
    std::size_t order = 0;
    WallTime time;
  };

  struct Step {
    StepPlan plan;
    std::vector<Take> takes;
    /// The gauge and the zero of its readings. It is empty once the gear has left the bench.
    std::string source;

    std::vector<Micrometres> values() const;
    bool is_finished() const { return values().size() == plan.readings; }
    bool is_half_done() const { return !takes.empty() && !is_finished(); }
  };

  struct Gear {
    PartPlan part;
    Labels labels;
    WallTime started;
    bool is_auto_started = false;
    std::vector<Step> steps;
    /// The index of its result, once it is judged.
    std::optional<std::size_t> result;

    Readings readings() const;
    std::string describe() const { return describe_gear(part.id, labels, readings()); }
    Step* step_for(const std::string& gauge);
    Step* last_step_taken(const std::optional<std::string>& gauge);
  };

  explicit Model(Setup setup) : setup_{std::move(setup)} {}

  void apply(const Input& input);
  /// The input was refused, because the journal could not be written.
  void lose(const Input& input);
  /// Forgets what no journal keeps.
  void restart(Setup setup, Moment now);

  BenchView view() const;
  /// The readings of each gear that is neither judged nor dropped.
  std::multiset<Readings> open_readings() const;
  const std::vector<ResultView>& results() const { return results_; }
  /// Whether each request that has ended since the last call was done.
  std::map<Ticket, bool> take_replies() { return std::exchange(replies_, {}); }

  /// Whether the request repeats one that was done.
  bool was_done(const Request& request) const;

  /// The gear being measured, or null.
  const Gear* open_gear() const { return gear_ && !gear_->result ? &*gear_ : nullptr; }
  std::size_t count_takes() const { return takes_; }
  bool is_held() const { return is_held_; }
  const std::vector<Gear>& parked() const { return parked_; }
  /// A gauge that has an unfinished step.
  std::optional<std::string> next_gauge() const;
  bool has_an_outdated_zero(const std::string& gauge) const;
  /// A movement of the probe counts only in the round in which it began.
  std::size_t peak_round() const { return peak_round_; }
  /// The round of the trace that is being recorded.
  std::optional<std::size_t> trace_round() const { return trace_; }

 private:
  enum class Press : std::uint8_t { taken, refused, garbled };

  struct Gauge {
    std::optional<Micrometres> zero;
    std::string zeroed_on;
    int zero_count = 0;
    bool awaits_zero = false;
    Press last_press = Press::taken;
    std::optional<SteadyTime> last_pressed;
  };

  /// A request that waits for a gauge, the journal or the file.
  struct Pending {
    Request request;
    std::vector<Ticket> repeats;
  };

  struct Loss {
    bool needs_a_warning = false;
    /// Several different barcodes count as one that is unreadable.
    std::optional<command::Scan> barcode;
  };

  /// It is empty while the request waits.
  using Done = std::optional<bool>;

  void pass_time();
  void recover(const Loss& loss);
  void on(const Tick& /*tick*/, const Input& /*input*/) {}
  void on(const InputsLost& /*made_by_the_recorder*/, const Input& /*input*/) {}
  void on(const Restarted& restarted, const Input& input);
  void on(const GaugeValue& value, const Input& input);
  void on(const TraceFinished& trace, const Input& input);
  void on(const TraceFailed& failure, const Input& input);
  void on(const GaugeFault& fault, const Input& input);
  void on(const GaugeLoss& loss, const Input& input);
  void on(const Request& request, const Input& input);
  void on(const Answer& answer, const Input& input);
  void reply(const Pending& pending, bool is_done);

  Done obey(const Request& request);
  bool start(const command::Start& order);
  bool scan(const command::Scan& barcode);
  bool scan_in_mid_gear(const command::Scan& barcode, const PartPlan& part);
  bool names_another_gear(const command::Scan& barcode) const;
  bool undo(const std::optional<std::string>& gauge);
  bool cancel(const std::string& gauge);
  bool abort(const command::Abort& order);
  bool resume();
  bool park();
  Done trigger(const Request& request, const command::Trigger& order);
  Done zero(const Request& request, const command::Zero& order);
  bool on_triggered(const Reading& reading);
  std::optional<Reading> streamed(const Request& request, const std::string& gauge) const;
  bool withdraw(std::size_t result);
  bool adopt(const Setup& setup);

  bool on_value(const Reading& reading);
  bool is_from_the_gauge(const Reading& reading);
  bool is_within(std::optional<SteadyTime> since, Duration time) const;
  bool take(const std::string& gauge, std::vector<Micrometres> shown);
  /// The gear that would take the gauge's next reading, if any would.
  std::optional<Gear> gear_for(const std::string& gauge) const;
  void judge();
  void begin(const PartPlan& part, const Labels& labels);
  void hold(std::optional<command::Scan> barcode);
  void put_away();
  bool zero_at(const Reading& reading);
  void set_zero(const std::string& name, std::optional<Micrometres> shown);
  bool is_in_mid_step(const std::string& gauge) const;
  bool is_being_zeroed(const std::string& gauge) const;
  /// Voids every peak, trace and trigger that is under way.
  void interrupt();
  void drop_trace();
  void restart_broken_steps();
  std::string source_of(const std::string& gauge) const;

  Setup setup_;
  Moment now_;
  Moment last_activity_;
  std::optional<Gear> gear_;
  std::vector<Gear> parked_;
  bool is_held_ = false;
  std::optional<command::Scan> held_for_;
  bool has_a_warning_ = false;
  std::map<std::string, Gauge> gauges_{
      {dial, {}}, {digital, {}}, {polled, {}}, {probe, {}}, {tracer, {}}};
  std::optional<SteadyTime> last_step_ended_;
  std::size_t takes_ = 0;
  std::size_t peak_round_ = 0;
  std::size_t traces_ = 0;
  std::optional<std::size_t> trace_;
  std::optional<Loss> loss_;
  std::map<Ticket, Pending> pending_;
  /// By id, each command's fingerprint and whether it was done.
  std::map<std::string, std::pair<std::string, bool>> answered_;
  std::vector<ResultView> results_;
  std::map<Ticket, bool> replies_;
};

Micrometres micrometres_of(Quantity value);
command::Scan unreadable_barcode();
/// A bad frame from the scanner is a barcode too.
std::optional<command::Scan> barcode_in(const StationInput& input);

}  // namespace gearqc::model
