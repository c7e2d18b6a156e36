#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rasternest/compute.hpp"
#include "rasternest/read.hpp"
#include "rasternest/sheet.hpp"
#include "rasternest/strip.hpp"

namespace rasternest {

/// A part, how many of it are wanted, and how it may lie.
struct NestItem {
  Part part{};
  int quantity = 1;
  std::vector<AngleRange> angles{};  ///< Any angle if empty.
  bool mirror = false;               ///< Copies may be turned over.
  /// If the stock runs out, parts with a lower number are placed first, and those with none last.
  std::optional<int> priority{};
};

/// How parts are placed: by the optimiser, in one bottom-left pass at their best or at random
/// angles, or each at the first free one of some random positions.
enum class NestStrategy { optimize, bottom_left, random, scatter };

/// The corner of the stock that a pass packs towards.
enum class NestCorner { bottom_left, top_left, bottom_right, top_right };

/// The sequence of a bottom-left pass: largest first, longest first, as given, or shuffled.
enum class NestOrder { area, length, input, random };

/// The state of a running search.
struct NestProgress {
  double done = 0;  ///< The share of the time or iterations spent, from 0 to 1.
  int sheets = 0;
  double length = 0;  ///< Used of the strip, or of the last sheet.
};

/// The question put to `nest`.
struct NestSettings {
  double width = 0;                ///< Of the strip or the sheets.
  std::optional<double> length{};  ///< Of the sheets; an open strip if unset.
  std::optional<double> bridge{};  ///< From `thickness` if unset, or else 0.
  std::optional<double> edge{};    ///< The bridge if unset.
  bool use_holes = false;          ///< Parts may lie in the holes of others.
  NestStrategy strategy = NestStrategy::optimize;
  std::optional<NestOrder> order{};  ///< If unset, `random` for that strategy and else `area`.
  std::optional<double> time{};      ///< Seconds; 10 if neither it nor `iterations` is set.
  /// Moves of one part. They are made on one thread, so that `seed` repeats a run exactly.
  std::optional<std::int64_t> iterations{};
  std::uint64_t seed = 1;
  /// Called often, from one thread at a time.
  std::function<void(const NestProgress&)> progress{};
  std::vector<StockSheet> stock{};  ///< The sheets to draw on, in place of `width` and `length`.
  std::optional<double> thickness{};
  GrainRule grain{};                            ///< The grain runs along the stock's length.
  Costing costing{};                            ///< Its material, density and two prices are used.
  NestCorner corner = NestCorner::bottom_left;  ///< For the strategies `bottom_left` and `random`.
  std::optional<int> tries{};  ///< For `scatter`: positions a part and a sheet; 1000 if unset.
  /// List each pattern once, with its `Sheet::copies`, so that memory does not grow with the order.
  bool fold = false;
  /// Shown the best layout so far, a few times a second at most and from one thread at a time. It
  /// has passed the check. The baselines, which end at once, never call this.
  std::function<void(const SheetResult&)> preview{};
};

/// What a job's files ask for.
struct NestList {
  std::vector<NestItem> items{};
  std::optional<double> strip_width{};  ///< The stock, if instance files agree on one.
  std::vector<std::string> sources{};   ///< Every file that was read.
  std::vector<std::string> warnings{};
  std::optional<double> sheet_length{};  ///< With `strip_width`, if their stock is a sheet.
  std::optional<double> bridge{};        ///< The largest that an instance file asks for.
};

/// The stock that a file describes.
struct StockList {
  std::vector<StockSheet> sheets{};
  std::vector<std::string> sources{};  ///< Every file that was read.
  std::vector<std::string> warnings{};
};

/// Reads drawings, typed shapes, instance files and CSV part lists. The quantity of `wanted`
/// multiplies the files' own. Its angles, if any, replace an instance's; a list's cells come first.
NestList read_nest_list(const std::vector<std::string>& sources, const PartRule& wanted = {},
                        const ReadOptions& options = {});

/// Reads a CSV list of sheets and remnants, with their counts and prices, or else a drawing, each
/// of whose parts is a remnant.
StockList read_stock(const std::string& source, const ReadOptions& options = {});

/// Places the items on the shortest strip, or on the least stock with the least of its last sheet.
/// What the stock does not hold is listed as `unplaced`.
/// The result's parts follow `items`. After `compute.stop` it returns the best layout so far.
/// Throws `no_layout`, naming them, if some parts fit the stock at none of their angles.
SheetResult nest(const std::vector<NestItem>& items, const NestSettings& settings,
                 const Compute& compute = {});

}  // namespace rasternest
