#include "cli/outputs.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <filesystem>

#include "base/words.hpp"
#include "base/write_file.hpp"
#include "cli/flags.hpp"
#include "cli/stats.hpp"
#include "rasternest/error.hpp"
#include "rasternest/sources.hpp"
#include "settings/names.hpp"

namespace rasternest::cli {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> protected_inputs;

std::string extensions(const std::vector<Format>& formats) {
  std::vector<std::string> listed;
  listed.reserve(formats.size());
  for (const Format format : formats) listed.push_back(fmt::format(".{}", name_of(format)));
  return alternatives(listed);
}

[[noreturn]] void refuse_output(const std::string& path, const std::string& reason) {
  throw Error(ErrorKind::bad_input, fmt::format("cannot write {}: {}", path, reason));
}

void check_writable(const std::string& path) {
  std::error_code ignored;
  const fs::path target = destination(path);
  const fs::file_status status = fs::status(path, ignored);
  if (fs::is_directory(status)) refuse_output(path, "it is a folder; name a file");
  if (fs::exists(status) && access(path.c_str(), W_OK) != 0) refuse_output(path, "it is read-only");
  if (fs::is_other(status)) return;
  const std::string folder = target.parent_path().string();
  if (!fs::is_directory(folder, ignored)) refuse_output(path, "there is no folder " + folder);
  if (access(folder.c_str(), W_OK | X_OK) != 0) refuse_output(path, folder + " is read-only");
}

void check_apart(const std::string& path, const std::string& input) {
  std::error_code ignored;
  const std::string file = fs::exists(input, ignored) ? input : input.substr(0, input.rfind('#'));
  if (fs::equivalent(path, file, ignored)) {
    refuse_output(path, fmt::format("that would overwrite the input {}; pick another name", file));
  }
  if (is_drawing_of(input, path)) {
    refuse_output(path, fmt::format("the next run would take it for a part of the input folder {}; "
                                    "write it outside that folder",
                                    input));
  }
}

std::string rendered(const Renderer& renderer, Format format) {
  return format == Format::json ? with_stats(renderer(format)) : renderer(format);
}

}  // namespace

std::vector<Format> file_formats() {
  return {Format::json, Format::csv,  Format::svg, Format::png,
          Format::dxf,  Format::html, Format::xml};
}

Setter store_output(std::vector<OutputFile>& files, std::vector<Format> formats) {
  return [&files, formats = std::move(formats)](const std::string& path) {
    for (const Format format : formats) {
      if (lowered(trimmed(path)).ends_with(fmt::format(".{}", name_of(format)))) {
        files.push_back({path, format});
        return;
      }
    }
    throw Error(ErrorKind::bad_input,
                fmt::format("'{}' must end in {}", path, extensions(formats)));
  };
}

void check_outputs(const std::vector<std::string>& paths, const std::vector<std::string>& inputs) {
  std::vector<std::string> destinations;
  for (const std::string& path : paths) {
    for (const std::string& input : inputs) check_apart(path, input);
    for (const std::string& input : protected_inputs) check_apart(path, input);
    check_writable(path);
    destinations.push_back(destination(path));
    if (std::count(destinations.begin(), destinations.end(), destinations.back()) > 1) {
      refuse_output(path, "it is named for two outputs");
    }
  }
}

void protect_input(const std::string& path) { protected_inputs.push_back(path); }

std::string today() {
  // Builds that must be reproducible set this variable to a time in seconds.
  const char* fixed = std::getenv("SOURCE_DATE_EPOCH");
  const std::optional<double> seconds = fixed != nullptr ? to_number(fixed) : std::nullopt;
  constexpr double year_9999 = 253e9;
  const bool is_fixed = seconds >= 0.0 && seconds < year_9999;
  const std::time_t when = is_fixed ? static_cast<std::time_t>(*seconds) : std::time(nullptr);
  std::tm day{};
  is_fixed ? gmtime_r(&when, &day) : localtime_r(&when, &day);
  return fmt::format("{}-{:02}-{:02}", day.tm_year + 1900, day.tm_mon + 1, day.tm_mday);
}

Flag date_flag(std::string& date) {
  date = today();
  return flag_of(settings::date(date));
}

FlagGroup Outputs::flags(const std::vector<Format>& formats) {
  FlagGroup group{"Output",
                  {{"--output", "FILE", "Write a " + extensions(formats) + " file; may be repeated",
                    store_output(files, formats), Repeat::each, "-o"},
                   switch_flag("json", json, "Print the result as JSON, and nothing else"),
                   option_flag("output-units")}};
  if (std::count(formats.begin(), formats.end(), Format::dxf) > 0) {
    for (const char* name : {"labels", "keep-layers", "blocks"})
      group.flags.push_back(option_flag(name));
  }
  if (std::count(formats.begin(), formats.end(), Format::html) > 0)
    group.flags.push_back(date_flag(options.date));
  return group;
}

Flag Outputs::option_flag(const std::string& name) {
  return flag_of(settings::picked(settings::of(options), {name}).front());
}

bool Outputs::wants(Format format) const {
  return std::any_of(files.begin(), files.end(),
                     [&](const OutputFile& file) { return file.format == format; });
}

void Outputs::check(const std::vector<std::string>& inputs,
                    const std::vector<OutputFile>& more) const {
  std::vector<std::string> paths;
  paths.reserve(files.size() + more.size());
  for (const OutputFile& file : files) paths.push_back(file.path);
  for (const OutputFile& file : more) paths.push_back(file.path);
  check_outputs(paths, inputs);
}

void Outputs::write(const Renderer& renderer) const {
  std::vector<std::string> contents;
  contents.reserve(files.size());
  for (const OutputFile& file : files) contents.push_back(rendered(renderer, file.format));
  const Unbroken writing;
  for (std::size_t i = 0; i < files.size(); ++i) write_file(files[i].path, contents[i]);
}

void Outputs::deliver(const Renderer& renderer, const std::vector<std::string>& warnings) const {
  const std::string printed = rendered(renderer, json ? Format::json : Format::text);
  write(renderer);
  try {
    print(printed);
  } catch (const ClosedPipe&) {
    warn(warnings);
    throw;
  }
  warn(warnings);
}

}  // namespace rasternest::cli
