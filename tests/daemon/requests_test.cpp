#include <utility>

#include <gmock/gmock.h>

#include <gearqc/metrology/units.hpp>

#include "codec/commands.hpp"
#include "common/labels.hpp"
#include "record/record.hpp"
#include "record/result.hpp"
#include "station/command.hpp"
#include "station/effects.hpp"
#include "station/inputs.hpp"
#include "support/operator.hpp"

namespace gearqc::test {
namespace {

using codec::decode_request;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Request, ActsOnceWhateverTheOrderOfItsKeys) {
  Operator bench;
  bench.measure_spans();
  for (const char* line :
       {R"({"command":"undo","id":"u1"})", R"({ "id": "u1", "command": "undo" })"}) {
    EXPECT_TRUE(bench.reply_to(bench.send(decode_request(line))).ok);
  }
  EXPECT_EQ(bench.values(0).size(), 2U);
  EXPECT_EQ(
      bench.reply_to(bench.send(decode_request(R"({"command":"abort","id":"u1"})"))).message.code,
      "id-used-before");
}

TEST(Request, ThatIsRepeatedWhileItWaitsSharesTheReply) {
  Operator bench;
  const Request trigger = decode_request(R"({"command":"trigger","id":"t1"})");
  const Ticket first = bench.send(trigger);
  const Ticket second = bench.send(trigger);
  bench.give(Answer{first, reading_of("micrometer", "23.046")});
  EXPECT_EQ(bench.orders<AskGauge>().size(), 1U);
  EXPECT_EQ(bench.reply_to(second).message, bench.reply_to(first).message);
}

TEST(Request, ToWithdrawSucceedsOnlyOnceWhenTwoOverlap) {
  Operator bench;
  bench.measure_gear();
  const ResultSummary found{bench.all<ResultRecord>().at(0).id};
  const Ticket first = bench.send({command::Withdraw{"last", "wrong gear"}});
  const Ticket second = bench.send({command::Withdraw{"last", "dirty"}});
  bench.give(Answer{first, found});
  bench.give(Answer{second, found});
  EXPECT_TRUE(bench.reply_to(first).ok);
  EXPECT_EQ(bench.reply_to(second).message.code, "already-withdrawn");
}

TEST(Request, KeepsNumbersAsTheyWereWritten) {
  const Request request = decode_request(
      R"({"command":"start","part":7,"lot":2027.10,"serial":123456789012345678901,"operator":1e3})");
  EXPECT_EQ(std::get<command::Start>(request.command).labels,
            (Labels{{"lot", "2027.10"}, {"serial", "123456789012345678901"}, {"operator", "1e3"}}));
}

TEST(Request, ThatIsAmbiguousIsRefusedWithItsKey) {
  for (const auto& [line, cause] :
       {std::pair{R"({"command":"start","part":"a","lot":1,"lot":2})", "\"lot\" is given twice"},
        {R"({"command":"zero","instrument":"a","clear":"true"})",
         "\"clear\" must be true or false"},
        {R"({"command":"start","part":"a","lot":{"lot":1}})", "\"lot\" must be text"},
        {R"({"command":"resend","from_seq":1.5})", "\"from_seq\" must be a whole number"},
        {R"({"command":"abort","serial":" "})", "\"serial\" must not be empty"},
        {R"(["command"])", "a JSON object"}}) {
    EXPECT_THAT([text = line] { decode_request(text); },
                ThrowsMessage<InputError>(HasSubstr(cause)));
  }
}

TEST(Input, ThatThrowsIsRefusedAndChangesNothing) {
  Operator bench;
  bench.press("micrometer", "23.046");
  const Ticket ticket = bench.send({command::Trigger{"micrometer"}});
  bench.give(Answer{ticket, ResultSummary{}});  // A trigger never has this answer.
  EXPECT_EQ(bench.reply_to(ticket).message.code, "internal-error");
  EXPECT_EQ(bench.press("micrometer", "23.046"), "taken");
  EXPECT_EQ(bench.values(0).size(), 2U);
}

}  // namespace
}  // namespace gearqc::test
