#pragma once

#include <chrono>
#include <exception>

namespace gearqc::simulator {

struct Interrupted : std::exception {};

/// From now on only `sleep_for` takes SIGINT, SIGTERM and SIGHUP, so that destructors remove links.
void block_stop_signals();

/// Throws Interrupted.
void sleep_for(std::chrono::microseconds time);

}  // namespace gearqc::simulator
