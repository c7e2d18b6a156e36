// The CPU and the cards together, as under --backend auto.

#include "rasternest/read.hpp"
#include "rasternest/strip.hpp"
#include "tests/kernels/stand_in/engine_harness.hpp"

namespace rasternest::kernels {
namespace {

bool never() { return false; }

TEST(Automatic, DoesNotStartCudaForASmallJob) {
  use({});
  const auto engine = choose_engine({}, JobSize::small);
  expect_cpu_result(*engine, clip_sweep(400, 100));
  EXPECT_EQ(stand_in::usage().calls, 0);
  EXPECT_THAT(engine->name(), StartsWith("cpu"));
}

TEST(Automatic, StartsCudaBeforeTheSweepWithWhichAJobTurnsLarge) {
  use({.checks = false});
  const Sweep sweep = long_sweep();
  const auto has_asked_thrice = std::make_shared<std::atomic<bool>>(false);
  const auto cpu = cpu_held_until([=] { return !*has_asked_thrice; });
  const auto engine = make_shared_engine(
      {.cpu = cpu, .cards = unchecked_cards(), .work_before_cards = 2.5 * work_of(sweep)});
  expect_cpu_result(*engine, sweep);
  expect_cpu_result(*engine, sweep);
  EXPECT_EQ(stand_in::usage().calls, 0);
  *has_asked_thrice = true;
  expect_cpu_result(*engine, sweep);
  EXPECT_THAT(engine->name(), StartsWith("cuda (Stand-in 0) and cpu"));
}

TEST(Automatic, SizesAStripByItsWorkAndNotByItsFlags) {
  const auto starts_cuda = [](double angle_step) {
    use({.devices = {{.capability = 70}}});  // It is looked at, and left out.
    solve_strip({read_part("sides:50@0,20@90,30@180,30@90,20@180")},
                {.bridge = 2, .angle_step = angle_step, .resolution = angle_step});
    wait_for_gpus();
    return stand_in::usage().calls > 0;
  };
  EXPECT_FALSE(starts_cuda(1));
  EXPECT_TRUE(starts_cuda(0.01));
}

TEST(Automatic, NeitherWorksNorEndsLaterForACardThatIsSlowToStart) {
  use({.checks = false});
  stand_in::hold_devices(true);
  auto engine = choose_engine({}, JobSize::large);
  wait_until([] { return launches_on(0) > 0; });  // It is in its self-check.
  sweep_as_a_batch(*engine, 1);
  EXPECT_THAT(engine->name(), StartsWith("cpu"));
  engine.reset();
  EXPECT_TRUE(gpus_still_busy());
  stand_in::hold_devices(false);
  wait_until([] { return !gpus_still_busy(); });
  EXPECT_EQ(stand_in::usage().allocations_held, 0);
}

TEST(Automatic, RedoesOnTheCpusThreadsWhatASlowCardHasTaken) {
  for (const int threads : {1, 2}) {
    use({.checks = false});
    stand_in::hold_devices(true);
    const auto engine = make_shared_engine(
        {cpu_held_until([] { return launches_on(0) > 0; }), unchecked_cards(), small_chunks});
    expect_cpu_result(*engine, long_sweep());
    sweep_as_a_batch(*engine, threads);
    EXPECT_GT(stand_in::usage().most_streams_busy, 0);
    EXPECT_EQ(stand_in::usage().waits, 0);
    EXPECT_THAT(engine->name(), StartsWith("cpu"));
    stand_in::hold_devices(false);
  }
}

TEST(Automatic, LetsAFastCardOvertakeTheCpusThreads) {
  use({.checks = false});
  Stats stats;
  {
    const auto engine = make_shared_engine(
        {cpu_held_until(never, false), unchecked_cards(), small_chunks}, {}, &stats);
    expect_cpu_result(*engine, long_sweep());
    sweep_as_a_batch(*engine, 1);
    EXPECT_THAT(engine->name(), StartsWith("cuda (Stand-in 0) and cpu"));
    EXPECT_THAT(engine->warnings(), IsEmpty());
  }
  EXPECT_EQ(stats.waits, stand_in::usage().waits);
  EXPECT_EQ(stats.rasters, long_sweep().poses.size() + sweeps_of_a_batch);
}

TEST(Automatic, GivesOneResultHoweverConcurrentTakersShareASweep) {
  use({.devices = {{}, small_device}, .checks = false});
  Sweep sweep = long_sweep();
  sweep.pricing = {.min_width = 60, .min_pitch = 400};  // All tie.
  const auto cpu = cpu_held_until([] { return stand_in::usage().waits > 0; });
  const auto engine = make_shared_engine({cpu, unchecked_cards(), small_chunks});
  for (const std::uint32_t keep : {1U, 30U, 500U, 1U << 20}) {
    sweep.keep = keep;
    expect_cpu_result(*engine, sweep);
  }
}

TEST(Automatic, LeavesOutAWrongCardWithAWarningAndUsesTheOther) {
  use({.devices = {{.garbles = true}, {}}, .checks = false});
  Cards cards = unchecked_cards();
  cards.check = self_check;
  const auto engine = make_shared_engine({cpu_held_until(never), cards, small_chunks});
  expect_cpu_result(*engine, long_sweep());
  wait_until([&] { return !engine->warnings().empty(); });
  const int launches = launches_on(0);
  expect_cpu_result(*engine, long_sweep());
  EXPECT_EQ(launches_on(0), launches);
  EXPECT_THAT(engine->name(), StartsWith("cuda (Stand-in 1) and cpu"));
  EXPECT_THAT(engine->warnings(),
              ElementsAre(AllOf(StartsWith("GPU 0 (Stand-in 0) failed its self-check"),
                                EndsWith("the work went on without it"))));
}

TEST(Automatic, GivesTheSameResultWhicheverCallFails) {
  const Sweep sweep =
      samples::sweep_of({samples::shape_of({samples::comb(7, 9, 0.2F, 9)})}, 1, 2, 4);
  for (const cudaError_t failure : {cudaErrorLaunchFailure, cudaErrorMemoryAllocation}) {
    int warnings = 0;
    for (int call = 4;; ++call) {  // The first three look for the device.
      SCOPED_TRACE(call);
      use({.devices = {small_device}, .failing_call = call, .failure = failure});
      const auto has_failed = [call] { return stand_in::usage().calls >= call; };
      const auto engine = make_shared_engine({cpu_held_until(has_failed), unchecked_cards()});
      expect_cpu_result(*engine, sweep);
      if (!has_failed()) break;
      wait_until([&] { return !engine->warnings().empty(); });
      warnings += static_cast<int>(engine->warnings().size());
    }
    EXPECT_GT(warnings, 20);
  }
}

TEST(Automatic, FinishesOnTheCpusThreadsWhenTheCardFailsInABatch) {
  use({.devices = {{.failing_launch = 20}}, .checks = false});
  const auto cpu = cpu_held_until([] { return launches_on(0) >= 20; }, false);
  const auto engine = make_shared_engine({cpu, unchecked_cards()});
  sweep_as_a_batch(*engine, 2);
  wait_until([&] { return !engine->warnings().empty(); });
  EXPECT_THAT(engine->warnings(), ElementsAre(HasSubstr("launch failure")));
}

}  // namespace
}  // namespace rasternest::kernels
