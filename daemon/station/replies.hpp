#pragma once

#include <optional>

#include "station/bench.hpp"
#include "station/command.hpp"
#include "station/inputs.hpp"

// Each request gets one reply, and a request with an id acts only once.
namespace gearqc {

/// A command's rule returns this when its reply must wait for the answer to an effect.
inline constexpr std::nullopt_t reply_later = std::nullopt;

std::optional<Reply> find_earlier_reply(const Bench& bench, const Request& request);

/// Deals with a request whose id has been seen before, and returns whether it was one.
bool handle_repeat(Turn& turn, const Request& request);

void reply_to(Turn& turn, const Request& request, const Reply& reply);

/// Throws Refusal if too many requests are waiting.
void add_pending(Bench& bench, Request request);
/// Returns null if the request is not waiting any more.
const PendingRequest* find_pending(const Bench& bench, Ticket ticket);
/// Removes the request from those that wait.
PendingRequest take_pending(Bench& bench, Ticket ticket);
void reply_to(Turn& turn, const PendingRequest& pending, const Reply& reply);
void finish_pending(Turn& turn, Ticket ticket, const Reply& reply);

}  // namespace gearqc
