// The cards on their own, as under --backend cuda.

#include "tests/kernels/stand_in/engine_harness.hpp"

namespace rasternest::kernels {
namespace {

TEST(CudaEngine, SplitsASweepThatDoesNotFitTheDevice) {
  use({.devices = {small_device}});
  Sweep sweep = clip_sweep(30, 40);
  sweep.tiles.push_back({0, 1, -15000, 30001});
  sweep.pricing.min_width = 60;  // For ties between batches, and between chunks.
  for (const double chunk_work : {Team().chunk_work, small_chunks}) {
    const auto engine = cards_alone(chunk_work);
    for (const std::uint32_t keep : {1U << 20, 100U}) {
      sweep.keep = keep;
      expect_cpu_result(*engine, sweep);
    }
  }
}

TEST(CudaEngine, SpreadsALongSweepOverConcurrentStreamsOfAllCards) {
  use({.devices = {{}, {}}});
  const auto engine = cards_alone(small_chunks);
  stand_in::hold_devices(true);
  std::jthread caller([&] { expect_cpu_result(*engine, long_sweep()); });
  wait_until([] { return stand_in::usage().most_streams_busy == 4; });
  stand_in::hold_devices(false);
  caller.join();
  EXPECT_EQ(stand_in::usage().most_streams_busy, 4);
  EXPECT_EQ(engine->name(), "cuda (Stand-in 0, Stand-in 1)");
}

TEST(CudaEngine, SpreadsStackingsOverConcurrentStreamsOfAllCards) {
  use({.devices = {{}, {}}, .checks = false});
  const auto engine = cards_alone();
  const Sweep sweep = clip_sweep(2, 3);
  const Stacking stacking{.rows = 3, .reach = 50};
  const std::vector<Stack> expected = make_cpu_engine()->stack(sweep, stacking);
  stand_in::hold_devices(true);
  std::jthread caller([&] {
    with_threads(1, [&] {
      run_in_flight(*engine, 8, [&](std::size_t /*layout*/) {
        EXPECT_EQ(engine->stack(sweep, stacking), expected);
      });
    });
  });
  wait_until([] { return stand_in::usage().most_streams_busy == 4; });
  stand_in::hold_devices(false);
  caller.join();
  EXPECT_EQ(stand_in::usage().most_streams_busy, 4);
}

TEST(CudaEngine, ServesSurveysAndSweepsOfSeveralThreads) {
  use({.devices = {{}, {}}});
  const auto engine = cards_alone();
  const auto same = [&] { return std::shared_ptr(engine); };
  const std::jthread other([&] { expect_reference_spots(35, 3, same); });
  const std::jthread third([&] { expect_cpu_result(*engine, clip_sweep(5, 5)); });
  expect_reference_spots(43, 3, same);
}

TEST(InFlight, FewThreadsMakeFewLaunchesAndNoAllocations) {
  for (const int threads : {1, 2}) {
    use({.checks = false});
    const auto engine = cards_alone();
    const int allocations = stand_in::usage().allocations;
    sweep_as_a_batch(*engine, threads);
    // Alone, each sweep would take two waits.
    EXPECT_LT(stand_in::usage().waits, sweeps_of_a_batch / 3);
    EXPECT_EQ(stand_in::usage().allocations, allocations);
  }
}

TEST(InFlight, WorkAgainstTheClockIsNotSetAside) {
  use({.checks = false});
  const auto engine = cards_alone();
  std::mutex mutex;
  std::set<std::thread::id> threads_inside;
  with_threads(1, [&] {
    run_in_flight(*engine, 4, [&](std::size_t /*part*/) {
      const AgainstTheClock clock(*engine, true);
      std::unique_lock lock(mutex);
      EXPECT_TRUE(threads_inside.insert(std::this_thread::get_id()).second);
      lock.unlock();
      expect_cpu_result(*engine, clip_sweep(1, 3));
      lock.lock();
      threads_inside.erase(std::this_thread::get_id());
    });
  });
}

TEST(Devices, AreRefusedWithTheReason) {
  const auto expect_refusal = [](const stand_in::Machine& machine, const std::vector<int>& indices,
                                 const std::string& reason) {
    use(machine);
    EXPECT_THAT([&] { choose_engine({.backend = Backend::cuda, .devices = indices}); },
                ThrowsMessage<Error>(HasSubstr(reason)));
  };
  expect_refusal({.driver = 0}, {}, "no NVIDIA driver");
  expect_refusal({.driver = 12040}, {}, "update the driver");
  expect_refusal({.devices = {}}, {}, "no device");
  expect_refusal({}, {1}, "there is no GPU 1");
  expect_refusal({}, {-1}, "there is no GPU -1");
  expect_refusal({.devices = {{.capability = 70}}}, {}, "below 7.5");
  expect_refusal({.devices = {{}, {.loading = cudaErrorNoKernelImageForDevice}}}, {0, 1},
                 "GPU 1 (Stand-in 1): no kernel image (in cudaFuncGetAttributes); build with");
  expect_refusal({.devices = {{.loading = cudaErrorUnsupportedPtxVersion}}}, {},
                 "update the NVIDIA driver");
  expect_refusal({.devices = {{.barred = true}}}, {}, "see its compute mode");
  expect_refusal({.devices = {{.garbles = true}}, .checks = false}, {}, "failed its self-check");
}

TEST(Devices, AreListedWithTheirProblemsAndOnlyTheUsableOnesWork) {
  use({.devices = {{.capability = 61}, small_device}, .checks = false});
  const Devices devices = list_devices();
  ASSERT_EQ(devices.gpus.size(), 2U);
  EXPECT_THAT(devices.gpus[0].problem, HasSubstr("below 7.5"));
  EXPECT_THAT(devices.gpus[1], testing::FieldsAre(1, "Stand-in 1", "8.6", 1U << 20, ""));
  EXPECT_EQ(choose_engine(on_cuda)->name(), "cuda (Stand-in 1)");
}

TEST(Devices, FailTheirCheckWhenTheyBreakDuringIt) {
  use({.checks = false, .failing_call = 150});
  const GpuCheck check = check_gpu(0);
  EXPECT_GT(check.cases, 0);
  EXPECT_THAT(check.failure, HasSubstr("launch failure"));
}

}  // namespace
}  // namespace rasternest::kernels
