#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "rasternest/report.hpp"

namespace rasternest::cli {

/// Every format that has a file extension.
std::vector<Format> file_formats();

struct OutputFile {
  std::string path{};
  Format format = Format::json;
};

/// Gives the bytes of one format.
using Renderer = std::function<std::string(Format)>;

/// A setter that adds a file to `files`, in the one of `formats` that its extension names.
Setter store_output(std::vector<OutputFile>& files, std::vector<Format> formats);

/// Refuses, before any work is done, a file that cannot be written, that is named twice, or that
/// is one of `inputs` or the --config file under any name. An input may end in "#N", or be a
/// folder, to which no drawing may then be added.
void check_outputs(const std::vector<std::string>& paths, const std::vector<std::string>& inputs);

/// Makes `check_outputs` treat a file as an input of every command.
void protect_input(const std::string& path);

/// As a report gives it: the day of SOURCE_DATE_EPOCH, if that is set.
std::string today();

/// --date, which is today unless it is given.
Flag date_flag(std::string& date);

/// Where a command's result goes.
struct Outputs {
  bool json = false;
  std::vector<OutputFile> files{};
  ReportOptions options{};

  /// -o, --json, --output-units and, for HTML, --date.
  FlagGroup flags(const std::vector<Format>& formats = file_formats());
  /// The flag of one of `options` that not every command has, such as "rank".
  Flag option_flag(const std::string& name);

  [[nodiscard]] bool wants(Format format) const;

  /// `check_outputs` for `files`, and for `more` that the command writes itself.
  void check(const std::vector<std::string>& inputs,
             const std::vector<OutputFile>& more = {}) const;

  /// Makes every file, and only then writes them.
  void write(const Renderer& renderer) const;

  /// Writes the files, then prints the text or the JSON, then the warnings.
  void deliver(const Renderer& renderer, const std::vector<std::string>& warnings) const;

  /// The same for a `StripResult`, a `SheetResult` or a `Drawing`.
  template <class Result>
  void deliver(const Result& result) const {
    deliver([&](Format format) { return render(result, format, options); }, result.warnings);
  }
};

}  // namespace rasternest::cli
