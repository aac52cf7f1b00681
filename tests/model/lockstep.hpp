#pragma once

#include <chrono>
#include <cstddef>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/time.hpp"
#include "config/config.hpp"
#include "io/event_loop.hpp"
#include "io/pinned.hpp"
#include "model/consumer.hpp"
#include "model/model.hpp"
#include "model/rig.hpp"
#include "model/setup.hpp"
#include "model/truth.hpp"
#include "model/view.hpp"
#include "record/record.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"
#include "support/scratch.hpp"

namespace gearqc::model {

/// Gives each input to the daemon's parts and to the model, and compares them after every write.
/// Its functions throw Finding.
class Lockstep : Pinned {
 public:
  Lockstep();

  // Inputs. Each waits for the disk.
  void give(Input input);
  void send(Request request);
  void press(const std::string& gauge, Micrometres shown);
  void lose_zero(const std::string& gauge);
  void raise_probe(Micrometres peak);
  void lower_probe();
  /// The probe sends the value at which it stands.
  void repeat_probe();
  void stream_point(Micrometres shown);
  /// The stream reports a fault.
  void interrupt_stream(const std::string& gauge);

  /// The number of effects that wait for their answers.
  std::size_t count_unanswered() const { return unanswered_.size(); }
  /// Answers the oldest effect. A gauge that is asked shows `shown`.
  void answer(Micrometres shown);
  void time_out();

  /// Ticks as the recorder's timer would.
  void wait(Duration time);
  void sleep(Duration time);
  void step_clock(Duration step) { now_.wall += step; }

  bool is_writing() const { return writing_ > 0; }
  void finish_write();
  void set_disk_full(bool is_full) { rig_->set_disk_full(is_disk_full_ = is_full); }
  bool is_disk_full() const { return is_disk_full_; }
  /// Kills the daemon in whatever it is doing, and starts it after `downtime`.
  void restart(Duration downtime);
  /// Reads the latest messages from the journal, as a sink would.
  void read_again(Seq count);

  /// The configuration file, which counts from the next reload or restart.
  Setup file;

  const Model& model() const { return model_; }
  const Consumer& consumer() const { return consumer_; }
  bool is_probe_raised() const { return peak_.has_value(); }

 private:
  struct Peak {
    Micrometres value = 0;
    std::size_t round = 0;
  };

  void start();
  void enqueue(Input input);
  Reading measure(const std::string& gauge, Micrometres shown);
  void stream(const std::string& gauge, Micrometres shown, std::size_t round);
  void carry_out(const Effect& effect);
  void connect(const Setup& setup);

  void apply_to_model(const Input& input);
  void lose(const Input& input);
  /// Settles the input in the truth. A barcode is on the gear that is on the bench, whatever the
  /// station makes of it.
  void follow_barcode(const Input& input);
  /// Whether the operator says with this input that the gear in hand is on the bench.
  bool vouches_for_gear(const Input& input, bool was_open) const;

  void compare();
  BenchView view_of_station();

  test::Scratch folder_;
  Moment now_{SteadyTime{std::chrono::hours{1}}, WallTime{std::chrono::hours{500'000}}};
  Truth truth_;
  Consumer consumer_{truth_};
  Model model_{file};
  std::optional<Rig> rig_;
  config::ConfigPtr config_;
  std::map<config::ConfigPtr, Setup> loaded_;

  /// The first `writing_` of these are in the write that is under way.
  std::deque<Input> waiting_;
  std::size_t writing_ = 0;
  bool is_disk_full_ = false;
  std::vector<Effect> effects_;
  std::deque<Effect> unanswered_;
  Ticket last_ticket_{};
  std::map<Ticket, Request> open_requests_;
  std::map<Ticket, bool> replies_;
  std::map<Ticket, bool> expected_replies_;

  std::optional<Peak> peak_;
  /// The model's round of the trace that the sampler was last told to record, and has last ended.
  std::size_t trace_begun_ = 0;
  std::size_t trace_ended_ = 0;
  std::string last_gear_measured_;
};

}  // namespace gearqc::model
