#include "common/shared_vector.hpp"

#include <random>
#include <set>
#include <utility>
#include <vector>

#include <gtest/gtest.h>

namespace gearqc::test {
namespace {

TEST(SharedVector, BehavesAsIfEachCopyHadItsOwnElements) {
  std::vector<std::pair<SharedVector<int>, std::vector<int>>> copies(4);
  std::mt19937 random{1};
  for (int value = 0; value < 2000; ++value) {
    auto& copy = copies[random() % copies.size()];
    auto& [shared, plain] = copy;
    if (const auto choice = random() % 4; choice == 0) {
      copy = copies[random() % copies.size()];
    } else if (choice == 1 && !plain.empty()) {
      shared.pop_back();
      plain.pop_back();
    } else {
      shared.push_back(value);
      plain.push_back(value);
    }
    for (const auto& [found, expected] : copies) {
      ASSERT_EQ(std::vector(found.view().begin(), found.view().end()), expected);
    }
  }
}

TEST(SharedVector, RarelyMovesItsElementsWhenItIsCopiedBeforeEachAppend) {
  std::vector<SharedVector<int>> versions(1);
  std::set<const int*> buffers;
  for (int value = 0; value < 1000; ++value) {
    SharedVector<int> next = versions.back();
    next.push_back(value);
    buffers.insert(next.view().data());
    versions.push_back(next);
  }
  EXPECT_LE(buffers.size(), 11U);  // It doubles, and 2^10 is above 1000.
}

}  // namespace
}  // namespace gearqc::test
