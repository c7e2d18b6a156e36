#pragma once

#include "rasternest/sources.hpp"

namespace rasternest::read {

/// A drawing whose parts stand or fall alone.
struct PartByPart {
  Drawing drawing{};                  ///< A flawed outline follows the sound parts, as a bare name.
  std::vector<std::string> errors{};  ///< For each part, why it cannot be used; or empty.
};

/// As `read_drawing`, but throws only for what concerns the whole file.
PartByPart read_part_by_part(LoadedSource source, const ReadOptions& options);

}  // namespace rasternest::read
