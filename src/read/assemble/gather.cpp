#include <fmt/format.h>

#include "geometry/clean_part.hpp"
#include "geometry/ring.hpp"
#include "rasternest/error.hpp"
#include "read/assemble/stages.hpp"

namespace rasternest::read {
namespace {

using namespace geometry;

/// For each loop, whether a flaw concerns it, a hole of it or a loop around it.
std::vector<bool> spoilt_loops(const LoopTree& tree) {
  std::vector<bool> spoilt(tree.loops.size());
  for (std::size_t i = 0; i < spoilt.size(); ++i) {
    const NestedLoop& loop = tree.loops[i];
    if (loop.spoilt) spoilt[i] = spoilt[tree.outline_of(i)] = true;
  }
  for (std::size_t i = 0; i < spoilt.size(); ++i) {
    if (tree.loops[i].parent && spoilt[*tree.loops[i].parent]) spoilt[i] = true;
  }
  return spoilt;
}

/// Beside a flawed outline a small loop is no part, though it may be the largest that is sound.
bool is_speck_beside_flaws(const Assembly& assembly, const NestedLoop& loop) {
  constexpr double largest = 5;
  constexpr double largest_share = 0.1;
  return !assembly.drawing.flaws.empty() && !loop.parent && loop.children.empty() &&
         loop.size() < std::min(largest, largest_share * assembly.size);
}

void add_part(Assembly& assembly, std::size_t index, const NestedLoop& outline, const Part& part) {
  Drawing& drawing = assembly.drawing;
  try {
    drawing.parts.push_back(clean_part(part));
  } catch (const Error& error) {
    assembly.flaw(index, outline.start(),
                  fmt::format("in the part at {}, {}{}", assembly.spot(outline.start()),
                              error.what(), part.holes.empty() ? "" : ", or give --outline-only"));
    drawing.strays.push_back(mark_of(assembly, outline));
    return;
  }
  if (!outline.parent) return;
  assembly.warn(
      "parts in holes",
      fmt::format(
          "part #{} lies in a hole of another; if it is a pocket, lettering or a reference, give "
          "--skip-layers or --outline-only",
          drawing.parts.size()));
}

}  // namespace

PartsByOutline gather_parts(Assembly& assembly, const LoopTree& tree) {
  const std::vector<bool> spoilt = spoilt_loops(tree);
  PartsByOutline parts;
  for (std::size_t i = 0; i < tree.loops.size(); ++i) {
    const NestedLoop& loop = tree.loops[i];
    if (loop.dropped) continue;
    const bool speck = !spoilt[i] && is_speck_beside_flaws(assembly, loop);
    if (speck) ++assembly.specks;
    if (spoilt[i] || speck) {
      assembly.drawing.strays.push_back(mark_of(assembly, loop));
      continue;
    }
    const auto owner = loop.is_outline() ? parts.try_emplace(i).first : parts.find(*loop.parent);
    if (owner == parts.end()) continue;
    Part& part = owner->second;
    (loop.is_outline() ? part.outline : part.holes.emplace_back()) = loop.ring;
    part.cut_layers.push_back({assembly.layer(loop.pen), assembly.sketch.pens[loop.pen].style()});
    part.curve_tolerance = std::max(part.curve_tolerance, loop.error);
  }
  return parts;
}

void add_parts(Assembly& assembly, const LoopTree& tree, const PartsByOutline& parts) {
  for (const auto& [index, part] : parts) add_part(assembly, index, tree.loops[index], part);
}

void check_size(Assembly& assembly) {
  if (assembly.drawing.parts.empty()) return;
  const Box box = bounds(assembly.drawing.parts.front().outline);
  const double size = std::max(box.width(), box.height());
  const Sketch& sketch = assembly.sketch;
  // The less the unit can be trusted, the narrower the range that passes without a word.
  const bool told = assembly.options.units.has_value();
  const double least = told ? 0.2 : sketch.unit_known ? 5 : 25;
  const double most = told ? 10'000 : sketch.scale.mm > 1 ? 1000 : 6000;
  if (size >= least && size <= most) return;
  assembly.warn(
      "size",
      fmt::format(
          "the largest part is {:.6g} x {:.6g} mm ({}); if that is too {}, the numbers may be {}",
          box.width(), box.height(), sketch.scale.note, size < least ? "small" : "large",
          size < least && sketch.scale.mm <= 1 ? "inches: give --units in"
          : size > most && sketch.scale.mm > 1 ? "mm: give --units mm"
                                               : "in another unit: see --units"));
}

}  // namespace rasternest::read
