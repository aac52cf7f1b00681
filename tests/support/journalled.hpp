#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "codec/messages.hpp"
#include "journal/journal.hpp"
#include "record/record.hpp"
#include "station/saved_state.hpp"
#include "support/operator.hpp"
#include "support/scratch.hpp"

namespace gearqc::test {

/// An operator whose station has a journal.
struct Journalled : Operator {
  using Operator::Operator;

  /// Commits what the station has told since the last commit, and keeps the messages.
  void commit() {
    for (const EntryPtr& entry :
         journal->commit(std::exchange(told.records, {}), station.saved_state())) {
      for (Seq seq = entry->seq; seq <= entry->last_seq(); ++seq) {
        sent.push_back(codec::message_of(*entry, seq).payload);
      }
    }
  }

  /// Commits, and returns the state that a restart finds.
  const SavedState& reopen(const std::string& name = "bench") {
    commit();
    journal.reset();
    return journal.emplace(folder.path(), name).state();
  }

  /// The messages that the journal can give after `after`.
  std::vector<std::string> read(Seq after) {
    std::vector<std::string> payloads;
    journal->read(after, [&](const Entry& entry) {
      for (Seq seq = std::max(entry.seq, after + 1); seq <= entry.last_seq(); ++seq) {
        payloads.push_back(codec::message_of(entry, seq).payload);
      }
      return true;
    });
    return payloads;
  }

  Scratch folder;
  std::optional<Journal> journal{std::in_place, folder.path(), "bench"};
  std::vector<std::string> sent;
};

}  // namespace gearqc::test
