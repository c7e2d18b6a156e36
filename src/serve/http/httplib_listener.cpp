#include <fcntl.h>
#include <httplib.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "serve/listener.hpp"

namespace rasternest::serve {
namespace {

constexpr const char* loopback = "127.0.0.1";
/// A browser opens six connections, and some of those may wait for a job.
constexpr std::size_t connection_threads = 16;
/// Seconds for which a connection that says nothing may hold a thread.
constexpr int patience = 2;

Request request_of(const httplib::Request& given) {
  Request request{
      given.method, given.path, {given.params.begin(), given.params.end()}, {}, given.body};
  for (const auto& [name, value] : given.headers) {
    std::string key = name;
    std::transform(key.begin(), key.end(), key.begin(),
                   [](unsigned char c) { return std::tolower(c); });
    const auto [place, is_new] = request.headers.try_emplace(key, value);
    if (!is_new) place->second += ", " + value;
  }
  return request;
}

void send(Response response, httplib::Response& out) {
  out.status = response.status;
  out.body = std::move(response.body);
  out.set_header("Content-Type", response.type);
  for (const auto& [name, value] : response.headers) out.set_header(name, value);
}

/// The library would otherwise take a body apart as a form, cut a response in ranges, and compress
/// it, which on loopback takes longer than any solve.
void keep_plain(const httplib::Request& given) {
  auto& request = const_cast<httplib::Request&>(given);
  request.headers.erase("Content-Type");
  request.headers.erase("Accept-Encoding");
  request.ranges.clear();
}

class HttplibListener : public Listener {
 public:
  int bind(int port) override {
    // The library's own options would let a second server share the port.
    server_.set_socket_options([](socket_t socket) {
      const int on = 1;
      setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
      fcntl(socket, F_SETFD, FD_CLOEXEC);
    });
    server_.set_tcp_nodelay(true);
    if (port == 0) return server_.bind_to_any_port(loopback);
    return server_.bind_to_port(loopback, port) ? port : -1;
  }

  void run(const Handlers& handlers) override {
    using Verdict = httplib::Server::HandlerResponse;
    server_.new_task_queue = [] { return new httplib::ThreadPool(connection_threads); };
    // One request a connection, so that the unread body of a refused one is never taken for
    // another.
    server_.set_keep_alive_max_count(1).set_keep_alive_timeout(patience);
    server_.set_pre_routing_handler([&](const httplib::Request& given, httplib::Response& out) {
      keep_plain(given);
      std::optional<Response> refusal = handlers.screen(request_of(given));
      if (!refusal) return Verdict::Unhandled;
      send(std::move(*refusal), out);
      return Verdict::Handled;
    });
    const auto answer = [&](const httplib::Request& given, httplib::Response& out) {
      send(handlers.answer(request_of(given)), out);
    };
    server_.Get(".*", answer).Post(".*", answer).listen_after_bind();
  }

  void stop() override {
    if (server_.is_running() && !std::exchange(is_stopping_, true)) server_.stop();
  }

 private:
  httplib::Server server_;
  bool is_stopping_ = false;
};

}  // namespace
}  // namespace rasternest::serve

extern "C" rasternest::serve::Listener* rasternest_new_listener() {
  return new rasternest::serve::HttplibListener;
}
