#include "strip/cell/seeds.hpp"

#include "base/parallel.hpp"
#include "base/until_stopped.hpp"
#include "verify/checker.hpp"

namespace rasternest::cell {
namespace {

using shop::Pattern;

/// A standard layout of one part, or a pair, and where its blanks stand among the cell's parts.
struct Source {
  shop::StripJob job;
  std::size_t first_part = 0;
  std::optional<Pattern> best{};
};

/// So many copies of a pattern, along the strip and across it.
struct Band {
  const Pattern* unit;
  int along;
  int across;

  [[nodiscard]] double pitch() const { return unit->pitch * along; }
};

std::vector<Source> sources_of(const Job& job) {
  std::vector<Source> sources;
  const auto add = [&](LayoutType type, std::size_t first, std::size_t second, int rows) {
    shop::StripJob one = job.strip;
    one.type = type;
    one.rows = rows;
    one.parts = {job.strip.parts[first]};
    if (one.traits().mixes_parts()) one.parts.push_back(job.strip.parts[second]);
    one.use_holes = one.use_holes && one.traits().mixes_parts();
    one.first_angles = job.members[first].angles;
    one.second_angles = job.members[second].angles;
    // One that has every part can fill the stock's width by itself. The others share it.
    const shop::StockRule& stock = job.strip.stock;
    const bool has_floor = stock.coil_width > 0 || stock.min_width > 0 || stock.min_pitch > 0;
    if (has_floor && one.parts.size() >= job.members.size()) sources.push_back({one, first});
    one.stock = {.max_width = stock.max_width, .max_pitch = stock.max_pitch};
    if (stock.coil_width > 0) one.stock.max_width = std::min(stock.max_width, stock.widest(1));
    sources.push_back({one, first});
  };
  const std::size_t parts = job.members.size();
  for (const shop::LayoutTraits& layout : shop::layout_table) {
    if (layout.family != shop::Family::blanked || layout.is_reflected()) continue;
    if (layout.mixes_parts()) {
      if (parts <= 2) add(layout.type, 0, parts - 1, 1);
      continue;
    }
    for (std::size_t part = 0; part < parts; ++part) add(layout.type, part, part, 1);
    const int a_row = static_cast<int>(shop::blanks_per_row(layout.type));
    if (parts == 1 && job.blanks() > a_row && job.blanks() % a_row == 0)
      add(layout.type, 0, 0, job.blanks() / a_row);
  }
  return sources;
}

void solve(const Job& job, Source& source, kernels::Engine& engine) {
  const strip::SearchOptions options{.check = check::pattern_check(source.job), .stop = job.stop};
  for (Pattern& pattern : strip::search(source.job, options, engine).patterns) {
    bool allowed = true;
    for (Placement& placement : pattern.placements) {
      placement.part = std::min(placement.part + source.first_part, job.members.size() - 1);
      allowed = allowed && job.members[placement.part].angles.contains(placement.angle);
    }
    if (allowed) source.best = std::move(pattern);
  }
}

/// The ways of making `wanted` blanks from whole copies of the patterns that `suits` picks.
template <class Suits>
std::vector<Band> bands_of(const std::vector<Source>& sources, int wanted, const Suits& suits) {
  std::vector<Band> bands;
  for (const Source& source : sources) {
    if (!source.best || !suits(*source.best)) continue;
    const int blanks = static_cast<int>(source.best->placements.size());
    for (int along = 1; along * blanks <= wanted; ++along) {
      if (wanted % (along * blanks) == 0)
        bands.push_back({&*source.best, along, wanted / along / blanks});
    }
  }
  return bands;
}

/// The height that one copy of a band's pattern takes, with a bridge above it.
double rise_of(const Job& job, const Band& band) {
  return band.unit->width - 2 * job.strip.edge + job.strip.bridge;
}

Pattern side_by_side(const Job& job, const std::vector<Band>& bands, double pitch) {
  Pattern cell{.pitch = std::max(pitch, job.strip.stock.min_pitch)};
  double lift = 0;
  for (const Band& band : bands) {
    for (int copy = 0; copy < band.across; ++copy, lift += rise_of(job, band)) {
      for (Placement placement : repeated(*band.unit, band.along, cell.pitch).placements) {
        placement.y += lift;
        cell.placements.push_back(placement);
      }
    }
  }
  return cell;
}

/// For each pitch that some part's band has, every part's lowest band within that pitch.
void add_own_strips(const Job& job, const std::vector<std::vector<Band>>& by_part,
                    std::vector<Pattern>& cells) {
  for (const std::vector<Band>& leaders : by_part) {
    for (const Band& leader : leaders) {
      std::vector<Band> chosen;
      for (const std::vector<Band>& bands : by_part) {
        const Band* lowest = nullptr;
        for (const Band& band : bands) {
          if (band.pitch() > leader.pitch()) continue;
          if (!lowest || band.across * rise_of(job, band) < lowest->across * rise_of(job, *lowest))
            lowest = &band;
        }
        if (lowest != nullptr) chosen.push_back(&bands == &leaders ? leader : *lowest);
      }
      if (chosen.size() == by_part.size())
        cells.push_back(side_by_side(job, chosen, leader.pitch()));
    }
  }
}

/// Each blank behind the last, box to box: poor, but as narrow as its parts' own strips.
Pattern in_single_file(const Job& job, const Refiner& refiner, Pattern blanks) {
  blanks.pitch = 0;
  for (Placement& placement : blanks.placements) {
    const geometry::Box box = refiner.box_of(placement);
    placement.x += blanks.pitch - box.low.x;
    placement.y -= box.low.y;
    blanks.pitch += box.width() + job.strip.bridge;
  }
  blanks.pitch = std::max(blanks.pitch, job.strip.stock.min_pitch);
  return blanks;
}

}  // namespace

Pattern repeated(const Pattern& pattern, int times, double pitch) {
  Pattern longer{.pitch = pitch, .width = pattern.width};
  for (int copy = 0; copy < times; ++copy) {
    for (Placement placement : pattern.placements) {
      placement.x += copy * pitch / times;
      longer.placements.push_back(placement);
    }
  }
  return longer;
}

Pattern unsearched(const Job& job, const Refiner& refiner) {
  Pattern blanks;
  for (std::size_t part = 0; part < job.members.size(); ++part) {
    const Member& member = job.members[part];
    blanks.placements.insert(blanks.placements.end(), member.count,
                             {.part = part, .angle = member.angles.ranges().front().from});
  }
  return refiner.trimmed(in_single_file(job, refiner, std::move(blanks)));
}

std::vector<Pattern> seeds(const Job& job, const Refiner& refiner, kernels::Engine& engine) {
  std::vector<Source> sources = sources_of(job);
  until_stopped(
      [&] { run_each(sources.size(), [&](std::size_t i) { solve(job, sources[i], engine); }); });
  const auto mixes = [](const Pattern& unit) {
    return unit.placements.front().part != unit.placements.back().part;
  };
  std::vector<Pattern> cells;
  for (int sets = 1; sets <= job.most_sets(); ++sets) {
    std::vector<std::vector<Band>> by_part;
    for (std::size_t part = 0; part < job.members.size(); ++part) {
      by_part.push_back(bands_of(sources, sets * job.members[part].count, [&](const Pattern& unit) {
        return !mixes(unit) && unit.placements.front().part == part;
      }));
    }
    add_own_strips(job, by_part, cells);
    if (sets == 1 && !cells.empty()) cells.push_back(in_single_file(job, refiner, cells.front()));
    if (job.members.front().count != job.members.back().count) continue;
    add_own_strips(job, {bands_of(sources, sets * job.blanks(), mixes)}, cells);
  }
  for (Pattern& cell : cells) cell = refiner.trimmed(std::move(cell));
  return cells;
}

}  // namespace rasternest::cell
