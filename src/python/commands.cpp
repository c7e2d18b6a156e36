#include <map>

#include "base/refuse.hpp"
#include "base/words.hpp"
#include "python/batch_call.hpp"
#include "python/nest_call.hpp"
#include "rasternest/fill.hpp"
#include "rasternest/sources.hpp"

namespace rasternest::python {
namespace {

class StripCall : public Call {
  settings::Groups groups() override {
    const settings::Group more{
        "Result",
        {switch_keyword("curve", settings_.curve,
                        "Also find the best layout at every whole degree, for the view 'curve' "
                        "and the chart of the HTML report")}};
    return settings::of(settings_) + settings::Groups{more} + usual_groups();
  }
  Result solve() override {
    settings_.progress = [this](double share) { done = share; };
    StripResult result = solve_strip(parts(), settings_, compute_);
    result.settings.progress = nullptr;  // The result outlives this call.
    return result;
  }
  StripSettings settings_{};
};

class SweepCall : public Call {
  settings::Groups groups() override {
    const settings::Group more{
        "Result",
        {switch_keyword("maps", options_.maps,
                        "For layouts of two blanks, also map the angle against the offset, or "
                        "against the second blank's angle")}};
    return settings::of_sweep(settings_) + settings::Groups{more} + usual_groups();
  }
  Result solve() override {
    options_.progress = [this](double share) { done = share; };
    return sweep_strip(parts(), settings_, options_, compute_);
  }
  StripSettings settings_{.top = settings::usual_peaks};
  SweepOptions options_{};
};

class FillCall : public Call {
  settings::Groups groups() override { return settings::of(settings_) + usual_groups(); }
  Result solve() override { return fill_sheets(parts().at(0), settings_, compute_); }
  FillSettings settings_{};
};

class NoFitCall : public Call {
  settings::Groups groups() override {
    return settings::of(settings_) +
           settings::Groups{{"The best strip", {settings::edge(edge_)}},
                            settings::grain_group(grain_)} +
           reading_keywords(reading_);
  }
  Result solve() override {
    const std::vector<Part> both = parts();
    compute_.backend = Backend::cpu;
    NoFitPath path = no_fit_path(both.at(0), both.back(), settings_, compute_);
    mark_optimum(path, edge_, grain_, compute_);
    return path;
  }
  NoFitSettings settings_{};
  std::optional<double> edge_{};
  GrainRule grain_{};
};

class InspectCall : public Call {
  settings::Groups groups() override { return reading_keywords(reading_); }
  Result solve() override { return drawing_of(inputs_.at(0), /*with_flaws=*/true); }
};

class CompareCall : public Call {
  settings::Groups groups() override {
    const settings::Group more{
        "Result",
        {switch_keyword("by-resolution", options_.by_resolution,
                        "Repeat the raster methods from coarse to fine, for SVG and PNG"),
         switch_keyword("curve", options_.curve,
                        "Also find the one-up curve, exactly and on rasters")}};
    return settings::of_comparison(all_.settings) + settings::Groups{more} + usual_groups();
  }

  Result solve() override {
    check_comparable(all_.settings);
    const std::vector<Input> inputs = without_folders();
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      Drawing drawing;
      noting_failure("", [&] { drawing = drawing_of(inputs[i]); });
      for (std::size_t k = 0; k < drawing.parts.size(); ++k) {
        done = (i + 1.0 * k / drawing.parts.size()) / inputs.size();
        noting_failure(drawing.parts[k].name + ": ", [&] { add(drawing.parts[k]); });
      }
    }
    if (all_.layouts.empty()) throw Error(ErrorKind::bad_input, all_.failures.at(0));
    return std::move(all_);
  }

  std::vector<Input> without_folders() {
    std::vector<Input> inputs;
    for (const Input& input : inputs_) {
      const std::vector<std::string> given{input.source};
      for (const auto& source : input.json.empty() ? list_drawings(given, warnings) : given) {
        inputs.emplace_back(input).source = source;
      }
    }
    return inputs;
  }

