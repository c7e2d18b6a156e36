#include "nest/pattern/boxes.hpp"

#include "nest/pattern/skyline_search.hpp"
#include "separate/job/footprint.hpp"

namespace rasternest::nesting {
namespace {

/// Above the 79 % of a disc, which packs better than its box does.
constexpr double boxy_share = 0.85;
/// Boxes within this share of the smallest count as the same box, turned.
constexpr double same_box = 1e-3;
/// A sheet of more boxes is left to the lattices, and a choice of more kinds to the rows.
constexpr int most_boxes = 2000;
constexpr std::size_t most_box_kinds = 100;

/// The steps of one packing. A puzzle gets more: a few boxes that all but fill the sheet.
constexpr std::int64_t usual_steps = 100'000;
constexpr std::int64_t puzzle_steps = 4'000'000;
constexpr int most_puzzle_boxes = 40;
constexpr double puzzle_share = 0.95;
constexpr int length_bisections = 5;

/// Placing so many copies one by one takes some hundredths of a second.
constexpr double crowd = 1000;

double box_area(const Box& box) { return box.width() * box.height(); }

const Stance& tightest_stance(const Kind& kind) {
  return *std::min_element(
      kind.stances.begin(), kind.stances.end(),
      [](const Stance& a, const Stance& b) { return box_area(a.box) < box_area(b.box); });
}

/// The boxy kinds, and for each way in which their boxes can lie, a stance.
struct BoxJob {
  std::vector<BoxKind> kinds{};
  std::vector<std::vector<Stance>> stances{};
  double area = 0;
  double count = 0;

  void add(const Job& job, const Kind& kind, int wanted) {
    const double least = box_area(tightest_stance(kind).box);
    BoxKind& box = kinds.emplace_back(BoxKind{wanted});
    stances.emplace_back();
    for (const Stance& stance : kind.stances) {
      const Box skin = skin_box(job, stance);
      const auto lies_alike = [&](Point size) {
        return std::abs(size.x - skin.width()) < fit_slack;
      };
      if (box_area(stance.box) > least * (1 + same_box)) continue;
      if (std::any_of(box.sizes.begin(), box.sizes.end(), lies_alike)) continue;
      box.sizes.push_back({skin.width(), skin.height()});
      stances.back().push_back(stance);
    }
    area += wanted * box.area();
    count += wanted;
  }
};

/// As many of a kind as are wanted or fit, column by column. Nothing if they are no crowd.
std::vector<Piece> crowd_of_boxes(const Supply& supply, const Kind& kind) {
  if (kind.stances.empty()) return {};
  const RowGrid& grid = supply.grid;
  const Stance& stance = tightest_stance(kind);
  const Box box = skin_box(supply.job, stance);
  const double across = std::floor(grid.rows() * grid.row_height() / box.height());
  const double count =
      std::min<double>(kind.quantity, across * std::floor(grid.length() / box.width()));
  std::vector<Piece> pieces;
  for (int i = 0; count > crowd && i < count; ++i) {
    const Point corner{std::floor(i / across) * box.width(), std::fmod(i, across) * box.height()};
    pieces.push_back({stance, grid.origin() + corner - box.low});
  }
  return pieces;
}

}  // namespace

void add_box_lattices(std::vector<Supply>& supplies) {
  for (Supply& supply : supplies) {
    for (std::size_t kind = 0; kind < supply.lattices.size(); ++kind) {
      if (!supply.lattices[kind].all().empty()) continue;
      supply.lattices[kind] =
          DrawnPieces(supply.job, supply.grid, crowd_of_boxes(supply, supply.job.kinds[kind]));
    }
  }
}

double box_share(const Job& job, std::size_t kind) {
  if (job.kinds[kind].stances.empty()) return 0;
  const Stance& stance = tightest_stance(job.kinds[kind]);
  return area(job.parts[kind]) / box_area(stance.box.grown(-job.shapes[stance.shape].margin));
}

bool is_boxy(const Job& job, std::size_t kind) { return box_share(job, kind) >= boxy_share; }

std::vector<Piece> packed_boxes(const Job& job, const Counts& wanted, Random& random,
                                std::int64_t& work) {
  BoxJob boxes;
  for (std::size_t i = 0; i < wanted.size() && boxes.kinds.size() < most_box_kinds; ++i) {
    if (wanted[i] > 0 && is_boxy(job, i)) boxes.add(job, job.kinds[i], wanted[i]);
  }
  if (boxes.kinds.empty()) return {};
  const double inset = job.edge - job.bridge / 2, width = job.width - 2 * inset;
  const auto within = [&](double length, bool may_be_a_puzzle) {
    const bool puzzle = may_be_a_puzzle && boxes.count <= most_puzzle_boxes &&
                        boxes.area >= puzzle_share * length * width;
    return search_skyline(boxes.kinds, {length, width}, most_boxes,
                          puzzle ? puzzle_steps : usual_steps, random, work);
  };
  const auto holds_all = [&](const std::vector<PlacedBox>& placed) {
    return static_cast<double>(placed.size()) == boxes.count;
  };
  double long_enough = job.length - 2 * inset, too_short = boxes.area / width;
  std::vector<PlacedBox> best = within(long_enough, true);
  // The first length tried is the one that leaves no waste at all.
  for (int i = 0; i <= length_bisections && holds_all(best); ++i) {
    long_enough = 0;
    for (const PlacedBox& box : best) {
      long_enough = std::max(long_enough, box.at.x + boxes.kinds[box.kind].sizes[box.way].x);
    }
    if (long_enough <= too_short + fit_slack) break;
    const double length = i == 0 ? too_short : (too_short + long_enough) / 2;
    std::vector<PlacedBox> shorter = within(length, i == 0);
    if (holds_all(shorter)) {
      best = std::move(shorter);
    } else {
      too_short = length;
    }
  }
  std::vector<Piece> pieces;
  for (const PlacedBox& box : best) {
    const Stance& stance = boxes.stances[box.kind][box.way];
    pieces.push_back({stance, box.at + Point{inset, inset} - skin_box(job, stance).low});
  }
  return pieces;
}

}  // namespace rasternest::nesting
