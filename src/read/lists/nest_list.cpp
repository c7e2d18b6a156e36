#include <algorithm>
#include <limits>
#include <set>
#include <tuple>

#include "base/distinct.hpp"
#include "base/refuse.hpp"
#include "base/units.hpp"
#include "base/value_list.hpp"
#include "base/words.hpp"
#include "rasternest/nest.hpp"
#include "rasternest/sources.hpp"
#include "read/lists/csv_table.hpp"
#include "read/lists/list_cells.hpp"
#include "settings/demand.hpp"

namespace rasternest {
namespace read {
namespace {

/// Too many is refused by `nest`, which names its limit.
int times(long long count, int factor) {
  const double product = static_cast<double>(count) * factor;
  return static_cast<int>(std::clamp<double>(product, -1, std::numeric_limits<int>::max()));
}

bool switch_in_cell(const std::string& cell) {
  if (const std::optional<bool> on = to_switch(cell)) return *on;
  refuse("\"{}\" is neither yes nor no", excerpt(cell));
}

class ListReader {
 public:
  explicit ListReader(const ReadOptions& options) : options_(options) {}

  void add(const std::vector<std::string>& sources, const NestItem& wanted) {
    for (const std::string& source : list_drawings(sources, list_.warnings)) {
      if (read::is_list_name(source)) {
        add_table(source, wanted);
      } else {
        add_drawing(source, wanted, options_);
      }
    }
  }

  NestList finish() {
    drop_repeats(list_.warnings);  // Each FILE#N brings those of its file.
    if (stocks_.size() == 1) std::tie(list_.strip_width, list_.sheet_length) = *stocks_.begin();
    return std::move(list_);
  }

 private:
  void add_drawing(const std::string& source, const NestItem& wanted, const ReadOptions& options) {
    Drawing drawing = read_drawing(source, options);
    list_.sources.push_back(source);
    list_.warnings.insert(list_.warnings.end(), drawing.warnings.begin(), drawing.warnings.end());
    if (drawing.strip_width) stocks_.emplace(*drawing.strip_width, drawing.sheet_length);
    list_.bridge = std::max(list_.bridge, drawing.bridge);
    for (std::size_t i = 0; i < drawing.parts.size(); ++i) {
      NestItem& item = list_.items.emplace_back(wanted);
      item.part = std::move(drawing.parts[i]);
      if (drawing.demands.empty()) continue;
      const Demand& demand = drawing.demands[i];
      item.quantity = times(demand.quantity, wanted.quantity);
      settings::follow_demand(demand, item);
    }
  }

  void add_table(const std::string& path, const NestItem& wanted) {
    const read::CsvTable table = read::load_part_list(
        path, {{"quantity", {"qty", "count", "copies", "demand"}, true, read::piece_words()},
               {"angles", {"angle", "rotation", "rotations"}, false, read::degree_words()},
               {"mirror", {"flip"}},
               {"units"},
               {"priority", {"prio"}, true}});
    if (table.rows() == 0) refuse("{} lists no part below its header", path);
    list_.sources.push_back(path);
    list_.warnings.insert(list_.warnings.end(), table.warnings().begin(), table.warnings().end());
    for (std::size_t row = 0; row < table.rows(); ++row) {
      add_row(table, row, path, wanted);
    }
  }

  void add_row(const read::CsvTable& table, std::size_t row, const std::string& path,
               NestItem wanted) {
    const auto use_cell = [&](const std::string& column, const auto& use) {
      const std::string cell = table.text(row, column);
      if (!cell.empty()) at_place(table.place(row, column), [&] { use(cell); });
      return !cell.empty();
    };
    wanted.quantity = times(table.count(row, "quantity").value_or(1), wanted.quantity);
    use_cell("angles", [&](const std::string& cell) {
      wanted.angles = angles_in_cell(cell, table.decimal_mark());
    });
    use_cell("mirror", [&](const std::string& cell) { wanted.mirror = switch_in_cell(cell); });
    if (const auto priority = table.count(row, "priority")) wanted.priority = times(*priority, 1);
    ReadOptions options = options_;
    use_cell("units", [&](const std::string& cell) { options.units = to_unit(cell); });
    const std::size_t first = list_.items.size();
    const bool has_part = use_cell("file", [&](const std::string& cell) {
      add_drawing(read::listed_source(path, cell), wanted, options);
    });
    if (!has_part)
      refuse("{}: the cell is empty; name a file or a shape", table.place(row, "file"));
    use_cell("name", [&](const std::string& name) {
      for (std::size_t i = first; i < list_.items.size(); ++i) {
        const bool alone = list_.items.size() == first + 1;
        list_.items[i].part.name = alone ? name : fmt::format("{}#{}", name, i - first + 1);
      }
    });
  }

  const ReadOptions& options_;
  NestList list_;
  std::set<std::pair<double, std::optional<double>>> stocks_;  ///< Widths and lengths.
};

}  // namespace
}  // namespace read

NestList read_nest_list(const std::vector<std::string>& sources, const PartRule& wanted,
                        const ReadOptions& options) {
  read::ListReader reader(options);
  reader.add(sources,
             {{}, wanted.quantity.value_or(1), wanted.angles, wanted.mirror, wanted.priority});
  return reader.finish();
}

}  // namespace rasternest
