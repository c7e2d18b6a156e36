#include "strip/safe_angles.hpp"

#include <fmt/core.h>

#include <set>

#include "shop/choice.hpp"
#include "shop/economics.hpp"
#include "strip/rank.hpp"

namespace rasternest::strip {
namespace {

/// A share that would be printed as 0.0 %.
constexpr double too_small_to_tell = 0.0005;

std::string cure_by(StripLayout safe, const StripLayout& risky, const StripResult& result) {
  const double loss = safe.material_per_part / risky.material_per_part - 1;
  std::string text =
      fmt::format("--min-grain-angle {:g} keeps it away for {} more stock", shop::risky_grain_angle,
                  loss < too_small_to_tell ? "no" : fmt::format("{:.1f} %", 100 * loss));
  safe.economics = shop::economics(safe, result);
  const StripLayout& chosen = result.layouts[result.recommended];
  const bool comparable =
      safe.economics.full_cost.has_value() == chosen.economics.full_cost.has_value();
  if (comparable && shop::ranking_cost(safe) < shop::ranking_cost(chosen) * (1 - too_small_to_tell))
    text += ", and then it beats the recommended layout";
  return text;
}

}  // namespace

std::vector<std::string> cures_for_bends(const Question& question, const StripResult& result) {
  const std::vector<StripLayout>& layouts = result.layouts;
  std::vector<std::string> cures(layouts.size());
  std::vector<std::size_t> risky;
  std::set<LayoutType> types;
  for (std::size_t i = 0; i <= result.recommended; ++i) {
    // A side question gets only a cell's seeds, which would overstate the loss.
    if (shop::traits(layouts[i].type).family == shop::Family::cell ||
        shop::drawbacks(layouts[i], result) != std::vector{shop::Drawback::bend_along_grain}) {
      continue;
    }
    risky.push_back(i);
    types.insert(layouts[i].type);
  }
  if (risky.empty() || question.settings.hold.angle) return cures;

  Question side = question.plain();
  side.settings.grain.min_angle = shop::risky_grain_angle;
  side.types.assign(types.begin(), types.end());
  const std::vector<StripLayout> safe = rank(side).best;
  for (const std::size_t i : risky) {
    const auto same_kind = std::find_if(safe.begin(), safe.end(), [&](const StripLayout& other) {
      return other.type == layouts[i].type && coil_width(other) == coil_width(layouts[i]);
    });
    cures[i] = same_kind == safe.end() ? "no angle that the rules allow keeps all bends away"
                                       : cure_by(*same_kind, layouts[i], result);
  }
  return cures;
}

}  // namespace rasternest::strip
