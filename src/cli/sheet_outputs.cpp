#include "cli/sheet_outputs.hpp"

#include <filesystem>
#include <set>

#include "base/refuse.hpp"

namespace rasternest::cli {
namespace {

std::string pattern_path(const std::string& folder, std::size_t number) {
  return (std::filesystem::path(folder) / fmt::format("pattern-{}.dxf", number)).string();
}

bool is_present(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

/// The rows of its table.
std::size_t pattern_count(const SheetResult& result) {
  std::set<int> numbers;
  std::size_t count = 0;
  for (const Sheet& sheet : result.sheets) {
    if (sheet.pattern == 0 || numbers.insert(sheet.pattern).second) ++count;
  }
  return count;
}

}  // namespace

Flag PatternFiles::flag() {
  return {"--pattern-dxf", "FOLDER", "Write pattern-1.dxf, pattern-2.dxf... into this folder",
          [this](const std::string& text) {
            if (text.empty()) refuse("name a folder");
            folder = text;
          }};
}

void PatternFiles::check(const std::vector<std::string>& inputs) const {
  if (folder.empty()) return;
  std::error_code ignored;
  if (!is_present(folder)) {
    // It is made once there is something to write, in a folder that must be there.
    return check_outputs({folder.substr(0, folder.find_last_not_of('/') + 1)}, {});
  }
  if (!std::filesystem::is_directory(folder, ignored)) {
    refuse("--pattern-dxf: {} is a file; name a folder", folder);
  }
  std::vector<std::string> paths{pattern_path(folder, 1)};
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with("pattern-") && name.ends_with(".dxf") && name != "pattern-1.dxf") {
      paths.push_back(entry.path().string());
    }
  }
  check_outputs(paths, inputs);
}

std::vector<std::string> PatternFiles::write(const SheetResult& result,
                                             ReportOptions options) const {
  if (folder.empty()) return {};
  std::vector<std::string> drawings(pattern_count(result));
  for (std::size_t i = 0; i < drawings.size(); ++i) {
    options.rank = static_cast<int>(i) + 1;
    drawings[i] = render(result, Format::dxf, options);
  }
  const Unbroken writing;
  // If this fails, writing the first file says why.
  std::error_code ignored;
  std::filesystem::create_directory(folder, ignored);
  for (std::size_t i = 0; i < drawings.size(); ++i) {
    write_file(pattern_path(folder, i + 1), drawings[i]);
  }
  const std::string next = pattern_path(folder, drawings.size() + 1);
  if (!is_present(next)) return {};
  return {next + " and any after it are left from another run; do not cut them for this order"};
}

}  // namespace rasternest::cli
