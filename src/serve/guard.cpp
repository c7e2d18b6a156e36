#include "serve/guard.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <charconv>

#include "rasternest/error.hpp"

namespace rasternest::serve {
namespace {

Response refused(int status, const std::string& reason) {
  return guarded(status, "text/plain; charset=utf-8", reason + "\n");
}

/// Takes as long wherever the first difference lies.
bool is_same_secret(const std::string& given, const std::string& secret) {
  if (given.size() != secret.size()) return false;
  int differences = 0;
  for (std::size_t i = 0; i < secret.size(); ++i) differences |= given[i] ^ secret[i];
  return differences == 0;
}

}  // namespace

std::string random_token() {
  std::array<unsigned char, 16> bytes{};
  if (getentropy(bytes.data(), bytes.size()) != 0)
    throw Error(ErrorKind::system, "the system gives no random numbers for a token");
  return fmt::format("{:02x}", fmt::join(bytes, ""));
}

Response guarded(int status, std::string type, std::string body) {
  return {status,
          std::move(type),
          std::move(body),
          {{"Cache-Control", "no-store"},
           {"Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'"},
           {"Cross-Origin-Resource-Policy", "same-origin"},
           {"Referrer-Policy", "same-origin"},
           {"X-Content-Type-Options", "nosniff"}}};
}

std::string Guard::address() const {
  return fmt::format("http://127.0.0.1:{}/?token={}", port_, token_);
}

/// Any other name is a site's own, which it has pointed at this machine.
bool Guard::is_our_host(const std::string& host) const {
  constexpr int unwritten_port = 80;
  const std::string whole =
      port_ == unwritten_port && host.find(':') == host.npos ? host + ":80" : host;
  return whole == fmt::format("127.0.0.1:{}", port_) || whole == fmt::format("localhost:{}", port_);
}

std::optional<Response> Guard::refusal(const Request& head) const {
  const std::string host = value_at(head.headers, "host");
  if (!is_our_host(host))
    return refused(403, "This server answers only to 127.0.0.1 and localhost, at its own port.");
  if (head.headers.contains("origin") && head.headers.at("origin") != "http://" + host)
    return refused(403, "This server answers only to its own page.");
  if (!is_same_secret(value_at(head.query, "token"), token_))
    return refused(403,
                   "Open the whole address that `rasternest serve` printed, with its token. Each "
                   "start makes a new one.");
  if (head.method == "GET") return std::nullopt;
  return head.method == "POST" ? refusal_of_body(head)
                               : refused(405, "Only GET and POST are taken.");
}

/// A body in chunks, or a packed one, could be of any size.
std::optional<Response> Guard::refusal_of_body(const Request& head) const {
  const std::string stated = value_at(head.headers, "content-length");
  std::size_t size = 0;
  const auto [end, fault] = std::from_chars(stated.data(), stated.data() + stated.size(), size);
  if (fault != std::errc{} || end != stated.data() + stated.size() ||
      head.headers.contains("transfer-encoding") || head.headers.contains("content-encoding")) {
    return refused(411, "Send the body as it is, with its length.");
  }
  const std::size_t most = head.path == "/upload" ? limits_.drawing_bytes : limits_.question_bytes;
  if (size <= most) return std::nullopt;
  return refused(413, fmt::format("That is over the page's limit of {} MiB.", most >> 20));
}

}  // namespace rasternest::serve
