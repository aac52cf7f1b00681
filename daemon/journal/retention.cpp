#include "journal/retention.hpp"

#include "common/log.hpp"
#include "journal/journal.hpp"

namespace gearqc {

void Pruner::keep_for(config::Retention retention) {
  retention_ = retention;
  prune();
}

void Pruner::prune() {
  using namespace std::chrono_literals;
  journal_->run(
      [retention = retention_, now = clock_().wall](Journal& journal) {
        const bool more_readings =
            retention.readings &&
            journal.prune(Journal::Prunable::readings, now - *retention.readings, now);
        const bool more_results = retention.results && journal.prune(Journal::Prunable::others,
                                                                     now - *retention.results, now);
        if (!more_readings && !more_results) {
          journal.prune_traces();
        }
        return more_readings || more_results;
      },
      [this](const Outcome<bool>& outcome) {
        if (outcome.error) {
          logging::warning("old records cannot be pruned: {}", *outcome.error);
        }
        timer_.start(outcome.value ? Duration{20ms} : 1h, [this] { prune(); });
      });
}

}  // namespace gearqc
