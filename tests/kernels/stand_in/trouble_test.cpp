// GPUs that fail, callers that stop, and callers that use CUDA themselves.

#include <atomic>

#include "tests/kernels/stand_in/engine_harness.hpp"

namespace rasternest::kernels {
namespace {

/// Two GPUs, of which the first fails at its second launch.
void use_failing_pair(cudaError_t failure) {
  use({.devices = {{.failing_launch = 2}, {}}, .checks = false, .failure = failure});
}

/// The second GPU is held up until the first has taken a share of the work, and failed.
void run_into_the_failure(const std::function<void()>& work) {
  stand_in::hold_devices(true);
  const std::jthread caller(work);
  wait_until([] { return launches_on(0) >= 2; });
  stand_in::hold_devices(false);
}

/// The second starts once the first has failed, so that it cannot take all the work before.
Cards one_after_the_other() {
  Cards cards = unchecked_cards();
  cards.open = [open = cards.open](const Gpu& gpu) {
    wait_until([&] { return gpu.index == 0 || launches_on(0) >= 2; });
    return open(gpu);
  };
  return cards;
}

TEST(FailedGpu, LeavesItsChunksToTheOthersUnderAuto) {
  use_failing_pair(cudaErrorMemoryAllocation);
  const auto idle_cpu = cpu_held_until([] { return false; });
  const auto engine = make_shared_engine({idle_cpu, one_after_the_other(), small_chunks});
  expect_cpu_result(*engine, long_sweep());
  wait_until([&] { return !engine->warnings().empty(); });
  const std::vector<int> launches = stand_in::usage().launches_by_device;
  expect_cpu_result(*engine, long_sweep());
  EXPECT_THAT(stand_in::usage().launches_by_device, ElementsAre(launches[0], Gt(launches[1])));
  EXPECT_THAT(engine->warnings(),
              ElementsAre(AllOf(StartsWith("GPU 0 (Stand-in 0) failed: out of memory"),
                                EndsWith("; the work went on without it"))));
}

TEST(FailedGpu, TakesTheOthersWithItIfTheErrorIsSticky) {
  use_failing_pair(cudaErrorLaunchTimeout);
  const auto cpu = cpu_held_until([] { return launches_on(0) >= 2; });
  const auto engine = make_shared_engine({cpu, one_after_the_other(), small_chunks});
  expect_cpu_result(*engine, long_sweep());
  wait_until([&] { return engine->warnings().size() == 2; });
  EXPECT_THAT(engine->warnings(),
              ElementsAre(AllOf(StartsWith("GPU 0 (Stand-in 0) failed: timed out"),
                                HasSubstr("drives no display")),
                          StartsWith("GPU 1 (Stand-in 1) failed")));
  // A card is reported by the first of its streams to fail, while the other may still be closing.
  wait_until([] { return stand_in::usage().allocations_held == 0; });
  EXPECT_EQ(stand_in::usage().allocations_held, 0);
}

TEST(FailedGpu, EndsAJobThatAskedForCuda) {
  use_failing_pair(cudaErrorMemoryAllocation);
  const auto engine = cards_alone(small_chunks);
  const auto names_it =
      ThrowsMessage<Error>(StartsWith("GPU 0 (Stand-in 0) failed: out of memory"));
  // The other GPU may finish a sweep before the failed one has closed its stream and said so.
  const auto sweep_on = [&] {
    for (int sweeps = 0; sweeps < 1000; ++sweeps) engine->sweep(long_sweep());
  };
  run_into_the_failure([&] { EXPECT_THAT(sweep_on, names_it); });
  EXPECT_THAT([&] { engine->survey(samples::random_survey(35)); }, names_it);
}

TEST(Stop, EndsASweepThatIsOnTheGpuAtOnceAndIsNoFailureOfIt) {
  for (const bool with_cpu : {false, true}) {
    use({.devices = {small_device}, .checks = false});
    std::atomic<bool> stopping = true;
    const auto stop = [&] { return stopping && launches_on(0) > 0; };
    Team team{.cards = unchecked_cards()};
    if (with_cpu) team.cpu = cpu_held_until([] { return false; });
    const std::shared_ptr<Engine> engine = make_shared_engine(team, stop);
    stand_in::hold_devices(true);
    expect_interrupted(*engine, long_sweep());
    stand_in::hold_devices(false);
    // A nest goes on to its best layout so far, so its surveys are still answered.
    expect_reference_spots(35, 1, [&] { return std::shared_ptr(engine); });
    const int when_stopped = launches_on(0);
    stopping = false;
    expect_cpu_result(*engine, long_sweep());
    EXPECT_LT(3 * when_stopped, launches_on(0));
    EXPECT_THAT(engine->warnings(), IsEmpty());
  }
}

TEST(CallersCudaState, KeepsItsCurrentDevice) {
  use({.devices = {{}, {}}, .checks = false});
  ASSERT_EQ(cudaSetDevice(1), cudaSuccess);
  const Compute on_first{.backend = Backend::cuda, .devices = {0}};
  expect_cpu_result(*choose_engine(on_first), clip_sweep(2, 5));
  int device = 0;
  ASSERT_EQ(cudaGetDevice(&device), cudaSuccess);
  EXPECT_EQ(device, 1);
}

TEST(CallersCudaState, GetsNoContextOnADeviceThatWasNotChosen) {
  use({.devices = {{}, {}}, .checks = false});
  expect_reference_spots(35, 1,
                         [] { return choose_engine({.backend = Backend::cuda, .devices = {1}}); });
  EXPECT_THAT(stand_in::usage().started_devices, ElementsAre(1));
}

TEST(CallersCudaState, KeepsItsLastError) {
  use({.devices = {}});
  ASSERT_EQ(cudaSetDevice(7), cudaErrorInvalidDevice);
  EXPECT_THAT(list_devices().no_gpu_reason, HasSubstr("no device"));
  EXPECT_EQ(cudaGetLastError(), cudaErrorInvalidDevice);
}

}  // namespace
}  // namespace rasternest::kernels
