#include "kernels/sharing/crew.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "kernels/sharing/meter.hpp"

namespace rasternest::kernels {
namespace {

/// Of a stream's shares, in their order.
struct Results {
  std::vector<std::vector<Candidate>> of_sweeps{};
  std::vector<std::any> of_errands{};
};

/// Whether anyone still waits for one of these.
bool is_wanted(const std::vector<Share>& shares) {
  return std::any_of(shares.begin(), shares.end(), [](const Share& s) { return !s.chunk->done; });
}

/// Nothing comes back if the CPU was quicker, or the job has ended.
std::optional<Results> run_shares(const std::vector<Share>& shares, CardStream& stream,
                                  const WorkQueue& queue) try {
  Results results;
  std::vector<Sweep> sweeps;
  for (const auto& [request, chunk] : shares) {
    if (request->errand()) {
      results.of_errands.push_back(request->errand()(stream));
    } else {
      sweeps.push_back(request->sweep_of(*chunk));
    }
  }
  results.of_sweeps =
      stream.sweep_all(sweeps, [&] { return queue.closed() || !is_wanted(shares); });
  return results;
} catch (const Error& error) {
  if (error.kind() != ErrorKind::interrupted) throw;
  return std::nullopt;
}

void hand_in(const std::vector<Share>& shares, Results results) {
  auto found = results.of_sweeps.begin();
  auto answer = results.of_errands.begin();
  for (const auto& [request, chunk] : shares) {
    if (request->errand()) {
      request->hand_in(*chunk, std::move(*answer++));
    } else {
      request->hand_in(*chunk, std::move(*found++));
    }
  }
}

}  // namespace

std::future<void> Crew::start(std::shared_ptr<Crew> crew) {
  return std::async(std::launch::async, [crew = std::move(crew)] { crew->run_cards(); });
}

void Crew::await_start() const {
  std::unique_lock lock(mutex_);
  reported_.wait(lock, [&] {
    std::map<int, std::string> settled = report_.started;
    settled.insert(report_.failures.begin(), report_.failures.end());
    return queue_.closed() || std::ssize(settled) == card_count_;
  });
}

CrewReport Crew::report() const {
  const std::lock_guard lock(mutex_);
  return report_;
}

void Crew::run_cards() {
  try {
    const std::vector<Gpu> gpus = cards_.find();
    {
      const std::lock_guard lock(mutex_);
      card_count_ = static_cast<int>(gpus.size());
    }
    std::vector<std::future<void>> running;
    running.reserve(gpus.size());
    for (const Gpu& gpu : gpus) {
      running.push_back(std::async(std::launch::async, &Crew::run_stream, this, gpu, true));
    }
  } catch (const std::exception& error) {
    fail(-1, error.what());
  }
  const std::lock_guard lock(mutex_);
  queue_.close();
  reported_.notify_all();
}

// A card has two streams: while one's kernels run, the other copies, or waits for the host.
void Crew::run_stream(const Gpu& gpu, bool is_first) {
  const std::string card = fmt::format("GPU {} ({})", gpu.index, gpu.name);
  std::future<void> second;
  try {
    if (queue_.closed()) return;
    const std::unique_ptr<CardStream> stream = cards_.open(gpu);
    if (is_first) {
      if (const std::string difference = cards_.check(*stream); !difference.empty()) {
        return fail(gpu.index, card + " failed its self-check against the CPU: " + difference);
      }
      queue_.enlist(gpu.index);
      second = std::async(std::launch::async, &Crew::run_stream, this, gpu, false);
    } else {
      queue_.enlist(gpu.index);
      const std::lock_guard lock(mutex_);
      report_.started[gpu.index] = gpu.name;
      reported_.notify_all();
    }
    serve(gpu, *stream);
  } catch (const std::exception& error) {
    fail(gpu.index, card + " failed: " + error.what());
  }
}

void Crew::serve(const Gpu& gpu, CardStream& stream) {
  double cpu_reported = 0;
  stream.take_traffic();  // The self-check is no part of the job.
  for (std::vector<Share> shares; !(shares = queue_.take(gpu.index)).empty();) {
    const auto begin = std::chrono::steady_clock::now();
    const auto put_down = [&](WorkQueue* queue) { queue->put_down(gpu.index, shares); };
    const std::unique_ptr<WorkQueue, decltype(put_down)> held(&queue_, put_down);
    std::optional<Results> results = run_shares(shares, stream, queue_);
    const Traffic traffic = stream.take_traffic();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - begin;
    {
      // Before the results are in, since the job may end as soon as they are.
      const std::lock_guard lock(mutex_);
      report_.traffic.launches += traffic.launches;
      report_.traffic.waits += traffic.waits;
      report_.stream_seconds += taken.count();
      const double cpu_used = thread_cpu_seconds();
      report_.cpu_seconds += cpu_used - std::exchange(cpu_reported, cpu_used);
      if (results && is_wanted(shares)) {
        report_.helpful.insert(gpu.index);
        report_.started[gpu.index] = gpu.name;  // Its second stream may not be open yet.
      }
    }
    if (results) hand_in(shares, std::move(*results));
  }
}

void Crew::fail(int card, const std::string& failure) {
  const std::lock_guard lock(mutex_);
  report_.failures.try_emplace(card, failure);
  if (all_or_nothing_) queue_.close();
  queue_.retire(card);
  reported_.notify_all();
}

}  // namespace rasternest::kernels
