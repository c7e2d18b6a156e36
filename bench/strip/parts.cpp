#include "bench/strip/parts.hpp"

#include <chrono>
#include <cstdlib>
#include <random>

#include "geometry/ring.hpp"
#include "geometry/transform.hpp"
#include "rasternest/read.hpp"
#include "rasternest/sources.hpp"

namespace rasternest::bench {

Part generated_part(unsigned seed, int vertices) {
  std::mt19937 random(seed);
  std::vector<double> phases(6);
  for (double& phase : phases) phase = static_cast<double>(random() % 360);
  Part part{.name = "generated"};
  for (int i = 0; i < vertices; ++i) {
    const double angle = 360.0 * i / vertices;
    double radius = 30;
    for (int lobes = 2; lobes < 8; ++lobes) {
      radius += 15.0 / lobes * geometry::direction(lobes * angle + phases[lobes - 2]).x;
    }
    const Point p = geometry::direction(angle) * radius;
    part.outline.push_back({1.4 * p.x, p.y});
  }
  return part;
}

const std::vector<Part>& large_parts() {
  static const std::vector<Part> parts = [] {
    std::vector<Part> found;
    const char* folder = std::getenv("RASTERNEST_BENCH_PARTS");
    if (folder == nullptr) {
      for (const int vertices : {100, 150, 200, 300, 400, 800}) {
        found.push_back(generated_part(vertices, vertices));
      }
      return found;
    }
    std::vector<std::string> unread;
    for (const std::string& file : list_drawings({folder}, unread)) {
      for (const Part& part : inspect_drawing(file).parts) {
        if (part.outline.size() >= 100) found.push_back(part);
      }
    }
    return found;
  }();
  return parts;
}

StripSettings settings_for(const Part& part, std::vector<LayoutType> layouts) {
  const geometry::Box box = geometry::bounds(part.outline);
  return {.bridge = 0.02 * std::max(box.width(), box.height()), .layouts = std::move(layouts)};
}

double seconds(const std::function<void()>& work, int runs) {
  double shortest = geometry::infinity;
  for (int i = 0; i < runs; ++i) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    shortest = std::min(shortest, taken.count());
  }
  return shortest;
}

double geometric_mean(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += std::log(value);
  return std::exp(sum / static_cast<double>(values.size()));
}

}  // namespace rasternest::bench
