#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "settings/declarations.hpp"

namespace rasternest::python {

/// Keywords by their Python names. Each value is text as a flag takes it, or a list of texts that
/// may hold commas of their own.
using Keywords = std::map<std::string, std::variant<std::string, std::vector<std::string>>>;

/// Sets the settings that `keywords` name, and adds any doubts about them to `warnings`.
void assign_keywords(const Keywords& keywords, const settings::Groups& groups,
                     std::vector<std::string>& warnings);

/// Throws `bad_input` if one keyword excludes another, or needs one that is not there.
void check_together(const Keywords& keywords, const settings::Groups& groups);

/// A switch that only Python has.
settings::Setting switch_keyword(const std::string& name, bool& target, const std::string& help);

template <class Item>
void append(std::vector<Item>& all, const std::vector<Item>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

inline settings::Groups operator+(settings::Groups all, settings::Groups more) {
  std::move(more.begin(), more.end(), std::back_inserter(all));
  return all;
}

/// The settings for reading, but for `inch`: a number in Python is always in mm.
settings::Groups reading_keywords(ReadOptions& options);

}  // namespace rasternest::python
