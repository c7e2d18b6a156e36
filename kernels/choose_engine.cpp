#include "kernels/choose_engine.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "kernels/cuda/backend.hpp"
#include "kernels/sharing/shared_engine.hpp"
#include "rasternest/error.hpp"

namespace rasternest::kernels {
namespace {

/// In row pairs: a few times the default search of one part in all its layouts, and some hundredths
/// of a second of a core. The CPU never waits for CUDA, so to start it too early costs little.
constexpr double work_of_a_large_job = 3e8;

Error cannot_use_cuda(const std::string& reason) {
  return {ErrorKind::system, "CUDA cannot be used: " + reason};
}

/// The GPUs that can run the kernels. Each one asked for by its index must be among them.
std::vector<Gpu> usable_gpus(const std::vector<int>& indices, bool must_have_driver) {
  std::vector<Gpu> gpus;
  try {
    gpus = cuda::find_gpus(indices);
  } catch (const Error& error) {
    if (must_have_driver || !indices.empty()) throw cannot_use_cuda(error.what());
  }
  std::vector<Gpu> usable;
  std::vector<std::string> problems;
  for (const Gpu& gpu : gpus) {
    if (gpu.problem.empty()) {
      usable.push_back(gpu);
    } else {
      problems.push_back(fmt::format("GPU {} ({}): {}", gpu.index, gpu.name, gpu.problem));
    }
  }
  if (!problems.empty() && (usable.empty() || !indices.empty())) {
    throw cannot_use_cuda(fmt::format("{}", fmt::join(problems, "; ")));
  }
  return usable;
}

}  // namespace

std::shared_ptr<Engine> choose_engine(const Compute& compute, JobSize size) {
  const bool cards_only = compute.backend == Backend::cuda;
  Team team;
  if (!cards_only) team.cpu = make_cpu_engine;
  if (cards_only || (compute.backend == Backend::automatic && size != JobSize::small)) {
    team.cards = {
        [indices = compute.devices, cards_only] { return usable_gpus(indices, cards_only); },
        [](const Gpu& gpu) { return cuda::open_stream(gpu); }};
  }
  if (!cards_only && size == JobSize::counted) team.work_before_cards = work_of_a_large_job;
  return make_shared_engine(std::move(team), compute.stop, compute.stats);
}

}  // namespace rasternest::kernels
