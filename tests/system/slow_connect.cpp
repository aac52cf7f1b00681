// Preloaded: Paho's connect returns late, so the broker's answer arrives before the caller goes on.
// Each call adds a byte to the file that SLOW_CONNECT_FILE names.
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <ios>
#include <thread>

#include <dlfcn.h>

// NOLINTNEXTLINE(readability-identifier-naming): the name is Paho's.
extern "C" int MQTTAsync_connect(void* client, const void* options) {
  using Connect = int (*)(void*, const void*);
  const int code =
      reinterpret_cast<Connect>(::dlsym(RTLD_NEXT, "MQTTAsync_connect"))(client, options);
  if (const char* const file = std::getenv("SLOW_CONNECT_FILE")) {
    std::ofstream{file, std::ios::app} << '.';
  }
  std::this_thread::sleep_for(std::chrono::milliseconds{500});
  return code;
}
