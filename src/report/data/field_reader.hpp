#pragma once

#include <cmath>
#include <limits>

#include "base/refuse.hpp"
#include "base/words.hpp"
#include "read/json_file.hpp"
#include "report/data/json_fields.hpp"
#include "settings/declarations.hpp"
#include "settings/names.hpp"

namespace rasternest::report {

/// Reads what json_fields.hpp describes from a value of a file. Errors give the way to the value,
/// such as "layouts[2].pitch".
struct FieldReader {
  const nlohmann::json& value;
  std::string place{};

  void expect(bool holds, std::string_view what) const {
    if (!holds) refuse("{} must be {}, not {}", place, what, excerpt(value.dump()));
  }
  [[nodiscard]] bool has(const char* key) const {
    return value.contains(key) && !value[key].is_null();
  }
  [[nodiscard]] FieldReader at(const char* key) const {
    const std::string way = place.empty() ? key : place + "." + key;
    if (!has(key)) refuse("{} is missing", way);
    return {value[key], way};
  }

  [[nodiscard]] std::ptrdiff_t index_among(const auto& names) const {
    const auto found = std::find(names.begin(), names.end(), value);
    expect(found != names.end(), fmt::format("one of {}", fmt::join(names, ", ")));
    return found - names.begin();
  }

  void decode(double& target) const { target = read::json_number(value, place); }
  void decode(bool& target) const {
    expect(value.is_boolean(), "true or false");
    target = value.get<bool>();
  }
  void decode(std::string& target) const {
    expect(value.is_string(), "text");
    target = value.get<std::string>();
  }
  void decode(std::vector<Vertex>& target) const { target = read::json_path(value, place); }
  [[nodiscard]] std::vector<double> numbers(std::size_t count, std::string_view form) const {
    std::vector<double> list;
    decode(list);
    expect(list.size() == count, form);
    return list;
  }
  void decode(Point& target) const {
    const std::vector<double> pair = numbers(2, "[x, y]");
    target = {pair[0], pair[1]};
  }
  void decode(CarrierBand& target) const {
    const std::vector<double> pair = numbers(2, "[low y, high y]");
    target = {pair[0], pair[1]};
  }
  void decode(Pilot& target) const {
    const std::vector<double> triple = numbers(3, "[x, y, diameter]");
    target = {{triple[0], triple[1]}, triple[2]};
  }
  template <class T>
  void decode(std::optional<T>& target) const {
    T present{};
    decode(present);
    target = present;
  }
  template <class T>
  void decode(std::vector<T>& target) const {
    expect(value.is_array(), "a list");
    for (const nlohmann::json& item : value) {
      const FieldReader reader{item, fmt::format("{}[{}]", place, target.size())};
      reader.decode(target.emplace_back());
    }
  }
  template <class T>
  void decode(T& target) const {
    if constexpr (std::is_enum_v<T>) {
      target = static_cast<T>(index_among(names_of(target)));
    } else if constexpr (std::is_integral_v<T>) {
      const double number = read::json_number(value, place);
      expect(
          number >= 0 && number <= std::numeric_limits<int>::max() && number == std::floor(number),
          "a whole number of 0 or more");
      target = static_cast<T>(number);
    } else {
      expect(value.is_object(), "an object");
      fields(*this, target);
    }
  }

  void needed(const char* key, auto& target) const { at(key).decode(target); }
  void usual(const char* key, auto& target) const {
    if (has(key)) needed(key, target);
  }
  void sparse(const char* key, auto& target) const { usual(key, target); }
  template <class T>
  [[nodiscard]] T as() const {
    T target{};
    decode(target);
    return target;
  }
  [[nodiscard]] settings::Item item(const settings::Kind& kind) const {
    if (kind.type == settings::Type::angle_range) return as<AngleRange>();
    if (kind.type == settings::Type::text) return as<std::string>();
    if (kind.type == settings::Type::on_off) return as<bool>() ? 1.0 : 0.0;
    if (kind.type == settings::Type::choice) return static_cast<double>(index_among(kind.choices));
    const auto number = as<double>();
    if (kind.type == settings::Type::whole) {
      expect(number >= 0 && number <= kind.high && number == std::floor(number),
             fmt::format("a whole number from 0 to {}", kind.high));
    }
    return number;
  }
  void declared(auto& target) const {
    for (const settings::Setting& setting : settings::flattened(settings::of(target))) {
      if (const char* one = setting.key_of_one.c_str(); has(one))
        setting.field.set({at(one).item(setting.kind)});
      if (!has(setting.key().c_str())) continue;
      const FieldReader saved = at(setting.key().c_str());
      settings::Value items;
      if (setting.field.is_list) {
        saved.expect(saved.value.is_array(), "a list");
        for (const nlohmann::json& one : saved.value) {
          const FieldReader reader{one, fmt::format("{}[{}]", saved.place, items.size())};
          items.push_back(reader.item(setting.kind));
        }
      } else {
        items.push_back(saved.item(setting.kind));
      }
      at_place(saved.place, [&] { setting.field.set(items); });
    }
  }
  void group(const char* key, const auto& describe) const {
    const FieldReader reader = at(key);
    describe(reader);
  }
};

}  // namespace rasternest::report
