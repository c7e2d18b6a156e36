#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rasternest/report.hpp"
#include "rasternest/sources.hpp"

namespace rasternest {

/// A file or typed shape of a batch. Every part in it is laid out on a strip of its own.
struct BatchJob {
  std::string source{};
  std::string name{};  ///< Replaces the name that the file gives.
  StripSettings settings{};
  ReadOptions reading{};
  std::string error{};  ///< If not empty, the job is a failed row with this reason.
  std::optional<LoadedSource> loaded{};  ///< If set, it is read, and `source` only names the rows.
};

/// The jobs of a batch, made as they are needed so that a long list takes little memory.
struct BatchList {
  std::size_t size = 0;
  std::function<BatchJob(std::size_t)> job{};  ///< Called from any thread.
};

/// What a batch's inputs ask for.
struct BatchInputs {
  BatchList list{};
  std::vector<std::string> files{};  ///< Every drawing and list, for keeping outputs off them.
  bool has_lists = false;            ///< Then the rows may complete the settings.
  std::vector<std::string> warnings{};
};

/// Where the rows of a batch go.
struct BatchOutput {
  /// Files that end in .csv, .jsonl, .json or .html, written whole once all parts are done. Until
  /// then the rows are kept in a journal, named as the first with ".journal" added.
  std::vector<std::string> files{};
  Unit units = Unit::mm;  ///< Of tables and pictures. JSON is always in mm.
  /// Takes a table for a terminal, or with `json` the rows as JSON, in pieces.
  std::function<void(std::string_view)> print{};
  bool json = false;
  bool pounds = false;  ///< As in `ReportOptions`.
  std::string date{};   ///< Likewise.
};

/// How a batch is run.
struct BatchOptions {
  std::string pictures{};  ///< A folder for a picture of each part's best layout.
  Format picture_format = Format::svg;
  bool resume = false;  ///< Keep the journal's rows of parts whose shape and settings are the same.
  int shard = 1;        ///< Do only this share of the list, counted from 1,
  int shards = 1;       ///< out of so many.
  /// Told the share of the work that is done, and a part's name. Called from any thread.
  std::function<void(double, const std::string&)> progress{};
};

/// How a batch went.
struct BatchSummary {
  std::size_t parts = 0;
  std::size_t failed = 0;
  std::size_t reused = 0;
  std::vector<std::string> failures{};  ///< The reasons of the first few.
  std::vector<std::string> warnings{};  ///< The first few distinct ones.
};

/// One finished part of a batch.
struct BatchPart {
  std::string rows{};  ///< A JSON list of its rows.
  bool failed = false;
  std::optional<double> money_saved{};  ///< Overviews are sorted by this,
  double share_saved = 0;               ///< and then by this.
};

/// A batch's rows in memory. The parts of several batches may be joined into one.
struct BatchRows {
  std::vector<BatchPart> parts{};
  std::vector<std::string> warnings{};  ///< Those that concern no one part.
};

/// Lists drawings, typed shapes, folders and part lists. A list's columns are named as the
/// settings, and a filled cell overrides `defaults` for its row.
BatchInputs read_batch_inputs(const std::vector<std::string>& sources,
                              const BatchJob& defaults = {});

/// Throws what every part would fail with under these settings, whatever its shape.
void check_batch_settings(const StripSettings& settings);

/// Runs `solve_strip` on every part. A bad part is a failed row, and the rest go on.
BatchSummary run_batch(const BatchList& list, const BatchOutput& output,
                       const BatchOptions& options = {}, const Compute& compute = {});

/// The first half of `run_batch`, with no outputs and nothing to resume from.
BatchRows solve_batch(const BatchList& list, const BatchOptions& options = {},
                      const Compute& compute = {});

/// Its second half.
BatchSummary write_batch(const BatchRows& rows, const BatchOutput& output);

/// Writes what one undivided run would have, from the first output files of all its shards.
BatchSummary combine_batch(const std::vector<std::string>& shards, const BatchOutput& output);

}  // namespace rasternest
