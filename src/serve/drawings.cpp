#include "serve/drawings.hpp"

#include <algorithm>
#include <map>

#include "base/refuse.hpp"
#include "base/terminal_text.hpp"
#include "serve/assets.hpp"
#include "serve/guard.hpp"

namespace rasternest::serve {
namespace {

/// As long as a file's name can be.
constexpr std::size_t most_name_letters = 255;

/// Named as in the project's folder, where a copied command line finds them.
std::map<std::string, std::string_view> samples() {
  return {{"data/bracket.dxf", assets::bracket_dxf},
          {"data/hook.dxf", assets::hook_dxf},
          {"data/lever.dxf", assets::lever_dxf},
          {"data/pawl.dxf", assets::pawl_dxf},
          {"data/terminal.dxf", assets::terminal_dxf}};
}

}  // namespace

std::vector<std::string> Drawings::sample_names() {
  std::vector<std::string> names;
  for (const auto& [name, bytes] : samples()) names.push_back(name);
  return names;
}

std::string Drawings::add(const std::string& name, std::string bytes) {
  std::string label = shortened(name.substr(name.rfind('/') + 1), most_name_letters);
  if (label.empty()) label = "drawing";
  if (bytes.empty()) refuse("{}: the file is empty", label);
  const std::lock_guard lock(mutex_);
  return keep(random_token(), {label, std::move(bytes)})->key;
}

std::shared_ptr<const Drawing> Drawings::read(const std::string& key, const ReadOptions& options,
                                              const std::string& flags) {
  const std::shared_ptr<Kept> kept = find(key);
  const std::lock_guard lock(kept->reading);
  if (!kept->drawing || kept->flags != flags) {
    kept->drawing = std::make_shared<const Drawing>(inspect_loaded(kept->source, options));
    kept->flags = flags;
  }
  return kept->drawing;
}

std::shared_ptr<Drawings::Kept> Drawings::keep(std::string key, LoadedSource source) {
  bytes_ += source.bytes.size();
  while (!kept_.empty() && (bytes_ > limits_.kept_bytes || kept_.size() >= limits_.kept_drawings)) {
    bytes_ -= kept_.back()->source.bytes.size();
    kept_.pop_back();
  }
  const std::shared_ptr<Kept>& kept = kept_.emplace_front(std::make_shared<Kept>());
  kept->key = std::move(key);
  kept->source = std::move(source);
  return kept;
}

std::shared_ptr<Drawings::Kept> Drawings::find(const std::string& key) {
  const std::lock_guard lock(mutex_);
  const auto found =
      std::find_if(kept_.begin(), kept_.end(), [&](const auto& kept) { return kept->key == key; });
  if (found != kept_.end()) {
    kept_.splice(kept_.begin(), kept_, found);
    return kept_.front();
  }
  if (!samples().contains(key)) refuse("a drawing is no longer in memory; drop it again");
  return keep(key, {key, std::string(samples().at(key))});
}

}  // namespace rasternest::serve
