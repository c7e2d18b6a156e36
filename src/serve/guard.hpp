#pragma once

#include "serve/listener.hpp"
#include "serve/serve.hpp"

namespace rasternest::serve {

/// 128 random bits, in hexadecimal.
std::string random_token();

/// A response that the browser neither stores, nor frames, nor takes for another type.
Response guarded(int status, std::string type, std::string body);

/// Lets in only the page's own requests: not those of another user of this machine, who lacks the
/// token, nor those of a site that is open in the same browser.
class Guard {
 public:
  Guard(int port, const Limits& limits) : port_(port), limits_(limits) {}

  /// With the token.
  [[nodiscard]] std::string address() const;
  /// Judges a request by its head alone.
  [[nodiscard]] std::optional<Response> refusal(const Request& head) const;

 private:
  [[nodiscard]] bool is_our_host(const std::string& host) const;
  [[nodiscard]] std::optional<Response> refusal_of_body(const Request& head) const;

  int port_;
  Limits limits_;
  std::string token_ = random_token();
};

}  // namespace rasternest::serve
