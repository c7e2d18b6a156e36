#include "read/assemble/roles.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "base/refuse.hpp"
#include "base/words.hpp"
#include "read/curves/colour.hpp"
#include "read/layer_names.hpp"

namespace rasternest::read {
namespace {

constexpr std::size_t most_layers_listed = 30;
constexpr std::size_t most_colours_listed = 10;
constexpr std::size_t most_layer_warnings = 10;

/// The pens that a list of layers and colours picks, and the entries that pick none.
struct Picked {
  std::vector<bool> pens{};
  std::vector<std::string> absent{};
};

/// A word such as Blue is a colour only if no layer is called so.
Picked picked_by(const std::vector<std::string>& names, const std::vector<Pen>& pens,
                 bool (*may_pick_by_colour)(const Pen&)) {
  Picked picked{std::vector<bool>(pens.size())};
  for (const std::string& name : names) {
    const std::string wanted = folded_name(name);
    bool any = false;
    const auto pick = [&](const auto& test) {
      for (std::size_t i = 0; i < pens.size(); ++i) {
        if (test(pens[i])) picked.pens[i] = any = true;
      }
    };
    pick([&](const Pen& pen) { return folded_name(pen.layer) == wanted; });
    if (to_colour(wanted) && (!any || wanted.starts_with('#') || colour_number(wanted)))
      pick([&](const Pen& pen) {
        return same_colour(wanted, pen.colour) && may_pick_by_colour(pen);
      });
    if (!any) picked.absent.push_back(name);
  }
  return picked;
}

Role role_by_name(const Pen& pen, LayerName name) {
  if (name == LayerName::bend) return Role::bend;
  if (name == LayerName::marks || name == LayerName::stock) return Role::mark;
  if (pen.dashed()) return Role::dashed;
  return name == LayerName::axis || name == LayerName::not_cut || pen.not_cut ? Role::mark
                                                                              : Role::cut;
}

void report_absent(const Sketch& sketch, const ReadOptions& options, const Picked& cut,
                   const Picked& skipped, std::vector<std::string>& warnings) {
  for (const std::string& name : skipped.absent)
    warnings.push_back(fmt::format("there is no layer '{}' to skip", excerpt(name)));
  // One list may serve many files, so a name that is missing is an error only if all are.
  for (const std::string& name : cut.absent)
    warnings.push_back(fmt::format("there is no layer '{}' to cut", excerpt(name)));
  if (options.layers.empty() || cut.absent.size() < options.layers.size()) return;
  std::set<std::string> present;
  for (const Curve& curve : sketch.curves) {
    if (present.size() < most_layers_listed) present.insert(sketch.pens[curve.pen].layer);
  }
  refuse("--layers names no layer with curves; there are: '{}'", fmt::join(present, "', '"));
}

/// With nothing else to cut, a name like that of marks was only a name.
void cut_marks_instead(const Sketch& sketch, std::vector<Role>& roles,
                       std::vector<std::string>& warnings) {
  std::set<std::string> promoted;
  for (const Curve& curve : sketch.curves) {
    const Pen& pen = sketch.pens[curve.pen];
    if (roles[curve.pen] != Role::mark || pen.dashed() || is_never_cut(pen)) continue;
    roles[curve.pen] = Role::cut;
    if (warnings.size() > most_layer_warnings || !promoted.insert(pen.layer).second) continue;
    warnings.push_back(fmt::format(
        "the layer '{}' is named like one of marks, but is cut, since no other is", pen.layer));
  }
}

std::string_view role_words(Role role) {
  constexpr std::array words{"cut",     "bend lines",    "dashed lines", "marks",
                             "skipped", "frozen or off", "engraving",    "shading"};
  return words.at(static_cast<std::size_t>(role));
}

bool says_uncut(LayerName name) {
  return name != LayerName::plain && name != LayerName::cut && name != LayerName::contour;
}

}  // namespace

bool is_named(const std::vector<std::string>& names, const std::string& layer) {
  return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
    return folded_name(name) == folded_name(layer);
  });
}

const std::string& governing_layer(const ReadOptions& options, const std::string& outer,
                                   const std::string& inner) {
  if (is_named(options.skip_layers, outer)) return outer;
  if (is_named(options.skip_layers, inner) || is_named(options.layers, inner)) return inner;
  const LayerName around = meaning_of(outer);
  const LayerName within = meaning_of(inner);
  if (is_named(options.layers, outer))
    return says_uncut(within) && !says_uncut(around) ? inner : outer;
  // A group called Sheet most often holds the parts that lie on it.
  if (!says_uncut(around) || around == LayerName::stock) return inner;
  const bool overrules = within == LayerName::cut || within == LayerName::bend;
  return overrules && around != LayerName::not_cut ? inner : outer;
}

bool is_never_cut(const Pen& pen) {
  return pen.not_cut || meaning_of(pen.layer) == LayerName::not_cut;
}

std::vector<Role> pen_roles(const Sketch& sketch, const ReadOptions& options,
                            std::vector<std::string>& warnings) {
  const Picked cut = picked_by(options.layers, sketch.pens,
                               [](const Pen& pen) { return !pen.frozen && !is_never_cut(pen); });
  const Picked skipped =
      picked_by(options.skip_layers, sketch.pens, [](const Pen&) { return true; });
  report_absent(sketch, options, cut, skipped, warnings);
  std::map<std::string_view, LayerName> meanings;
  const auto role_of = [&](std::size_t i) {
    const Pen& pen = sketch.pens[i];
    if (skipped.pens[i]) return Role::skipped;
    if (cut.pens[i]) return pen.dashed() ? Role::dashed : Role::cut;
    if (pen.frozen) return Role::frozen;
    const auto [meaning, added] = meanings.try_emplace(pen.layer);
    if (added) meaning->second = meaning_of(pen.layer);
    const Role role = role_by_name(pen, meaning->second);
    return role == Role::cut && !options.layers.empty() ? Role::mark : role;
  };
  std::vector<Role> roles;
  roles.reserve(sketch.pens.size());
  for (std::size_t i = 0; i < sketch.pens.size(); ++i) roles.push_back(role_of(i));
  if (std::any_of(sketch.curves.begin(), sketch.curves.end(),
                  [&](const Curve& curve) { return roles[curve.pen] == Role::cut; })) {
    return roles;
  }
  if (options.layers.empty()) cut_marks_instead(sketch, roles, warnings);
  // If all that --layers names is dashed, the dashes were only a style.
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (cut.pens[i] && roles[i] == Role::dashed) roles[i] = Role::cut;
  }
  return roles;
}

std::vector<Layer> layer_uses(const Sketch& sketch, const std::vector<Role>& curve_roles) {
  struct Use {
    std::size_t curves = 0;
    std::set<std::string_view> roles;
    std::set<std::string_view> colours;
  };
  std::map<std::string_view, Use> uses;
  for (std::size_t i = 0; i < sketch.curves.size(); ++i) {
    const Pen& pen = sketch.pens[sketch.curves[i].pen];
    Use& use = uses[pen.layer];
    ++use.curves;
    use.roles.insert(role_words(curve_roles[i]));
    if (use.colours.size() < most_colours_listed && !pen.colour.empty())
      use.colours.insert(pen.colour);
  }
  std::vector<Layer> layers;
  for (const auto& [name, use] : uses) {
    layers.push_back(
        {std::string(name), use.curves, fmt::format("{}", fmt::join(use.roles, ", "))});
    if (use.colours.size() > 1)
      layers.back().use += fmt::format(" (in {})", fmt::join(use.colours, ", "));
  }
  return layers;
}

}  // namespace rasternest::read
