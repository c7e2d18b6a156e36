#include "serve/serve.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <future>

#include "base/refuse.hpp"
#include "serve/guard.hpp"
#include "serve/site.hpp"

namespace rasternest::serve {
namespace {

/// How soon Ctrl-C is noticed.
constexpr std::chrono::milliseconds stop_poll{50};

const char* variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : nullptr;
}

}  // namespace

void run(const Options& options, const std::function<void(const std::string&)>& listening) {
  Site site(options);
  const std::unique_ptr<Listener> listener = load_listener();
  const int port = listener->bind(options.port);
  if (port <= 0) {
    throw Error(ErrorKind::system,
                fmt::format("cannot listen on port {}: it is in use, or not open to this user; "
                            "give another --port, or none for any free one",
                            options.port));
  }
  const Guard guard(port, options.limits);
  const Handlers handlers{[&](const Request& head) { return guard.refusal(head); },
                          [&](const Request& request) { return site.answer(request); }};
  listening(guard.address());
  std::future<void> serving = std::async(std::launch::async, [&] { listener->run(handlers); });
  while (serving.wait_for(stop_poll) != std::future_status::ready) {
    if (options.compute.stop()) listener->stop();
  }
  serving.get();
  if (!options.compute.stop()) throw Error(ErrorKind::system, "the server lost its socket");
}

bool open_in_browser(const std::string& address) {
  const char* chosen = variable("BROWSER");
  if (chosen == nullptr && variable("DISPLAY") == nullptr && variable("WAYLAND_DISPLAY") == nullptr)
    return false;
  std::string program = chosen != nullptr ? chosen : "xdg-open";
  std::string argument = address;
  const std::array<char*, 3> words{program.data(), argument.data(), nullptr};
  // In a session of its own, Ctrl-C for the server does not close the user's other tabs.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_RDWR, 0);
  pid_t child = 0;
  const int failure = posix_spawnp(&child, words[0], &streams, &attributes, words.data(), environ);
  posix_spawn_file_actions_destroy(&streams);
  posix_spawnattr_destroy(&attributes);
  return failure == 0;
}

}  // namespace rasternest::serve
