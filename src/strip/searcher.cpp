#include "strip/searcher.hpp"

#include <mutex>

#include "shop/grain.hpp"
#include "strip/cell/search.hpp"
#include "strip/cut_off/search.hpp"
#include "strip/held.hpp"
#include "strip/no_fit/search.hpp"
#include "strip/orderable.hpp"
#include "strip/rank.hpp"

namespace rasternest::strip {
namespace {

constexpr double default_cell_seconds = 10;
/// The caller hears of a cell's progress in steps of this share.
constexpr double progress_step = 0.01;

double max_cut_angle(const Question& question) {
  return question.settings.max_cut_angle.value_or(shop::default_max_cut_angle);
}

/// Divides the time among the tasks of a cell, which run one after the other.
class CellClock {
 public:
  CellClock(const Question& question, std::size_t tasks)
      : question_(question),
        seconds_(question.settings.time.value_or(default_cell_seconds)),
        tasks_(static_cast<double>(tasks)) {}

  /// The share that is spent of the time up to the end of a task.
  double spent(std::size_t task) {
    if (seconds_ == 0 || (question_.stop && question_.stop())) return 1;
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    const double of_all = elapsed.count() / seconds_;
    if (const std::unique_lock lock(mutex_, std::try_to_lock);
        lock && of_all >= told_ + progress_step) {
      told_ = of_all;
      if (question_.settings.progress) question_.settings.progress(std::min(of_all, 1.0));
    }
    return of_all * tasks_ / static_cast<double>(task + 1);
  }

 private:
  const Question& question_;
  double seconds_;
  double tasks_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  double told_ = 0;
};

cell::Job cell_job(const Question& question, const Task& task) {
  const StripSettings& settings = question.settings;
  cell::Job job{.strip = task.job, .limits = settings.stock, .ordered = [&](shop::Pattern pattern) {
                  return on_next_sizes(question, task, std::move(pattern));
                }};
  job.stop = question.stop;
  for (std::size_t i = 0; i < question.parts.size(); ++i) {
    job.members.push_back({settings.counts.empty() ? 1 : settings.counts[i],
                           allowed_angles(question, task, question.parts[i])});
  }
  return job;
}

}  // namespace

shop::Findings search_task(const Question& question, const Task& task,
                           const SearchOptions& options) {
  if (task.job.traits().family == shop::Family::cut_off)
    return cut_off::search(task.job, max_cut_angle(question), options);
  if (question.settings.hold.offset) return close_up(question, task, options);
  if (question.settings.method == Method::nfp)
    return no_fit::search(task.job, options.check, options.stop, options.top);
  return search(task.job, options, question.engine);
}

std::vector<std::optional<shop::Pattern>> search_task_at(const Question& question, const Task& task,
                                                         const std::vector<double>& angles,
                                                         const SearchOptions& options) {
  if (task.job.traits().family == shop::Family::cut_off)
    return cut_off::search_each_angle(task.job, max_cut_angle(question), angles, options);
  return search_each_angle(task.job, angles, options, question.engine);
}

std::vector<std::vector<StripLayout>> search_cells(const Question& question,
                                                   const std::vector<double>& coils) {
  std::vector<std::pair<std::size_t, Task>> tasks;
  for (std::size_t coil = 0; coil < coils.size(); ++coil) {
    for (Task& task : tasks_for(question, LayoutType::cell, coils[coil], 1))
      tasks.emplace_back(coil, std::move(task));
  }
  CellClock clock(question, tasks.size());
  std::vector<std::vector<StripLayout>> layouts(coils.size());
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    const auto has_cell = [](const auto& of_coil) { return !of_coil.empty(); };
    if (question.stop && question.stop() && std::ranges::any_of(layouts, has_cell)) break;
    const Task& task = tasks[i].second;
    const cell::Job job = cell_job(question, task);
    const auto is_barred = [](const cell::Member& member) { return member.angles.empty(); };
    if (std::any_of(job.members.begin(), job.members.end(), is_barred)) continue;
    SearchOptions options = search_options(question, task);
    options.check = [&, holds = options.check](const shop::Pattern& pattern) {
      return holds(pattern) && (!question.settings.stock.max_force ||
                                suits_the_press(question, to_layout(question, task, pattern)));
    };
    const cell::Effort effort{question.settings.seed, [&] { return clock.spent(i); }};
    for (const shop::Pattern& pattern :
         cell::search(job, effort, options, question.engine).patterns)
      layouts[tasks[i].first].push_back(to_layout(question, task, pattern));
  }
  for (std::vector<StripLayout>& of_coil : layouts) {
    sort_best_first(of_coil);
    of_coil.resize(std::min<std::size_t>(of_coil.size(), question.settings.top));
  }
  return layouts;
}

}  // namespace rasternest::strip
