#pragma once

#include <string>
#include <vector>

#include "rasternest/read.hpp"
#include "read/curves/sketch.hpp"

namespace rasternest::read {

/// What the curves of a pen are for. A `dashed` line is a bend line unless its shape says no.
/// The last two are those of single fills: one to engrave, and one that only shades.
enum class Role { cut, bend, dashed, mark, skipped, frozen, artwork, shading };

/// Whether `--layers` or `--skip-layers`, given as `names`, holds a layer's name.
bool is_named(const std::vector<std::string>& names, const std::string& layer);

/// Of two groups, one within the other, the name that decides what becomes of the inner one.
const std::string& governing_layer(const ReadOptions& options, const std::string& outer,
                                   const std::string& inner);

/// The role of each of the sketch's pens. Throws if `--layers` names no layer that is there.
std::vector<Role> pen_roles(const Sketch& sketch, const ReadOptions& options,
                            std::vector<std::string>& warnings);

/// Whether the drawing says outright that a pen's curves are not cut.
bool is_never_cut(const Pen& pen);

/// The sketch's layers and what became of each, given the role of each curve.
std::vector<Layer> layer_uses(const Sketch& sketch, const std::vector<Role>& curve_roles);

}  // namespace rasternest::read
