#include "rasternest/sources.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "base/refuse.hpp"
#include "base/text_file.hpp"
#include "base/words.hpp"

namespace rasternest {
namespace {

namespace fs = std::filesystem;

bool is_hidden(const fs::path& name) { return name.string().starts_with('.'); }

bool is_drawing_name(const fs::path& path) {
  const std::string extension = lowered(path.extension().string());
  return extension == ".dxf" || extension == ".svg" || extension == ".json" || extension == ".xml";
}

/// A CAD file that cannot be read, and has no DXF of its name beside it.
bool is_unexported(fs::path path) {
  static const std::set<std::string> foreign{".3dm",  ".catpart", ".dwg",  ".geo",
                                             ".iges", ".igs",     ".ipt",  ".prt",
                                             ".psm",  ".sldprt",  ".step", ".stp"};
  std::error_code missing;
  return foreign.contains(lowered(path.extension().string())) &&
         !fs::exists(path.replace_extension(".dxf"), missing) &&
         !fs::exists(path.replace_extension(".DXF"), missing);
}

void warn_of(const std::vector<std::string>& paths, const char* why,
             std::vector<std::string>& warnings) {
  if (paths.empty()) return;
  const std::string more = paths.size() > 1 ? fmt::format(" and {} more", paths.size() - 1) : "";
  warnings.push_back(fmt::format(
      "not read: {}{}; {}", to_utf8(*std::min_element(paths.begin(), paths.end())), more, why));
}

std::vector<std::string> drawings_in(const std::string& folder,
                                     std::vector<std::string>& warnings) {
  std::vector<std::string> files;
  std::vector<std::string> links;
  std::vector<std::string> unexported;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code unreadable;  // Reading the file will say what is wrong with it.
    const fs::path& path = entry->path();
    if (is_hidden(path.filename())) {
      entry.disable_recursion_pending();
    } else if (entry->is_directory(unreadable)) {
      if (entry->is_symlink(unreadable)) links.push_back(path.string());
    } else if (is_drawing_name(path)) {
      files.push_back(path.string());
    } else if (is_unexported(path)) {
      unexported.push_back(path.string());
    }
  }
  warn_of(links, "a link to a folder is followed only if it is named as an input", warnings);
  warn_of(unexported, "export flat patterns as DXF", warnings);
  if (error) refuse("{}: cannot list the folder: {}", folder, error.message());
  if (files.empty()) refuse("{}: the folder holds no DXF, SVG, JSON or XML file", folder);
  std::sort(files.begin(), files.end());
  return files;
}

}  // namespace

std::vector<std::string> list_drawings(const std::vector<std::string>& sources,
                                       std::vector<std::string>& warnings) {
  std::vector<std::string> listed;
  for (const std::string& source : sources) {
    std::error_code missing;
    const std::vector<std::string> files =
        fs::is_directory(source, missing) ? drawings_in(source, warnings) : std::vector{source};
    listed.insert(listed.end(), files.begin(), files.end());
  }
  return listed;
}

bool is_drawing_of(const std::string& folder, const std::string& path) {
  std::error_code ignored;
  if (!is_drawing_name(path) || !fs::is_directory(folder, ignored)) return false;
  const fs::path way = fs::weakly_canonical(fs::absolute(path, ignored), ignored)
                           .lexically_relative(fs::canonical(folder, ignored));
  // A way out of the folder starts with "..", which counts as hidden.
  return !way.empty() && std::none_of(way.begin(), way.end(), is_hidden);
}

}  // namespace rasternest
