#include "rasternest/sweep.hpp"

#include <algorithm>
#include <mutex>

#include "base/parallel.hpp"
#include "base/refuse.hpp"
#include "kernels/choose_engine.hpp"
#include "kernels/in_flight.hpp"
#include "settings/declarations.hpp"
#include "settings/sweep_maps.hpp"
#include "shop/economics.hpp"
#include "strip/solve.hpp"
#include "strip/validate.hpp"
#include "sweep/curve.hpp"
#include "sweep/map.hpp"
#include "sweep/peaks.hpp"
#include "verify/strip_rules.hpp"

namespace rasternest {
namespace sweep {
namespace {

/// The result takes 72 bytes a step, and its JSON about twice that. This admits every layout of a
/// part at the finest step, on two coils.
constexpr std::size_t most_steps = 2'000'000;
/// Each map takes about 3 MB, and as much of a picture's height as a chart.
constexpr std::size_t most_maps = 24;
/// A map takes about as long as this many steps. Only the progress depends on it.
constexpr double steps_a_map = 4000;

/// Adds up the work of many threads for the caller's listener.
class Progress {
 public:
  Progress(const SweepOptions& options, double total) : options_(options), total_(total) {}

  /// A listener for the shares of one piece of work.
  std::function<void(double)> piece(double size) {
    return [this, size](double share) {
      const std::lock_guard lock(mutex_);
      done_ += share * size;
      if (options_.progress) options_.progress(std::min(done_ / total_, 1.0));
    };
  }

 private:
  const SweepOptions& options_;
  double total_;
  double done_ = 0;
  std::mutex mutex_;
};

void refuse_other_settings(StripSettings settings) {
  const std::vector<std::string> changed = settings::changed(settings);
  for (const settings::Setting& other : settings::beyond_sweep(settings).settings) {
    if (std::count(changed.begin(), changed.end(), other.name) > 0) {
      refuse("a sweep cannot honour --{}; leave it out, or use strip", other.name);
    }
  }
  if (!settings.stock.strip_widths.empty()) {
    refuse("a sweep cannot honour several widths in --strip-width; give one, or use strip");
  }
  for (const LayoutType type : settings.layouts) {
    if (shop::traits(type).family != shop::Family::blanked) {
      refuse("a sweep cannot honour --layout {}; use strip", shop::name_of(type));
    }
  }
}

/// The settings with the step and the layouts that apply. Throws for what cannot be swept.
StripSettings completed(StripSettings settings, std::size_t parts, const SweepOptions& options) {
  refuse_other_settings(settings);
  strip::validate(settings);
  settings.angle_step = settings.angle_step.value_or(usual_step);
  if (settings.method == Method::nfp && settings.layouts.empty() && parts == 1) {
    settings.layouts = {LayoutType::one_up};
  }
  const std::size_t coils = std::max<std::size_t>(settings.stock.coil_widths.size(), 1);
  std::size_t steps = 0;
  std::size_t maps = 0;
  for (const LayoutType type : strip::layout_types(settings, parts)) {
    const shop::LayoutTraits& traits = shop::traits(type);
    if (settings.method == Method::nfp && traits.has_second()) {
      refuse("--method nfp sweeps one-up only, not {}; use --method raster", traits.name);
    }
    const double step = computed_step(*settings.angle_step);
    steps += coils * step_count(runs_of(settings.angles, period_of(type, settings), step));
    maps += options.maps && settings::has_map(type) ? coils : 0;
  }
  if (steps > most_steps) {
    refuse(
        "this sweep has {} steps over all its layouts and coils, and the limit is {}; give a "
        "larger --angle-step, narrower --angles, or fewer of --layout and --coil-width",
        steps, most_steps);
  }
  if (maps > most_maps) {
    refuse(
        "this sweep has {} maps, one for each layout of two blanks and each coil, and the limit "
        "is {}; give fewer of --layout and --coil-width",
        maps, most_maps);
  }
  return settings;
}

/// The step and the resolution are those of the curves, and not of the search for the optimum.
StripSettings for_optimum(StripSettings settings) {
  settings.angle_step.reset();
  settings.resolution.reset();
  settings.top = 1;
  settings.curve = false;
  return settings;
}

class Sweeper {
 public:
  Sweeper(const strip::Question& question, const StripSettings& settings,
          const SweepOptions& options, const std::vector<StripLayout>& optima)
      : question_(question),
        settings_(settings),
        options_(options),
        progress_(options, work_of(optima)) {}

