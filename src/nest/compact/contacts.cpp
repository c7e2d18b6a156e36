#include "nest/compact/contacts.hpp"

#include <array>
#include <optional>
#include <set>

#include "geometry/edge.hpp"

namespace rasternest::nesting {
namespace {

using namespace geometry;

/// A corner counts as facing a side while its own sides dip towards it by no more than this sine.
constexpr double facing_slop = 0.15;
/// The same where only rounding is allowed for.
constexpr double sine_rounding = 1e-9;
/// Finely drawn curves give many contacts that say the same; beyond this many they are thinned.
constexpr std::size_t plenty_of_contacts = 12;
/// Thinning tells directions apart that differ by about 2.4°.
constexpr double steps_of_a_normal = 24;

/// A convex corner of one piece, in the frame of another.
struct Tip {
  Point at, ahead, behind;
  double ahead_length, behind_length;

  [[nodiscard]] bool faces(Point normal, double slop) const {
    return dot(normal, ahead) >= -slop && dot(normal, behind) >= -slop;
  }
};

Tip tip_of(const Side& side) {
  return {side.from, side.along, -side.arrival, side.length, side.arrival_length};
}

bool sides_meet(const Tip& a, const Tip& b) {
  const auto sides = [](const Tip& tip) {
    return std::array{make_edge(tip.at, tip.at + tip.ahead * tip.ahead_length),
                      make_edge(tip.at, tip.at + tip.behind * tip.behind_length)};
  };
  for (const Edge& mine : sides(a)) {
    for (const Edge& theirs : sides(b)) {
      if (distance(mine, theirs) < fit_slack) return true;
    }
  }
  return false;
}

/// Two corners can cross with neither inside the other. Then this is the shortest way out.
std::optional<Contact> uncrossing(const Tip& tip, const Tip& other) {
  Contact best{tip.at, {}, -infinity};
  for (const Point normal :
       {-left_of(other.ahead), left_of(other.behind), left_of(tip.ahead), -left_of(tip.behind)}) {
    const double height = dot(tip.at - other.at, normal);
    if (height > best.clear && tip.faces(normal, sine_rounding) &&
        other.faces(-normal, sine_rounding)) {
      best = {tip.at, normal, height};
    }
  }
  const bool crossed = best.clear < -fit_slack && best.clear > -infinity && sides_meet(tip, other);
  return crossed ? std::optional(best) : std::nullopt;
}

/// Finds where the corners of one piece meet the boundary of another, in the frame of that one.
class TipSearch {
 public:
  TipSearch(const Contour& host, double range, bool with_corners)
      : host_(host), range_(range), with_corners_(with_corners) {}

  /// Calls `found(normal, distance)` for each contact.
  template <class Found>
  void run(const Tip& tip, const Found& found) {
    const Side* nearest = gather(tip);
    if (nearest == nullptr) return;
    const double away = norm(nearest->offset(tip.at));
    const bool within = away <= fit_slack || nearest->covers(tip.at);
    // A tip that has gone in leaves by the nearest side that it faces, not by the far ones.
    double exit = infinity;
    for (const Side* side : near_) {
      if (within && tip.faces(side->outward(), facing_slop)) {
        exit = std::min(exit, norm(side->offset(tip.at)));
      }
    }
    for (const Side* side : near_) {
      const Point from = tip.at - side->from;
      const double t = dot(from, side->along), height = dot(from, side->outward());
      const bool before = side->convex_start && t < -fit_slack;
      const bool after = side->convex_end && t > side->length + fit_slack;
      const bool outside =
          height >= -fit_slack || (within && norm(side->offset(tip.at)) <= exit + fit_slack / 8);
      if (!before && !after && outside && tip.faces(side->outward(), facing_slop)) {
        found(side->outward(), height);
      }
      if (!with_corners_ || !side->convex_start || dot(from, from) > range_ * range_) continue;
      if (before && !within && dot(from, side->arrival) > 0 &&
          tip.faces(unit(from), sine_rounding)) {
        found(unit(from), norm(from));
      } else if (const auto way = uncrossing(tip, tip_of(*side))) {
        found(way->normal, way->clear);
      }
    }
  }

 private:
  const Side* gather(const Tip& tip) {
    near_.clear();
    const Side* nearest = nullptr;
    double least = infinity;
    host_.tree.for_each_meeting(Box{tip.at, tip.at}.grown(range_), [&](std::size_t index) {
      const Side& side = host_.sides[index];
      const double squared = side.squared_distance(tip.at);
      if (squared > range_ * range_) return;
      near_.push_back(&side);
      if (squared < least) nearest = &side;
      least = std::min(least, squared);
    });
    return nearest;
  }

  const Contour& host_;
  double range_;
  bool with_corners_;
  std::vector<const Side*> near_;
};

/// Keeps the tightest contacts, and the tightest of each direction in each patch of the plane.
void thin_out(std::vector<Contact>& contacts, double patch) {
  if (contacts.size() <= plenty_of_contacts) return;
  std::stable_sort(contacts.begin(), contacts.end(),
                   [](const Contact& a, const Contact& b) { return a.clear < b.clear; });
  std::set<std::array<long, 4>> seen;
  std::vector<Contact> kept;
  for (const Contact& contact : contacts) {
    const Point place = contact.at / patch, way = contact.normal * steps_of_a_normal;
    const bool is_new = seen.insert({std::lround(place.x), std::lround(place.y), std::lround(way.x),
                                     std::lround(way.y)})
                            .second;
    if (is_new || kept.size() < plenty_of_contacts) kept.push_back(contact);
  }
  contacts = std::move(kept);
}

}  // namespace

Contour::Contour(const Region& region) : sides(sides_of(region)), hull(polygon::hull_of(region)) {
  std::vector<Box> boxes(sides.size());
  for (std::size_t i = 0; i < sides.size(); ++i) {
    boxes[i].add(sides[i].from);
    boxes[i].add(sides[i].to());
    box.add(boxes[i]);
  }
  tree = BoxTree(boxes);
}

std::vector<Contact> find_contacts(const Job& job, const std::vector<Contour>& contours,
                                   const Piece& first, const Piece& second, double reach) {
  const Profile& a = job.shapes[first.stance.shape];
  const Profile& b = job.shapes[second.stance.shape];
  const double gap = a.skin + b.skin;
  std::vector<Contact> contacts;
  const auto add_tips = [&](const Piece& guest, const Piece& host, double sense) {
    const Contour& contour = contours[host.stance.shape];
    const Box zone = contour.box.grown(gap + reach);
    const Stance relative{.turn = host.stance.unturned(guest.stance.turn)};
    const Point shift = host.stance.unturned(guest.at - host.at);
    TipSearch search(contour, gap + reach, sense > 0);
    for (const Side& side : contours[guest.stance.shape].sides) {
      const Point at = relative.turned(side.from) + shift;
      if (!side.convex_start || !zone.meets({at, at})) continue;
      search.run({at, relative.turned(side.along), -relative.turned(side.arrival), side.length,
                  side.arrival_length},
                 [&](Point normal, double distance) {
                   contacts.push_back({host.stance.turned(at) + host.at,
                                       host.stance.turned(normal) * sense, distance - gap});
                 });
    }
  };
  add_tips(first, second, 1);
  add_tips(second, first, -1);
  thin_out(contacts, std::min(a.size, b.size) / 8);
  return contacts;
}

}  // namespace rasternest::nesting
