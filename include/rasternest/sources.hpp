#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "rasternest/read.hpp"

namespace rasternest {

/// A drawing in memory, which can be read on a machine that does not have its file.
struct LoadedSource {
  std::string name{};   ///< What messages call it: the file's path, or the typed shape.
  std::string bytes{};  ///< In any format that a file may have; none for a typed shape.
  std::optional<std::size_t> number{};  ///< The N of `FILE#N`.
};

/// Takes `FILE`, `FILE#N` or a typed shape into memory. Throws if the file cannot be read.
LoadedSource load_source(const std::string& source);

/// As `read_drawing`, with no disk.
Drawing read_loaded(LoadedSource source, const ReadOptions& options = {});

/// As `inspect_drawing`, with no disk.
Drawing inspect_loaded(LoadedSource source, const ReadOptions& options = {});

/// The sources with each folder replaced by the drawings in it and below it, sorted by path. Hidden
/// files are left out, and `warnings` names whatever else may hold parts and is. Throws for a
/// folder that cannot be listed or holds no drawing.
std::vector<std::string> list_drawings(const std::vector<std::string>& sources,
                                       std::vector<std::string>& warnings);

/// Whether a file at `path`, which need not exist yet, would be among the drawings of `folder`.
bool is_drawing_of(const std::string& folder, const std::string& path);

}  // namespace rasternest
