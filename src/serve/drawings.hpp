#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "rasternest/sources.hpp"
#include "serve/serve.hpp"

namespace rasternest::serve {

/// The samples and the dropped drawings, in memory. A drawing's name is only ever a label.
class Drawings {
 public:
  explicit Drawings(const Limits& limits) : limits_(limits) {}

  /// These are their keys too.
  static std::vector<std::string> sample_names();

  /// Returns its key. Over the limits, those that were used longest ago are forgotten.
  std::string add(const std::string& name, std::string bytes);

  /// With any flaws. `flags` stand for the options: while they stay, so does the reading.
  std::shared_ptr<const Drawing> read(const std::string& key, const ReadOptions& options,
                                      const std::string& flags);

 private:
  struct Kept {
    std::string key{};
    LoadedSource source{};
    std::mutex reading{};
    std::string flags{};
    std::shared_ptr<const Drawing> drawing{};
  };

  std::shared_ptr<Kept> keep(std::string key, LoadedSource source);
  std::shared_ptr<Kept> find(const std::string& key);

  Limits limits_;
  std::mutex mutex_;
  std::list<std::shared_ptr<Kept>> kept_;  ///< The last used first.
  std::size_t bytes_ = 0;
};

}  // namespace rasternest::serve
