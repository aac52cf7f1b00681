#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <random>
#include <string>
#include <vector>

#include "common/labels.hpp"
#include "model/lockstep.hpp"
#include "model/setup.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"

namespace gearqc::model {

/// A seeded shift at the bench. Its operator mostly does what is next, so that gears get finished,
/// and otherwise does anything at all.
class Walk {
 public:
  explicit Walk(std::uint64_t seed) : random_{seed} {}

  /// Both throw Finding.
  void step();
  void finish();

  /// One to a line, the latest last.
  std::string last_steps() const;

 private:
  void do_what_is_next();
  void rest_probe();
  void measure(const std::string& gauge);
  void use_any_gauge() { measure(any_gauge()); }
  void trigger_any_gauge() { trigger(any_gauge()); }
  void trigger(const std::string& gauge);
  void zero();
  void garble();
  void report_a_loss();
  void scan();
  void scan_several();
  void start();
  void undo() { command(command::Undo{}); }
  void cancel();
  void resume() { command(command::Resume{}); }
  void park() { command(command::Park{}); }
  void abort();
  void withdraw();
  void repeat_a_command();
  void reload();
  void measure_during_a_reload();
  void edit_file();
  void move_clock();
  void fill_disk();
  void restart();

  /// Lets time pass, and the disk and the gauges answer, or not yet.
  void let_things_happen();
  void finish_writes();
  void finish_write();
  void answer();
  void command(Command command);
  void send(const Request& request);
  void keep_streaming(const std::string& gauge);
  void log(std::string line);

  // The standard's distributions differ between libraries, and a seed must not.
  std::size_t below(std::size_t limit) { return limit == 0 ? 0 : random_() % limit; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  template <class List>
  auto pick(const List& list) {
    return list.at(below(list.size()));
  }
  std::string any_gauge() { return pick(all_gauges); }
  Micrometres any_value() { return static_cast<Micrometres>(below(50)); }
  Labels any_labels();

  std::mt19937_64 random_;
  Lockstep bench_;
  std::deque<std::string> log_;
  std::vector<Request> sent_with_ids_;
  command::Scan last_barcode_;
};

}  // namespace gearqc::model
