#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

/// All that the page needs of HTTP. The plug-in in http/ provides it.
namespace rasternest::serve {

using Texts = std::map<std::string, std::string>;

struct Request {
  std::string method{};
  std::string path{};
  Texts query{};
  Texts headers{};  ///< Names are in lower case. The values of a repeated one are joined.
  std::string body{};
};

struct Response {
  int status = 200;
  std::string type{};
  std::string body{};
  Texts headers{};
};

/// Both are called from many threads.
struct Handlers {
  /// Sees a request before its body is read. What it returns ends the request there.
  std::function<std::optional<Response>(const Request&)> screen{};
  std::function<Response(const Request&)> answer{};
};

class Listener {
 public:
  virtual ~Listener() = default;
  /// On 127.0.0.1 only. Port 0 is any free one. Returns the port, or -1.
  virtual int bind(int port) = 0;
  /// Returns after `stop`, once all requests are answered.
  virtual void run(const Handlers& handlers) = 0;
  virtual void stop() = 0;
};

/// Throws `system`, with the cure, if the plug-in is not there.
std::unique_ptr<Listener> load_listener();

/// The value of a key, or an empty text.
inline std::string value_at(const Texts& texts, const std::string& key) {
  const auto found = texts.find(key);
  return found == texts.end() ? "" : found->second;
}

}  // namespace rasternest::serve
