#include "nest/pattern/lattice.hpp"

#include <fmt/core.h>

#include <ctime>
#include <map>

#include "rasternest/error.hpp"
#include "rasternest/fill.hpp"
#include "separate/job/stances.hpp"

namespace rasternest::nesting {
namespace {

/// A lattice takes a second or so to find, and the search does as well with fewer copies: of a lone
/// part, of one among others, or of one so small that its copies could go into gaps.
constexpr int fewest_lone_copies = 10;
constexpr int fewest_copies = 30;
constexpr int fewest_small_copies = 100;
/// Shares of a sheet. Copies that cover less than the first are small. Copies that cover more than
/// the second decide the number of sheets, however few they are.
constexpr double small_share = 0.1;
constexpr double telling_share = 0.5;
/// Small copies get their lattice on only so many times the length that they cover.
constexpr double small_lattice_room = 5;
/// Half of what `fill` takes, since the estimate of a sheet's copies is rough.
constexpr double most_copies_a_sheet = 5e5;

/// The lattices may take this share of the time. No search makes up for the lack of one, so they go
/// on past it until they have had some seconds of the processor, but on a busy machine not for
/// ever.
constexpr double lattice_share = 0.75;
constexpr double lattice_processor_seconds = 6;
constexpr double latest_lattice_seconds = 20;

/// The bisection starts from this share of the length, and ends within 1 % of the least.
constexpr double shortest_share = 0.8;
constexpr int length_halvings = 5;

bool is_worth_a_lattice(const Supply& supply, std::size_t kind, bool open_strip) {
  const int quantity = supply.job.kinds[kind].quantity;
  const double share = supply.share_of(kind);
  if (share == 0 || quantity / std::max(share, small_share) > most_copies_a_sheet) return false;
  if (!open_strip && quantity > 1 && share >= telling_share) return true;
  if (supply.job.kinds.size() == 1) return quantity >= fewest_lone_copies;
  return quantity >= (share < small_share ? fewest_small_copies : fewest_copies);
}

double lattice_length(const Supply& supply, std::size_t kind) {
  const Job& job = supply.job;
  const double share = supply.share_of(kind);
  if (share >= small_share) return job.length;
  const Box box = job.kinds[kind].stances.front().box;
  return std::min(job.length, small_lattice_room * share * job.length + box.width() + box.height());
}

/// The most that a supply's sheet holds of the lattices of other sheets that are no smaller.
std::vector<Piece> borrowed(const std::vector<Supply>& supplies, const Supply& supply,
                            std::size_t kind) {
  const Job& job = supply.job;
  std::vector<Piece> best;
  for (const Supply& other : supplies) {
    if (other.job.length < job.length || other.job.width < job.width) continue;
    std::vector<Piece> pieces;
    for (const DrawnPieces::Drawn& copy : other.lattices[kind].all()) {
      const Point end = copy.piece.box().high;
      if (end.x <= job.length + fit_slack && end.y <= job.width + fit_slack)
        pieces.push_back(copy.piece);
    }
    if (pieces.size() > best.size()) best = std::move(pieces);
  }
  return best;
}

/// Each kind on its largest sheet first, then each on its second largest, and so on, with remnants
/// last. Within each turn, the kinds that cover the most come first.
std::vector<std::pair<Supply*, std::size_t>> wanted_lattices(std::vector<Supply>& supplies,
                                                             bool open_strip) {
  std::multimap<std::pair<bool, double>, Supply*> by_size;
  for (Supply& supply : supplies) by_size.insert({{supply.remnant, -supply.area}, &supply});
  std::multimap<std::pair<int, double>, std::pair<Supply*, std::size_t>> by_turn;
  for (std::size_t kind = 0; kind < supplies.front().lattices.size(); ++kind) {
    int turn = 0;
    for (const auto& [size, supply] : by_size) {
      if (supply->count == 0 || !is_worth_a_lattice(*supply, kind, open_strip)) continue;
      by_turn.insert({{turn++, -supply->share_of(kind) * supply->area}, {supply, kind}});
    }
  }
  std::vector<std::pair<Supply*, std::size_t>> wanted;
  wanted.reserve(by_turn.size());
  for (const auto& [turn, one] : by_turn) wanted.push_back(one);
  return wanted;
}

/// The copies that `fill` puts on a sheet of this length, in the order in which they end. Nothing
/// if it is stopped.
std::optional<std::vector<Piece>> filled(const Job& job, std::size_t kind, double length,
                                         const Compute& compute) {
  const std::uint32_t shape = job.kinds[kind].stances.front().shape;
  const Profile& profile = job.shapes[shape];
  std::vector<Piece> pieces;
  if (profile.mirrored) return pieces;
  const FillSettings settings{{{length, job.width}}, job.bridge, job.edge, profile.angles.ranges()};
  SheetResult result;
  try {
    result = fill_sheets(job.parts[kind], settings, compute);
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::interrupted) return std::nullopt;
    if (error.kind() == ErrorKind::no_layout) return pieces;
    throw;
  }
  std::map<double, Stance> stances;
  for (const Placement& copy : result.sheets.front().placements) {
    const auto [entry, is_new] = stances.try_emplace(copy.angle);
    if (is_new) entry->second = listed_stance(job, shape, copy.angle);
    pieces.push_back({entry->second, Point{copy.x, copy.y} + entry->second.turned(profile.centre)});
  }
  std::stable_sort(pieces.begin(), pieces.end(),
                   [](const Piece& a, const Piece& b) { return a.box().high.x < b.box().high.x; });
  return pieces;
}

}  // namespace

