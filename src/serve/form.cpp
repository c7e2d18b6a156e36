#include "serve/form.hpp"

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>

#include "base/refuse.hpp"
#include "base/words.hpp"
#include "settings/bare_numbers.hpp"
#include "settings/declarations.hpp"
#include "settings/text.hpp"

namespace rasternest::serve {
namespace {

using settings::Setting;
using settings::Type;

constexpr const char* reading_group = "Reading";

/// The name in words, unless it was made short for typing.
std::string label_of(const Setting& setting) {
  static const Texts labels{{"spm", "Strokes a minute"},     {"units", "Drawing's unit"},
                            {"top", "Layouts of each type"}, {"current", "Today's die"},
                            {"inch", "Work in inches"},      {"hold-angle", "Angle"},
                            {"hold-offset", "Offset"},       {"hold-second-angle", "Second angle"}};
  if (labels.contains(setting.name)) return labels.at(setting.name);
  std::string label = setting.name;
  std::replace(label.begin(), label.end(), '-', ' ');
  label[0] = static_cast<char>(std::toupper(label[0]));
  return label;
}

std::string help_of(const Setting& setting) {
  const std::string& help = setting.help;
  // The list of materials is in the field itself.
  if (setting.name == "material") return help.substr(0, help.find(':'));
  if (setting.implied.empty()) return help;
  // What a flag means with no value is not what an empty field means.
  return fmt::format("{}, as in {} (off)", help.substr(0, help.rfind(" (")), setting.implied);
}

/// What stands in an empty field whose text has several parts.
std::string pattern_of(const Setting& setting) {
  static const Texts patterns{{"sheet", "length x width"},
                              {"current", "pitch x width"},
                              {"die-cost", "parts:price"},
                              {"own-material", "name:kg/m³:MPa"}};
  return value_at(patterns, setting.name);
}

/// With words in place of those that only read well on a command line.
std::string rephrased(std::string text) {
  static const Texts phrases{{"give --units in", "set --units to “in”"},
                             {"give --units mm", "set --units to “mm”"},
                             {"GAP points", "so many points"},
                             {"at station N", "at this station"}};
  for (const auto& [typed, spoken] : phrases) {
    if (const std::size_t at = text.find(typed); at != std::string::npos)
      text.replace(at, typed.size(), spoken);
  }
  return text;
}

/// What a bare number is in: for a metric shop, and for an inch shop.
std::array<std::string, 2> units_of(const settings::Kind& kind) {
  if (kind.type == Type::length || kind.is_size()) return {"mm", "in"};
  const std::string unit(trimmed(kind.unit));
  if (kind.us_unit == 1) return {unit, unit};
  if (unit.empty()) return {"per kg", "per lb"};
  return {unit, unit == "kg" ? "lb" : "US tons"};
}

nlohmann::json choices_of(const Setting& setting) {
  nlohmann::json choices = nlohmann::json::array();
  if (setting.name == "material") {
    for (const Material& material : materials())
      choices.push_back({material.name, material.description});
  } else if (!setting.field.is_list) {
    for (const std::string& choice : setting.kind.choices) choices.push_back({choice, choice});
  }
  return choices;
}

/// Refuses a setting that lacks the one it needs, or stands beside one that it excludes.
void check_company(const Setting& setting, const Texts& given) {
  if (!setting.needs.empty() && !given.contains(setting.needs))
    refuse("--{} needs --{}", setting.name, setting.needs);
  for (const std::string& rival : setting.excludes) {
    if (given.contains(rival)) refuse("give --{} or --{}, not both", setting.name, rival);
  }
}

std::string flag_text(const Setting& setting, const std::string& text) {
  if (setting.kind.type == Type::on_off)
    return to_switch(text).value_or(false) ? " --" + setting.name : "";
  return fmt::format(" --{}{}{}", setting.name, text.starts_with('-') ? '=' : ' ',
                     shell_word(text));
}

}  // namespace

Form::Form(Tab tab)
    : tab_(tab), groups_(tab == Tab::strip ? settings::of(strip) : settings::of(nest)) {
  std::vector<std::string> outputs{"output-units", "pounds", "labels", "keep-layers", "blocks"};
  if (tab == Tab::nest) {
    groups_.insert(groups_.begin() + 1, settings::of(wanted).front());
    outputs.emplace_back("common-lines");
  }
  groups_.push_back({reading_group, settings::flattened(settings::of(reading))});
  groups_.push_back({"Output", settings::picked(settings::of(report), outputs)});
}

void Form::fill_in(const Texts& typed) {
  Texts given;
  for (const auto& [name, text] : typed) {
    if (!trimmed(text).empty()) given.emplace(name, trimmed(text));
  }
  const bool in_inches = to_switch(value_at(given, "inch")).value_or(false);
  if (in_inches) report = {.units = Unit::inch, .pounds = true};
  Texts unknown = given;
  for (const settings::Group& group : groups_) {
    for (const Setting& setting : group.settings) {
      if (unknown.erase(setting.name) == 0) continue;
      const std::string& text = given.at(setting.name);
      check_company(setting, given);
      const std::vector<std::string> doubts = at_place("--" + setting.name, [&] {
        return settings::assign(setting,
                                in_inches ? settings::from_inch_shop(setting.kind, text) : text);
      });
      if (!doubts.empty()) doubts_[setting.name] = doubts.front();
      flags_ += flag_text(setting, text);
      if (group.title == reading_group) reading_flags_ += flag_text(setting, text);
    }
  }
  if (!unknown.empty()) refuse("the page has no field '{}'", excerpt(unknown.begin()->first));
}

/// As on the command line, the tab's own section overrides the lines above all sections.
Texts Form::configured(const std::vector<settings::ConfigLine>& defaults) const {
  const std::vector<Setting> all = settings::flattened(groups_);
  Texts values;
  for (const std::string section : {"", tab_ == Tab::strip ? "strip" : "nest"}) {
    Texts own;
    for (const settings::ConfigLine& line : defaults) {
      const auto setting = std::find_if(all.begin(), all.end(), [&](const Setting& s) {
        return !line.name.empty() && (s.name == line.name || s.alias == line.name);
      });
      if (line.section != section || setting == all.end() ||
          (section.empty() && setting->needs_section))
        continue;
      if (!section.empty() && line.name == "inch")
        refuse("{}: for the page, set inch above the first section", line.place);
      for (const Setting& other : all) {
        if (std::count(other.excludes.begin(), other.excludes.end(), setting->name) +
                std::count(setting->excludes.begin(), setting->excludes.end(), other.name) >
            0) {
          values.erase(other.name);
        }
      }
      std::string& text = own[setting->name];
      text += (text.empty() ? "" : ", ") + line.value;
      if (setting->kind.type == Type::on_off && to_switch(text))
        text = *to_switch(text) ? "yes" : "";
    }
    for (auto& [name, text] : own) values[name] = std::move(text);
  }
  return values;
}

nlohmann::json Form::fields(const std::vector<settings::ConfigLine>& defaults) const {
  const Texts values = configured(defaults);
  nlohmann::json groups = nlohmann::json::array();
  for (const settings::Group& group : groups_) {
    nlohmann::json fields = nlohmann::json::array();
    for (const Setting& setting : group.settings) {
      fields.push_back({{"name", setting.name},
                        {"label", label_of(setting)},
                        {"help", in_page_words(help_of(setting))},
                        {"isSwitch", setting.kind.type == Type::on_off},
                        {"choices", choices_of(setting)},
                        {"pattern", pattern_of(setting)},
                        {"needs", setting.needs},
                        {"units", units_of(setting.kind)},
                        {"value", value_at(values, setting.name)}});
    }
    groups.push_back({{"title", group.title}, {"fields", std::move(fields)}});
  }
  return groups;
}

std::string Form::in_page_words(const std::string& message, std::string* field) const {
  return settings::respelled(rephrased(message), groups_, [&](const Setting& setting) {
    if (field != nullptr && field->empty()) *field = setting.name;
    return "“" + label_of(setting) + "”";
  });
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("+,-./:@_").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

}  // namespace rasternest::serve
