#include "kernels/sharing/shared_engine.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <climits>

#include "kernels/sharing/meter.hpp"

namespace rasternest::kernels {
namespace {

constexpr std::chrono::milliseconds between_stop_polls{20};

/// The crews that this thread's jobs did not wait for. `exit` ends a thread's own variables before
/// it runs any handler, so they are waited for while the CUDA runtime is still whole.
thread_local std::vector<std::future<void>> crews_left;

void forget_ended_crews() {
  std::erase_if(crews_left, [](const std::future<void>& crew) {
    return crew.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  });
}

class SharedEngine final : public Engine {
 public:
  SharedEngine(Team team, Stop stop, Stats* stats)
      : team_(std::move(team)),
        stop_(std::move(stop)),
        meter_(Meter::of(stats)),
        cpu_(team_.cpu ? team_.cpu(stop_) : nullptr),
        crew_(std::make_shared<Crew>(team_.cards, !cpu_)),
        queue_(crew_->queue()) {
    if (!team_.cards.find) {
      queue_.close();
    } else if (team_.work_before_cards == 0) {
      start_cards();
    }
    if (cpu_) return;
    crew_->await_start();
    throw_if_cards_failed();
  }

  ~SharedEngine() override {
    queue_.close();
    const CrewReport cards = crew_->report();
    count({.kernel_seconds = cards.stream_seconds,
           .launches = cards.traffic.launches,
           .waits = cards.traffic.waits},
          cards.cpu_seconds);
    if (!cpu_ || !crew_running_.valid()) return;
    forget_ended_crews();
    crews_left.push_back(std::move(crew_running_));
  }

  [[nodiscard]] std::string name() const override {
    const CrewReport cards = crew_->report();
    std::vector<std::string> names;
    for (const auto& [index, name] : cards.started) {
      if (!cpu_ || cards.helpful.contains(index)) names.push_back(name);
    }
    const std::string cuda = fmt::format("cuda ({})", fmt::join(names, ", "));
    if (!cpu_) return cuda;
    return names.empty() ? cpu_->name() : cuda + " and " + cpu_->name();
  }

  [[nodiscard]] std::vector<std::string> warnings() const override {
    std::vector<std::string> warnings = failures();
    for (std::string& warning : warnings) warning += "; the work went on without it";
    return warnings;
  }

  std::vector<Candidate> sweep(const Sweep& sweep) override {
    if (meter_) count(size_of(sweep));
    if (is_for_cpu_alone(sweep, 1)) return on_cpu([&] { return cpu_->sweep(sweep); });
    if (sweep.keep == 0) return {};
    const auto request = std::make_shared<Request>(sweep, team_.chunk_work);
    answer(request, stop_);
    return request->take_candidates();
  }

  std::vector<Stack> stack(const Sweep& sweep, const Stacking& stacking) override {
    if (meter_) count(size_of(sweep, stacking.rungs));
    if (is_for_cpu_alone(sweep, stacking.rungs))
      return on_cpu([&] { return cpu_->stack(sweep, stacking); });
    return run_errand([sweep, stacking](Engine& engine) { return engine.stack(sweep, stacking); },
                      stop_);
  }

  /// A survey takes the CPU some microseconds, too few to win back a round trip to a GPU. It is not
  /// stopped, since a nest goes on to its best layout so far.
  std::vector<Spot> survey(const Survey& survey) override {
    if (meter_) count(size_of(survey));
    if (!cpu_) return run_errand([survey](Engine& engine) { return engine.survey(survey); }, {});
    const KernelTimer timer(meter_.get(), INT_MAX);  // No other thread helps with it.
    return cpu_->survey(survey);
  }

  std::size_t open_strands(std::size_t least, std::size_t most) override {
    return queue_.open_strands(least, most);
  }
  void close_strand() override { queue_.close_strand(); }
  void count_deadlines(int change) override { queue_.count_deadlines(change); }

 private:
  void start_cards() {
    if (!cards_started_.exchange(true)) crew_running_ = Crew::start(crew_);
  }

  /// Adds a call to the job's work, and starts the cards if that is now enough.
  bool is_for_cpu_alone(const Sweep& sweep, int rungs) {
    if (cpu_ && queue_.closed()) return true;
    if (cards_started_) return false;
    if ((work_asked_ += work_of(sweep, rungs)) < team_.work_before_cards) return true;
    start_cards();
    return false;
  }

  void count(const Stats& figures, double cpu_seconds = 0) {
    if (meter_) meter_->add(figures, cpu_seconds);
  }

  template <class Kernel>
  std::invoke_result_t<Kernel> on_cpu(const Kernel& kernel) {
    const KernelTimer timer(meter_.get(), queue_.strands());
    return kernel();
  }

  /// The `kernel` must own its input.
  template <class Kernel>
  std::invoke_result_t<Kernel, Engine&> run_errand(Kernel kernel, const Stop& stop) {
    const auto request = std::make_shared<Request>(Errand(std::move(kernel)));
    answer(request, stop);
    return std::any_cast<std::invoke_result_t<Kernel, Engine&>>(request->take_answer());
  }

  void answer(const std::shared_ptr<Request>& request, const Stop& stop) {
    const auto withdraw = [&](Request* ended) {
      for (Chunk& chunk : ended->chunks()) chunk.done = true;
      queue_.tidy();
    };
    const std::unique_ptr<Request, decltype(withdraw)> queued(request.get(), withdraw);
    throw_if_stopped(stop);
    queue_.submit(request);
    while (!request->complete()) {
      throw_if_stopped(stop);
      if (!cpu_) throw_if_cards_failed();
      if (queue_.set_aside(*request)) continue;
      if (Chunk* chunk = cpu_ ? queue_.take_for_cpu(*request) : nullptr) {
        run_on_cpu(*request, *chunk, stop);
      } else {
        queue_.await(*request, between_stop_polls);
      }
    }
  }

  /// Breaks off if a card is quicker.
  void run_on_cpu(Request& request, Chunk& chunk, const Stop& stop) try {
    const auto cpu = team_.cpu([&] { return chunk.done || (stop && stop()); });
    if (request.errand()) {
      request.hand_in(chunk, on_cpu([&] { return request.errand()(*cpu); }));
    } else {
      const Sweep part = request.sweep_of(chunk);
      request.hand_in(chunk, on_cpu([&] { return cpu->sweep(part); }));
    }
    queue_.tidy();
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::interrupted || !chunk.done) throw;
  }

  [[nodiscard]] std::vector<std::string> failures() const {
    std::vector<std::string> all;
    for (const auto& [index, failure] : crew_->report().failures) all.push_back(failure);
    return all;
  }

  void throw_if_cards_failed() const {
    if (!queue_.closed()) return;
    throw Error(ErrorKind::system, fmt::format("{}", fmt::join(failures(), "; ")));
  }

  const Team team_;
  const Stop stop_;
  const std::shared_ptr<Meter> meter_;
  const std::unique_ptr<Engine> cpu_;
  const std::shared_ptr<Crew> crew_;
  WorkQueue& queue_;
  std::atomic<double> work_asked_ = 0;
  std::atomic<bool> cards_started_ = false;
  std::future<void> crew_running_;
};

}  // namespace

std::unique_ptr<Engine> make_shared_engine(Team team, const Stop& stop, Stats* stats) {
  return std::make_unique<SharedEngine>(std::move(team), stop, stats);
}

void wait_for_gpus() { crews_left.clear(); }

}  // namespace rasternest::kernels

bool rasternest::gpus_still_busy() {
  kernels::forget_ended_crews();
  return !kernels::crews_left.empty();
}
