#include "nest/copies/seats.hpp"

#include <algorithm>

#include "geometry/ring.hpp"
#include "geometry/tolerance.hpp"
#include "nest/copies/congruence.hpp"
#include "separate/job/job.hpp"
#include "verify/checked_part.hpp"

namespace rasternest::nesting {
namespace {

using namespace geometry;

/// A guest that, with its bridge, fills this share of a hole leaves no better use for it.
constexpr double close_fit = 0.9;
/// The guest's longest side is tried along so many of the hole's longest sides.
constexpr std::size_t sides_tried = 8;

/// The chords of a ring's edges, the longest first.
std::vector<Point> longest_sides(const Ring& ring) {
  std::vector<Point> sides;
  for (const Edge& edge : edges(ring)) sides.push_back(edge.to - edge.from);
  std::stable_sort(sides.begin(), sides.end(), [](Point a, Point b) { return norm(a) > norm(b); });
  sides.resize(std::min(sides.size(), sides_tried));
  return sides;
}

/// Where the guest lies in the host's drawing, if it is a close fit for that hole.
std::optional<Placement> seat_in(const NestItem& host, const Ring& hole, const NestItem& guest,
                                 const SheetResult& order) {
  const double gap = order.bridge + host.part.curve_tolerance + guest.part.curve_tolerance;
  const double room = -signed_area(hole), own = area(guest.part);
  const double with_bridge = own + perimeter(guest.part.outline) * gap + pi * gap * gap;
  if (own > room + distance_tolerance * perimeter(hole) || with_bridge < close_fit * room)
    return {};
  std::vector<double> angles{0, 90, 180, 270};
  const Point longest = longest_sides(guest.part.outline).front();
  // A hole runs the other way round.
  for (const Point side : longest_sides(hole)) angles.push_back(angle_between(longest, -side));
  const check::CheckedPart outer({.outline = host.part.outline, .holes = {hole}}, true);
  const check::CheckedPart inner(guest.part, false);
  for (const double angle : angles) {
    const Ring turned = Transform(angle, false, {})(guest.part.outline);
    const Point shift = bounds(hole).centre() - bounds(turned).centre();
    const Placement seat{0, angle, false, shift.x, shift.y};
    const Transform motion = inner.motion(seat).seen_from(outer.motion({}));
    // Half of the check's tolerance is kept for the rounding of moving both.
    if (turns_with(guest, angle, host, order.grain) && check::encloses(outer, inner, motion) &&
        check::keep_apart(outer, inner, motion, gap + distance_tolerance / 2)) {
      return seat;
    }
  }
  return {};
}

bool fits_whole_sheet(const NestItem& item, const StockSheet& sheet, const SheetResult& order) {
  NestSettings terms{sheet.width, sheet.length, order.bridge, order.edge};
  terms.grain = order.grain;
  return !sheet.remnant && !make_job({item}, terms).kinds.front().stances.empty();
}

/// Hosts and guests are placed or left out together. If the stock can run out for the host, that
/// must not override their priorities, or keep a guest off a sheet that is too small for the host.
bool may_go_together(const Copies& host, const Copies& guest, const SheetResult& order) {
  const auto holds_host = [&](const StockSheet& sheet) {
    return fits_whole_sheet(host.item, sheet, order);
  };
  const auto never_runs_out = [&](const StockSheet& sheet) {
    return !sheet.count && holds_host(sheet);
  };
  const std::vector<StockSheet>& stock = order.stock;
  if (stock.empty() || std::any_of(stock.begin(), stock.end(), never_runs_out)) return true;
  const auto priority = host.lots.front().priority;
  return host.lots.back().priority == priority && guest.lots.front().priority == priority &&
         guest.lots.back().priority == priority &&
         (stock.size() == 1 || std::all_of(stock.begin(), stock.end(), holds_host));
}

void take_first(Copies& kind, int quantity) {
  kind.item.quantity -= quantity;
  if ((kind.lots.front().quantity -= quantity) == 0) kind.lots.erase(kind.lots.begin());
}

/// Takes as many pairs as there are from the two kinds.
Copies paired(Copies& host, std::size_t hole, Copies& guest, const Placement& seat) {
  Copies pairs{host.item};
  pairs.item.quantity = 0;
  pairs.item.part.cut_layers.clear();
  pairs.item.part.holes.erase(pairs.item.part.holes.begin() + static_cast<std::ptrdiff_t>(hole));
  while (!host.lots.empty() && !guest.lots.empty()) {
    Lot& lot = pairs.lots.emplace_back(host.lots.front());
    lot.quantity = std::min(lot.quantity, guest.lots.front().quantity);
    for (const Placement& part : guest.lots.front().parts)
      lot.parts.push_back(composed(seat, part));
    pairs.item.quantity += lot.quantity;
    take_first(host, lot.quantity);
    take_first(guest, lot.quantity);
  }
  return pairs;
}

/// The pairs for the first of the host's holes that has a guest, the largest guest first.
std::optional<Copies> next_pairs(std::vector<Copies>& kinds, std::size_t index,
                                 const SheetResult& order) {
  Copies& host = kinds[index];
  for (std::size_t hole = 0; hole < host.item.part.holes.size() && !host.lots.empty(); ++hole) {
    for (std::size_t other = index; other-- > 0;) {
      Copies& guest = kinds[other];
      if (guest.lots.empty()) continue;
      const auto seat = seat_in(host.item, host.item.part.holes[hole], guest.item, order);
      if (seat && may_go_together(host, guest, order)) return paired(host, hole, guest, *seat);
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Copies> with_close_fits_seated(std::vector<Copies> kinds, const SheetResult& order) {
  if (!order.use_holes) return kinds;
  // The smallest first, so that a guest has its own guests by the time that it is seated.
  std::stable_sort(kinds.begin(), kinds.end(), [](const Copies& a, const Copies& b) {
    return area(a.item.part) < area(b.item.part);
  });
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    while (std::optional<Copies> pairs = next_pairs(kinds, i, order)) {
      kinds.insert(kinds.begin() + static_cast<std::ptrdiff_t>(i) + 1, std::move(*pairs));
    }
  }
  std::erase_if(kinds, [](const Copies& kind) { return kind.lots.empty(); });
  return kinds;
}

}  // namespace rasternest::nesting
