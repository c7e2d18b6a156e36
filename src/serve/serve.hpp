#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "rasternest/compute.hpp"
#include "settings/configuration.hpp"

/// The page in the browser. docs/serve.md lists its limits and guards.
namespace rasternest::serve {

/// What one server takes on. They keep a slip from using up a workstation.
struct Limits {
  std::size_t drawing_bytes = std::size_t{32} << 20;
  std::size_t kept_bytes = std::size_t{256} << 20;  ///< Of all drawings together.
  std::size_t kept_drawings = 500;
  std::size_t question_bytes = std::size_t{1} << 20;  ///< Of any other request.
  int jobs = 4;  ///< At once: a page's strip, its hand, its nest, and a drawing being read.
  double job_seconds = 300;
  double queue_seconds = 3;  ///< For which a job waits for another to end.
};

struct Options {
  int port = 0;                                  ///< Any free one if 0.
  Compute compute{};                             ///< Its `stop` ends the server.
  std::vector<settings::ConfigLine> defaults{};  ///< What the fields hold at first.
  std::function<std::string()> today{};          ///< The date for a report.
  Limits limits{};
};

/// Tells `listening` the page's address, and answers until `options.compute.stop`.
void run(const Options& options, const std::function<void(const std::string&)>& listening);

/// Starts the desktop's browser, and says whether there is one to start.
bool open_in_browser(const std::string& address);

}  // namespace rasternest::serve