  /// The sweep of the type and the coil that `optimum` is the best layout of.
  AngleSweep sweep_round(const StripLayout& optimum) {
    const Subject subject(question_, optimum.type, strip::coil_width(optimum));
    const std::vector<Run> runs = runs_for(optimum.type);
    AngleSweep sweep{.type = optimum.type, .period = subject.period()};
    if (optimum.coil) sweep.coil_width = optimum.coil->width;
    sweep.steps = curve_of(subject, runs,
                           {settings_.method == Method::nfp ? Source::no_fit : Source::refined,
                            settings_.resolution,
                            {place_of(subject, optimum, runs)},
                            progress_.piece(static_cast<double>(step_count(runs)))});
    sweep.peaks = peaks_of(subject, runs, sweep.steps, optimum, settings_.top);
    if (runs.front().step < *settings_.angle_step) {
      const std::vector<Run> asked = runs_of(settings_.angles, sweep.period, *settings_.angle_step);
      sweep.steps = widened(sweep.steps, runs.front().step, asked, sweep.period);
    }
    if (wants_map(optimum.type)) sweep.map = map_of(subject, runs, progress_.piece(steps_a_map));
    return sweep;
  }

 private:
  [[nodiscard]] std::vector<Run> runs_for(LayoutType type) const {
    return runs_of(settings_.angles, period_of(type, settings_),
                   computed_step(*settings_.angle_step));
  }
  [[nodiscard]] bool wants_map(LayoutType type) const {
    return options_.maps && settings::has_map(type);
  }
  [[nodiscard]] double work_of(const std::vector<StripLayout>& optima) const {
    double work = 0;
    for (const StripLayout& optimum : optima) {
      work += static_cast<double>(step_count(runs_for(optimum.type)));
      if (wants_map(optimum.type)) work += steps_a_map;
    }
    return work;
  }

  const strip::Question& question_;
  const StripSettings& settings_;
  const SweepOptions& options_;
  Progress progress_;
};

/// Gives the peaks their economics, and holds them to every rule as `verify` would.
void finish_peaks(std::vector<AngleSweep>& sweeps, StripResult optima,
                  const check::Checker& checker) {
  for (AngleSweep& sweep : sweeps) {
    for (SweepPeak& peak : sweep.peaks) {
      peak.layout.economics = shop::economics(peak.layout, optima);
      optima.runners_up.push_back(peak.layout);
    }
  }
  if (const check::Faults faults = check::strip_faults(optima, checker); !faults.empty()) {
    throw Error(ErrorKind::check_failed, "a peak failed the independent check: " + faults.front());
  }
}

SweepResult sweep_on(kernels::Engine& engine, const std::vector<Part>& parts,
                     const StripSettings& settings, const SweepOptions& options,
                     const kernels::Stop& stop) {
  const StripResult optima = strip::solve_on(engine, parts, for_optimum(settings), stop);
  const check::Checker checker(optima.parts, settings.use_holes);
  const strip::Question question{optima.parts, checker, engine, stop, optima.settings};
  Sweeper sweeper(question, settings, options, optima.layouts);
  std::vector<AngleSweep> sweeps(optima.layouts.size());
  kernels::run_in_flight(engine, sweeps.size(), [&](std::size_t i) {
    sweeps[i] = sweeper.sweep_round(optima.layouts[i]);
  });
  finish_peaks(sweeps, optima, checker);
  // The strip's ranking is the same, unless it goes by the full cost.
  if (optima.layouts.front().economics.full_cost) {
    std::stable_sort(sweeps.begin(), sweeps.end(), [](const AngleSweep& a, const AngleSweep& b) {
      return a.peaks.front().place.utilization > b.peaks.front().place.utilization;
    });
  }
  return {optima.parts, settings, std::move(sweeps),
          settings.method == Method::nfp ? optima.backend : engine.name(), optima.warnings};
}

}  // namespace
}  // namespace sweep

SweepResult sweep_strip(const std::vector<Part>& parts, const StripSettings& settings,
                        const SweepOptions& options, const Compute& compute) {
  const StripSettings complete = sweep::completed(settings, parts.size(), options);
  const std::shared_ptr<kernels::Engine> engine =
      kernels::choose_engine(compute, kernels::JobSize::large);
  SweepResult result;
  with_threads(compute.threads,
               [&] { result = sweep::sweep_on(*engine, parts, complete, options, compute.stop); });
  for (std::string& warning : engine->warnings()) result.warnings.push_back(std::move(warning));
  return result;
}

}  // namespace rasternest