std::vector<std::string> add_lattices(std::vector<Supply>& supplies, bool open_strip,
                                      const Budget& budget, Compute compute) {
  compute.stop = [&budget, end = budget.after(lattice_share), start = std::clock()] {
    if (!budget.past(end)) return false;
    const double had = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    return had >= lattice_processor_seconds || budget.past(latest_lattice_seconds);
  };
  std::vector<std::string> missed;
  for (const auto& [supply, kind] : wanted_lattices(supplies, open_strip)) {
    const Job& job = supply->job;
    std::vector<Piece> pieces = borrowed(supplies, *supply, kind);
    // A lattice that suits a remnant's box need not suit the remnant, so any other will do.
    if (!supply->remnant || pieces.empty()) {
      std::optional<std::vector<Piece>> own;
      if (!compute.stop()) own = filled(job, kind, lattice_length(*supply, kind), compute);
      std::string name = job.parts[kind].name;
      if (supplies.size() > 1) name += fmt::format(" on {:g}x{:g}", job.length, job.width);
      if (!own && std::count(missed.begin(), missed.end(), name) == 0) missed.push_back(name);
      if (own && own->size() >= pieces.size()) pieces = std::move(*own);
    }
    supply->lattices[kind] = DrawnPieces(job, supply->grid, pieces);
  }
  return missed;
}

Pattern closed_up(Pattern pattern, const Job& job, const Compute& compute) {
  const auto [kind, count] = pattern.counts.front();
  if (pattern.counts.size() > 1 || count < fewest_lone_copies) return pattern;
  double too_short =
      std::max(shortest_share * pattern.length, count * area(job.parts[kind]) / job.width);
  if (count > most_copies_a_sheet) return pattern;
  for (int i = 0; i < length_halvings && too_short < pattern.length && !compute.stop(); ++i) {
    const double length = (too_short + pattern.length) / 2;
    std::optional<std::vector<Piece>> pieces = filled(job, kind, length, compute);
    if (!pieces || std::ssize(*pieces) < count) {
      too_short = length;
    } else {
      pieces->resize(count);
      pattern = Pattern(job, pattern.supply, std::move(*pieces), true);
    }
  }
  return pattern;
}

}  // namespace rasternest::nesting
