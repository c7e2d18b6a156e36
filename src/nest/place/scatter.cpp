#include "nest/place/scatter.hpp"

#include "nest/place/bottom_left.hpp"

namespace rasternest::nesting {
namespace {

constexpr int hurried_tries = 100;

}  // namespace

Layout scatter(const Job& job, NestOrder order, int tries, Random& random,
               const std::function<bool()>& hurry) {
  const std::vector<std::size_t> sequence = sequence_of(job, order, random);
  const RowGrid grid = grid_for_pass(job, sequence.size());
  FreeRows free = grid.empty_sheet();
  double length = job.open() ? 0 : grid.length();
  std::int64_t work = 0;
  Layout layout;
  for (const std::size_t kind : sequence) {
    const Imprint imprint = grid.imprint(job, drawn_stance(job, job.kinds[kind], random));
    const auto anywhere = [&] {
      const auto lift = static_cast<int>(random.below(imprint.lifts));
      return Berth{&imprint, lift, random.between(0, std::max(0.0, length - imprint.size.x))};
    };
    const auto is_free = [&](const Berth& berth) {
      return free.is_free(imprint.footprint, berth.lift, berth.x, work);
    };
    Berth berth = anywhere();
    for (int tried = 1; tried < tries && !is_free(berth); ++tried) {
      if (tried % hurried_tries == 0 && hurry()) break;
      berth = anywhere();
    }
    if (!is_free(berth) && job.open()) {
      berth.x = length;
    } else if (!is_free(berth) && !layout.pieces.empty()) {
      free = grid.empty_sheet();
      ++layout.sheets;
    }
    free.take(imprint.footprint, berth.lift, berth.x);
    if (job.open()) length = std::max(length, berth.x + imprint.size.x);
    layout.pieces.push_back(grid.piece(job, berth, layout.sheets - 1));
  }
  layout.trim();
  return layout;
}

}  // namespace rasternest::nesting