  void add(const Part& part) {
    const Comparison found = compare_methods(part, all_.settings, options_, compute_);
    append(all_.layouts, found.layouts);
    append(all_.curves, found.curves);
    append(all_.warnings, found.warnings);
  }

  void noting_failure(const std::string& place, const std::function<void()>& work) {
    try {
      work();
    } catch (const Error& error) {
      if (error.kind() == ErrorKind::interrupted || error.kind() == ErrorKind::system) throw;
      all_.failures.push_back(place + error.what());
    }
  }

  Comparison all_{};
  CompareOptions options_{};
};

class DevicesCall : public Call {
  settings::Groups groups() override {
    return {
        {"Trials",
         {switch_keyword("check", wants_check_,
                         "Run the kernels on each GPU, and hold every result against the CPU's"),
          switch_keyword("bench", wants_bench_,
                         "Time a batch, a fine sweep and a pair on the CPU and on each GPU")}}};
  }

  Result solve() override {
    DeviceReport report{list_devices()};
    if (wants_check_) check_gpus(report);
    if (wants_bench_) report.times = bench_devices(compute_);
    for (const DeviceTimes& times : report.times) expect_sound(times.device, times.failure);
    return Machine{std::move(report)};
  }

  void check_gpus(DeviceReport& report) const {
    bool any = false;
    for (const Gpu& gpu : report.devices.gpus) {
      std::optional<GpuCheck>& check = report.checks.emplace_back();
      if (!gpu.problem.empty() || is_stopped) continue;
      check = check_gpu(gpu.index);
      expect_sound(fmt::format("GPU {}", gpu.index), check->failure);
      any = true;
    }
    if (!any) throw Error(ErrorKind::system, "there is no usable GPU to check");
  }

  static void expect_sound(const std::string& device, const std::string& failure) {
    if (!failure.empty()) throw Error(ErrorKind::check_failed, device + " failed: " + failure);
  }

  bool wants_check_ = false;
  bool wants_bench_ = false;
};

template <class Kind>
std::unique_ptr<Call> make_call() {
  return std::make_unique<Kind>();
}

const std::map<std::string, std::unique_ptr<Call> (*)()> call_makers{
    {"strip", make_call<StripCall>},     {"sweep", make_call<SweepCall>},
    {"batch", make_call<BatchCall>},     {"fill", make_call<FillCall>},
    {"nest", make_call<NestCall>},       {"nfp", make_call<NoFitCall>},
    {"compare", make_call<CompareCall>}, {"inspect", make_call<InspectCall>},
    {"devices", make_call<DevicesCall>}};

/// Every setting of any command, with its name alone.
settings::Groups all_names() {
  ReportOptions options;
  settings::Group names{"", {{"remnant"}, {"stock"}}};
  const auto add = [&](const settings::Groups& groups) {
    for (const auto& setting : settings::flattened(groups))
      names.settings.push_back({setting.name});
  };
  add(settings::of(options));
  for (const auto& [command, make] : call_makers) add(make()->groups());
  return {names};
}

}  // namespace

std::vector<std::string> command_names() {
  std::vector<std::string> names;
  names.reserve(call_makers.size());
  for (const auto& [command, make] : call_makers) names.push_back(command);
  return names;
}

std::unique_ptr<Call> new_call(const std::string& command) { return call_makers.at(command)(); }

std::string in_keywords(const std::string& message) {
  static const settings::Groups names = all_names();
  const auto spell = [](const settings::Setting& setting) { return "`" + setting.column() + "`"; };
  std::string text;
  for (const std::string_view line : split(message, '\n')) {
    text += settings::respelled(line, names, spell) + "\n";
  }
  if (!text.empty()) text.pop_back();
  return text;
}

}  // namespace rasternest::python
