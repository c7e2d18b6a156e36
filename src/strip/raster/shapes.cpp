#include "strip/raster/shapes.hpp"

#include "geometry/polygon/clipper.hpp"
#include "geometry/ring.hpp"

namespace rasternest::strip {
using namespace geometry;
namespace {

// The shares of `shape_error`, in rows. Clipper's arcs may stray 2.25 times their tolerance.
constexpr double flattening_error = 1.0 / 32;
constexpr double thinning_error = 1.0 / 16;
constexpr double join_tolerance = 1.0 / 64;
constexpr double units_per_row = 8192;

/// Points on the ring, as few as both errors together allow. Thinning cannot join two chords of an
/// arc, which would stray four times as far as one, so a ring of arcs is better just flattened.
std::vector<Point> polygon_of(const Ring& ring, double row) {
  std::vector<Point> thin = thinned(flattened(ring, flattening_error * row), thinning_error * row);
  std::vector<Point> flat = flattened(ring, (flattening_error + thinning_error) * row);
  return flat.size() < thin.size() ? std::move(flat) : std::move(thin);
}

}  // namespace

kernels::Shape raster_shape(const Blank& blank, double growth, double row) {
  kernels::Shape shape;
  std::vector<polygon::GridLoop> paths;
  for (const Ring& ring : blank.rings()) {
    const std::vector<Point> points = polygon_of(ring, row);
    if (paths.empty()) {
      for (const Point p : convex_hull(points)) {
        shape.hull.push_back({static_cast<float>(p.x / row), static_cast<float>(p.y / row)});
      }
    }
    paths.push_back(polygon::to_grid(points, units_per_row / row));
  }
  // Thinning can make a ring cross itself. That can only lose area in growing, which is safe.
  if (growth < 0) paths = polygon::untangled(paths);
  for (const polygon::GridLoop& path :
       polygon::offset(paths, growth / row * units_per_row, join_tolerance * units_per_row)) {
    for (const Point p : polygon::from_grid(path, units_per_row)) {
      shape.points.push_back({static_cast<float>(p.x), static_cast<float>(p.y)});
    }
    shape.ring_ends.push_back(static_cast<std::uint32_t>(shape.points.size()));
  }
  return shape;
}

ShapeCache::Shapes& ShapeCache::shapes_of(const Blank& blank) {
  for (auto& [rings, shapes] : by_blank_) {
    if (rings == blank.rings()) return shapes;
  }
  return by_blank_.emplace_back(blank.rings(), Shapes{}).second;
}

const kernels::Shape& ShapeCache::shape(const Blank& blank, double growth, double row) {
  std::unique_lock lock(mutex_);
  Shapes& shapes = shapes_of(blank);
  if (const auto known = shapes.find({growth, row}); known != shapes.end()) return known->second;
  lock.unlock();
  kernels::Shape made = raster_shape(blank, growth, row);
  lock.lock();
  return shapes.try_emplace({growth, row}, std::move(made)).first->second;
}

}  // namespace rasternest::strip
