#pragma once

#include <mutex>

#include "batch/keys.hpp"
#include "batch/ledger.hpp"
#include "batch/rows.hpp"
#include "kernels/engine.hpp"
#include "rasternest/batch.hpp"

namespace rasternest::batch {

/// Reads and solves the parts of one shard, and records each in the journal as it finishes.
class Runner {
 public:
  /// `earlier` holds the entries that may be used again.
  Runner(const BatchList& list, const BatchOptions& options, ReportOptions pictured,
         const Compute& compute, Journal& journal, std::vector<Entry> earlier);

  /// Returns the entries as listed. Throws only if the system fails or the caller interrupts.
  std::vector<Entry> run();

  [[nodiscard]] std::size_t reused() const { return reused_; }
  [[nodiscard]] std::vector<std::string> engine_warnings() const { return engine_warnings_; }

 private:
  /// A part, or a file that gave none.
  struct Item {
    Entry entry{};
    Label label{};
    double weight = 1;  ///< Its share of its job's work.
  };

  [[nodiscard]] bool is_ours(std::size_t job, std::size_t part) const;
  void run_job(std::size_t index);
  void run_part(const BatchJob& job, const Drawing& drawing, Item item);
  /// See `RowSource::picture`.
  [[nodiscard]] std::vector<std::string> picture_terms(const std::vector<PartText>& texts) const;
  [[nodiscard]] std::string picture_path(const Item& item) const;
  bool reuse(Item item);
  bool reuse_of_other_release(Item item, RowSource source);
  /// Records a failed row if `work` throws for a reason that lies with the part.
  void or_fail(Item item, const std::function<void()>& work);
  void finish(const Item& item, bool is_reused);

  const BatchList& list_;
  const BatchOptions& options_;
  ReportOptions pictured_;
  const Compute& compute_;
  Journal& journal_;
  std::vector<Entry> earlier_;    ///< Sorted by key.
  std::vector<Entry> as_listed_;  ///< The same, as they were listed.
  std::shared_ptr<kernels::Engine> engine_;
  std::vector<std::string> engine_warnings_;
  bool whole_jobs_;  ///< Shards take whole files, and so need not read the others'.

  std::mutex mutex_;
  std::vector<Entry> entries_;
  std::size_t reused_ = 0;
  double work_done_ = 0;
  double work_to_do_ = 0;
};

}  // namespace rasternest::batch
