#include <vector>

#include <gmock/gmock.h>

#include <gearqc/metrology/units.hpp>

#include "common/labels.hpp"
#include "common/time.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "record/result.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"
#include "support/operator.hpp"
#include "support/wording.hpp"

namespace gearqc::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Gear A has its spans, and one runout reading.
class GearInHand : public testing::Test {
 protected:
  void SetUp() override {
    bench.scan({{"serial", "A"}});
    bench.measure_spans();
    bench.press("indicator", "0.001");
  }

  Operator bench;
};

TEST_F(GearInHand, IsHeldByAnotherSerialNumberUntilItIsResumedOrScannedItself) {
  bench.scan({{"serial", "B"}});
  EXPECT_THAT(bench.press("indicator", "0.002"), HasSubstr("on hold"));
  EXPECT_TRUE(bench.command(command::Resume{}).ok);
  EXPECT_EQ(bench.press("indicator", "0.003"), "taken");
  bench.scan({{"serial", "B"}});
  EXPECT_TRUE(bench.scan({{"serial", "A"}}).ok);
  EXPECT_THAT(bench.values(1), ElementsAre(1_um, 3_um));
  EXPECT_FALSE(bench.status().hold);
}

TEST_F(GearInHand, IsHeldByABarcodeThatIsUnknownUnreadableOrLost) {
  const command::Scan other{.labels = {{"serial", "B"}}};
  for (const StationInput& input : std::vector<StationInput>{
           Request{command::Scan{"wheel"}}, Request{command::Scan{.error = verbatim("garbled")}},
           InputsLost{.cause = say("disk-too-slow"), .scan = other}}) {
    bench.give(input);
    EXPECT_TRUE(bench.status().hold);
    bench.command(command::Resume{});
  }
}

TEST_F(GearInHand, IsNotHeldByALotOrARefusedStart) {
  EXPECT_FALSE(bench.scan({{"lot", "L7"}}).ok);
  EXPECT_FALSE(bench.command(command::Start{"pinion", {{"serial", "B"}}}).ok);
  EXPECT_FALSE(bench.status().hold);
}

TEST_F(GearInHand, IsParkedByASecondScanAndLaterBeginsItsOpenStepAgain) {
  bench.scan({{"serial", "B"}});
  ASSERT_TRUE(bench.scan({{"serial", "B"}}).ok);
  bench.measure_gear();
  EXPECT_EQ(bench.all<ResultRecord>().at(0).labels.serial(), "B");

  ASSERT_TRUE(bench.scan({{"serial", "A"}}).ok);
  EXPECT_EQ(bench.values(0).size(), 3U);
  EXPECT_THAT(bench.values(1), IsEmpty());
  EXPECT_THAT(*bench.bench().parked, IsEmpty());
  EXPECT_EQ(bench.command(command::Undo{}).message.code, "undo-would-break-step");
}

TEST_F(GearInHand, CanBeDroppedWhileItIsParked) {
  ASSERT_TRUE(bench.command(command::Park{}).ok);
  EXPECT_EQ(bench.command(command::Abort{"Z"}).message.code, "not-parked");
  EXPECT_TRUE(bench.command(command::Abort{"A"}).ok);
  EXPECT_THAT(*bench.bench().parked, IsEmpty());
}

TEST(Hold, EndsWithAnAbortForAGearWithoutASerialNumber) {
  Operator bench;
  bench.press("micrometer", "23.046");
  bench.scan({{"serial", "B"}});
  bench.scan({{"serial", "B"}});
  EXPECT_EQ(bench.events(Event::Kind::inspection_aborted).size(), 1U);
  EXPECT_EQ(bench.status().labels.serial(), "B");
}

TEST(Hold, OfAGearWithoutReadingsIsNotEndedByALot) {
  Operator bench;
  bench.scan({{"serial", "A"}});
  bench.command(command::Scan{.error = verbatim("garbled")});
  bench.scan({{"lot", "L7"}});
  EXPECT_THAT(bench.press("micrometer", "23.046"), HasSubstr("on hold"));
  bench.scan({{"serial", "B"}});
  EXPECT_EQ(bench.press("micrometer", "23.046"), "taken");
  EXPECT_EQ(bench.status().labels, (Labels{{"serial", "B"}, {"lot", "L7"}}));
}

TEST(Hold, AfterASleepIsNotEndedByThePartsBarcode) {
  Operator bench;
  bench.press("micrometer", "23.046");
  bench.now.suspended += 72h;
  bench.scan({}, "pinion");
  EXPECT_THAT(bench.press("micrometer", "23.046"), HasSubstr("on hold"));
}

TEST(Hold, FollowsASleepButNotAWrongClock) {
  struct Case {
    Duration jump;
    Duration suspended;
    bool holds;
  };
  for (const auto& [jump, suspended, holds] :
       {Case{72h, 0h, true}, Case{2400h, 2400h, true}, Case{5min, 5min, false},
        Case{2400h, 0h, false}, Case{-72h, 0h, false}}) {
    Operator bench;
    bench.press("micrometer", "23.046");
    bench.now.wall += jump;
    bench.now.suspended += suspended;
    EXPECT_EQ(bench.press("micrometer", "23.046") != "taken", holds) << to_text(jump);
    bench.command(command::Resume{});
    EXPECT_EQ(bench.press("micrometer", "23.046"), "taken");
  }
}

}  // namespace
}  // namespace gearqc::test
