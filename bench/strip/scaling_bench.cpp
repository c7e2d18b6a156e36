#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <ctime>
#include <filesystem>
#include <thread>

#include "bench/strip/parts.hpp"
#include "rasternest/batch.hpp"
#include "rasternest/devices.hpp"

namespace rasternest::bench {
namespace {

/// Runs first, since the peak is the whole process's.
void peak_memory(benchmark::State& state) {
  for ([[maybe_unused]] auto round : state) {
    for (const Part& part : large_parts()) {
      StripSettings settings = settings_for(part);
      settings.certify = 0.1;
      solve_strip({part}, settings);
      solve_strip({part, part}, settings_for(part));
    }
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  state.counters["peak_MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
}

void compare_sizes(benchmark::State& state, const std::function<double(int)>& seconds_at,
                   int size) {
  for ([[maybe_unused]] auto round : state) {
    const double small = seconds_at(size);
    const double large = seconds_at(10 * size);
    state.counters["small_ms"] = 1e3 * small;
    state.counters["large_ms"] = 1e3 * large;
    state.counters["large/small"] = large / small;
  }
}

void ten_times_the_vertices(benchmark::State& state) {
  const auto all_five = [](int vertices) {
    const Part part = generated_part(1, vertices);
    return seconds([&] { solve_strip({part}, settings_for(part)); }, 3);
  };
  compare_sizes(state, all_five, static_cast<int>(state.range(0)));
}

void ten_times_the_angles(benchmark::State& state, Backend backend) {
  if (backend == Backend::cuda && list_devices().gpus.empty()) return state.SkipWithError("no GPU");
  const auto all_five = [backend](int angles) {
    const Part part = generated_part(1, 200);
    StripSettings settings = settings_for(part);
    settings.angle_step = 180.0 / angles;
    return seconds([&] { solve_strip({part}, settings, {.backend = backend}); }, 2);
  };
  compare_sizes(state, all_five, 18'000);
}

/// A folder of generated part files, and the batch over them.
class Catalogue {
 public:
  explicit Catalogue(int size)
      : folder_(std::filesystem::temp_directory_path() /
                fmt::format("rasternest-bench-{}", getpid())) {
    std::filesystem::create_directory(folder_);
    for (int i = 0; i < size; ++i) {
      std::vector<std::string> points;
      for (const Vertex& v : generated_part(i, 200).outline) {
        points.push_back(fmt::format("[{},{}]", v.x, v.y));
      }
      write_file(file(i), fmt::format(R"({{"outline":[{}]}})", fmt::join(points, ",")));
    }
  }
  Catalogue(const Catalogue&) = delete;
  Catalogue& operator=(const Catalogue&) = delete;
  ~Catalogue() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  [[nodiscard]] double batch_seconds(std::size_t parts, const std::vector<LayoutType>& layouts,
                                     const Compute& compute,
                                     const std::string& table = "rows.csv") const {
    const auto job = [&](std::size_t i) {
      return BatchJob{.source = file(i), .settings = {.bridge = 2, .layouts = layouts}};
    };
    return seconds([&] { run_batch({parts, job}, {.files = {folder_ / table}}, {}, compute); }, 2);
  }

 private:
  [[nodiscard]] std::string file(std::size_t i) const {
    return folder_ / fmt::format("{}.json", i);
  }

  std::filesystem::path folder_;
};

void ten_times_the_parts(benchmark::State& state) {
  const Catalogue catalogue(1000);
  const auto one_up = [&](int parts) {
    return catalogue.batch_seconds(parts, {LayoutType::one_up}, {});
  };
  compare_sizes(state, one_up, 100);
  state.counters["one_up_parts/s"] = 1e6 / state.counters["large_ms"];
}

void batch_on_two_threads(benchmark::State& state, Backend backend) {
  if (backend == Backend::cuda && list_devices().gpus.empty()) return state.SkipWithError("no GPU");
  constexpr int parts = 60;
  const Catalogue catalogue(parts);
  for ([[maybe_unused]] auto round : state) {
    const Compute one_thread{.backend = backend, .threads = 1};
    const std::clock_t begin = std::clock();
    const double one = catalogue.batch_seconds(parts, {}, one_thread);
    const std::clock_t middle = std::clock();
    const double two = catalogue.batch_seconds(parts, {}, {.backend = backend, .threads = 2});
    state.counters["cpu_two/one"] =
        static_cast<double>(std::clock() - middle) / static_cast<double>(middle - begin);
    state.counters["all_five_parts/s"] = parts / two;
    state.counters["one/two"] = one / two;

    // Two batches that share nothing show what the machine's second core is worth.
    double other = 0;
    std::thread beside([&] { other = catalogue.batch_seconds(parts, {}, one_thread, "2.csv"); });
    const double own = catalogue.batch_seconds(parts, {}, one_thread);
    beside.join();
    state.counters["one/two_apart"] = one / own + one / other;
  }
}

void once(benchmark::internal::Benchmark* entry) { entry->Iterations(1)->Unit(benchmark::kSecond); }

BENCHMARK(peak_memory)->Apply(once);
BENCHMARK(ten_times_the_vertices)->Arg(200)->Arg(2000)->Apply(once);
BENCHMARK_CAPTURE(ten_times_the_angles, cpu, Backend::cpu)->Apply(once);
BENCHMARK_CAPTURE(ten_times_the_angles, cuda, Backend::cuda)->Apply(once);
BENCHMARK(ten_times_the_parts)->Apply(once);
BENCHMARK_CAPTURE(batch_on_two_threads, cpu, Backend::cpu)->Apply(once);
BENCHMARK_CAPTURE(batch_on_two_threads, cuda, Backend::cuda)->Apply(once);

}  // namespace
}  // namespace rasternest::bench
