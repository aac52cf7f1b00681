#include "station/replies.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <gearqc/metrology/phrase.hpp>

#include "common/rate_limit.hpp"
#include "phrases/say.hpp"
#include "record/event.hpp"
#include "station/effects.hpp"
#include "station/saved_state.hpp"

namespace gearqc {
namespace {

constexpr std::size_t max_remembered_replies = 256;
constexpr std::size_t max_pending_requests = 256;

Ticket ticket_of(const PendingRequest& pending) {
  return pending.request.ticket;
}

void remember_reply(Bench& bench, const Request& request, const Reply& reply) {
  const auto& earlier = *bench.replies;
  const auto kept = std::span{earlier}.last(std::min(earlier.size(), max_remembered_replies - 1));
  auto replies = std::make_shared<std::vector<RememberedReply>>(kept.begin(), kept.end());
  replies->push_back(
      {earlier.empty() ? 1 : earlier.back().number + 1, *request.id, request.fingerprint, reply});
  bench.replies = std::move(replies);
}

void tell_device_refusal(Turn& turn, const std::string& device, const Phrase& reason) {
  Event event{.kind = Event::Kind::command_refused,
              .phrase = reason,
              .source = device,
              .instrument = device};
  turn.bench.refusal = headline(event);
  if (RateLimit& limit = turn.bench.device_refusals; limit.admits(turn.now.steady)) {
    event.suppressed = limit.take_suppressed();
    turn.tell(std::move(event));
  }
}

}  // namespace

std::optional<Reply> find_earlier_reply(const Bench& bench, const Request& request) {
  const auto earlier = request.id
                           ? std::ranges::find(*bench.replies, *request.id, &RememberedReply::id)
                           : bench.replies->end();
  if (earlier == bench.replies->end()) {
    return std::nullopt;
  }
  const bool is_the_same =
      earlier->fingerprint.empty() || earlier->fingerprint == request.fingerprint;
  return is_the_same ? earlier->reply : Reply{false, say("id-used-before")};
}

bool handle_repeat(Turn& turn, const Request& request) {
  if (auto reply = find_earlier_reply(turn.bench, request)) {
    turn.order(SendReply{request.ticket, std::move(*reply)});
    return true;
  }
  const auto first = std::ranges::find_if(turn.bench.pending, [&](const PendingRequest& pending) {
    return request.id && pending.request.id == request.id;
  });
  if (first == turn.bench.pending.end()) {
    return false;
  }
  if (first->request.fingerprint != request.fingerprint) {
    turn.order(SendReply{request.ticket, {false, say("id-used-before")}});
  } else if (first->repeats.size() == max_pending_requests) {
    turn.order(SendReply{request.ticket, {false, say("too-many-requests")}});
  } else {
    first->repeats.push_back(request.ticket);
  }
  return true;
}

void reply_to(Turn& turn, const Request& request, const Reply& reply) {
  if (request.id) {
    remember_reply(turn.bench, request, reply);
  }
  if (request.device && !reply.ok && !reply.has_an_event) {
    tell_device_refusal(turn, *request.device, reply.message);
  }
  turn.order(SendReply{request.ticket, reply});
}

void add_pending(Bench& bench, Request request) {
  if (bench.pending.size() == max_pending_requests) {
    throw Refusal{say("too-many-requests")};
  }
  request.streams.clear();
  bench.pending.push_back({std::move(request)});
}

const PendingRequest* find_pending(const Bench& bench, Ticket ticket) {
  const auto found = std::ranges::find(bench.pending, ticket, ticket_of);
  return found == bench.pending.end() ? nullptr : &*found;
}

PendingRequest take_pending(Bench& bench, Ticket ticket) {
  const auto found = std::ranges::find(bench.pending, ticket, ticket_of);
  PendingRequest pending = std::move(*found);
  bench.pending.erase(found);
  return pending;
}

void reply_to(Turn& turn, const PendingRequest& pending, const Reply& reply) {
  reply_to(turn, pending.request, reply);
  for (const Ticket repeat : pending.repeats) {
    turn.order(SendReply{repeat, reply});
  }
}

void finish_pending(Turn& turn, Ticket ticket, const Reply& reply) {
  reply_to(turn, take_pending(turn.bench, ticket), reply);
}

}  // namespace gearqc
