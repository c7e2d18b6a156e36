#include <algorithm>
#include <map>

#include "settings/declarations.hpp"
#include "settings/die_settings.hpp"

namespace rasternest::settings {
namespace {

/// The same setting, with what it means in a sweep where that differs.
Setting in_a_sweep(Setting setting) {
  static const std::map<std::string, std::string> helps{
      {"layout",
       "For one part, any of one-up, two-pass, opposed, two-up and mirror (all); for two, pair"},
      {"strip-width", "The strip's fixed width"},
      {"method", "Sweep on rasters, or one-up alone on its exact no-fit path (raster)"},
      {"angle-step", "Between two points of a curve, down to 0.001 (0.1)"},
      {"resolution", "The row height of the finest raster (chosen for the part and the step)"},
      {"certify", "Prove that no layout beats the best peak by more than GAP points (0.1)"},
      {"time", "How long to go on with the proof of --certify (10)"},
      {"top", "Peaks to list of each layout (" + std::to_string(usual_peaks) + ")"}};
  if (const auto help = helps.find(setting.name); help != helps.end()) setting.help = help->second;
  return setting;
}

}  // namespace

Groups of_sweep(StripSettings& settings) {
  const Groups strip = of(settings);
  Group money = costing_group(settings.costing);
  for (Setting& order : order_settings(settings.costing))
    money.settings.push_back(std::move(order));
  money.settings.push_back(picked(strip, {"stations"}).front());
  Groups groups{
      {"Layout", picked(strip, {"bridge", "edge", "lower-edge", "upper-edge", "thickness",
                                "thin-stock", "addendum", "layout", "angles", "use-holes"})},
      {"Coil and press", picked(strip, {"coil-width", "slit-trim", "slit-loss", "min-width",
                                        "max-width", "max-pitch", "pitch", "strip-width"})},
      grain_group(settings.grain),
      money,
      {"Search", picked(strip, {"method", "angle-step", "resolution", "certify", "time", "top"})}};
  for (Group& group : groups) {
    for (Setting& setting : group.settings) setting = in_a_sweep(std::move(setting));
  }
  return groups;
}

Group beyond_sweep(StripSettings& settings) {
  const std::vector<Setting> taken = flattened(of_sweep(settings));
  Group others{"Of strip alone"};
  for (Setting& setting : flattened(of(settings))) {
    const auto same = [&](const Setting& other) { return other.name == setting.name; };
    if (std::any_of(taken.begin(), taken.end(), same)) continue;
    setting.help = "A sweep refuses these";
    others.settings.push_back(std::move(setting));
  }
  return others;
}

Groups of_comparison(StripSettings& settings) {
  const Groups strip = of(settings);
  Group layout{"Layout", picked(strip, {"bridge", "edge", "thickness", "layout", "angles",
                                        "coil-width", "min-width", "max-width", "max-pitch"})};
  for (Setting& setting : layout.settings) {
    if (setting.name == "layout")
      setting.help = "Any of one-up, two-pass, opposed, two-up and mirror (all)";
  }
  return {layout, {"Raster", picked(strip, {"angle-step", "resolution"})}};
}

}  // namespace rasternest::settings
