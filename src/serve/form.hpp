#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "rasternest/nest.hpp"
#include "rasternest/report.hpp"
#include "serve/listener.hpp"
#include "settings/configuration.hpp"
#include "settings/setting.hpp"

namespace rasternest::serve {

/// Each tab stands for the command of its name.
enum class Tab { strip, nest };

/// The settings of one tab. Its fields are made from their declarations, none of which names a
/// file.
class Form {
 public:
  explicit Form(Tab tab);
  Form(const Form&) = delete;
  Form& operator=(const Form&) = delete;

  StripSettings strip{};
  NestSettings nest{.fold = true};
  PartRule wanted{};
  ReadOptions reading{};
  ReportOptions report{};

  /// Sets the settings from what was typed, by name. An empty field keeps its default.
  void fill_in(const Texts& typed);

  /// What was typed, as flags for a shell, each with a space before it.
  [[nodiscard]] const std::string& flags() const { return flags_; }
  [[nodiscard]] const std::string& reading_flags() const { return reading_flags_; }
  /// By field: text that may have been meant otherwise.
  [[nodiscard]] const Texts& doubts() const { return doubts_; }

  /// The groups and their fields, for the page to draw, with a configuration's values in them.
  [[nodiscard]] nlohmann::json fields(const std::vector<settings::ConfigLine>& defaults) const;

  /// A message with labels in place of flags. `field` is given the first setting that it names.
  [[nodiscard]] std::string in_page_words(const std::string& message,
                                          std::string* field = nullptr) const;

 private:
  [[nodiscard]] Texts configured(const std::vector<settings::ConfigLine>& defaults) const;

  Tab tab_;
  settings::Groups groups_;
  std::string flags_;
  std::string reading_flags_;
  Texts doubts_;
};

/// As one word of a shell's command line.
std::string shell_word(const std::string& text);

}  // namespace rasternest::serve
