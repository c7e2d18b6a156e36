#include "python/keywords.hpp"

#include "base/refuse.hpp"
#include "settings/text.hpp"

namespace rasternest::python {
namespace {

template <class Visit>
void for_each_given(const Keywords& keywords, const settings::Groups& groups, const Visit& visit) {
  for (const settings::Group& group : groups) {
    for (const settings::Setting& setting : group.settings) {
      if (const auto given = keywords.find(setting.column()); given != keywords.end())
        visit(setting, given->second);
    }
  }
}

/// A switch that is off excludes and needs nothing.
bool is_in_force(const Keywords& keywords, const std::string& name) {
  const auto given = keywords.find(settings::Setting{name}.column());
  return given != keywords.end() && given->second != Keywords::mapped_type("no");
}

}  // namespace

void assign_keywords(const Keywords& keywords, const settings::Groups& groups,
                     std::vector<std::string>& warnings) {
  for_each_given(keywords, groups, [&](const settings::Setting& setting, const auto& value) {
    at_place("--" + setting.name, [&] {
      if (const auto* text = std::get_if<std::string>(&value)) {
        append(warnings, settings::assign(setting, *text));
      } else {
        const auto& items = std::get<std::vector<std::string>>(value);
        setting.field.set({items.begin(), items.end()});
      }
    });
  });
}

void check_together(const Keywords& keywords, const settings::Groups& groups) {
  for_each_given(keywords, groups, [&](const settings::Setting& setting, const auto& /*value*/) {
    if (!is_in_force(keywords, setting.name)) return;
    for (const std::string& rival : setting.excludes) {
      if (is_in_force(keywords, rival)) refuse("give --{} or --{}, not both", setting.name, rival);
    }
    if (!setting.needs.empty() && !is_in_force(keywords, setting.needs))
      refuse("--{} needs --{}", setting.name, setting.needs);
  });
}

settings::Groups reading_keywords(ReadOptions& options) {
  settings::Groups groups = settings::of(options);
  for (settings::Group& group : groups) {
    std::erase_if(group.settings, [](const settings::Setting& one) { return one.name == "inch"; });
  }
  return groups;
}

settings::Setting switch_keyword(const std::string& name, bool& target, const std::string& help) {
  return {name, settings::kinds::on_off(), settings::Field::of(target), help};
}

}  // namespace rasternest::python
