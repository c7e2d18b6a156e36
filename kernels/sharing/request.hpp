#pragma once

#include <any>
#include <atomic>
#include <deque>
#include <mutex>

#include "kernels/engine.hpp"

namespace rasternest::kernels {

/// About what a sweep costs the CPU, in row pairs; or a stacking, with its `rungs`.
double work_of(const Sweep& sweep, int rungs = 1);

/// A call other than a sweep, with its own copy of the input. It is never cut up or merged.
using Errand = std::function<std::any(Engine&)>;

/// What the CPU or a card takes at a time: a stretch of a sweep's tiles, or a whole errand.
struct Chunk {
  std::uint32_t first_tile = 0;
  std::uint32_t end_tile = 0;
  bool on_card = false;  ///< This and the next are the queue's, under its lock.
  bool on_cpu = false;
  std::atomic<bool> done = false;  ///< Or no longer wanted.
};

/// One call of the engine. It owns its input, so the caller need not wait for a card that is still
/// at it. Any thread may hand in a chunk's result; if two do, the first counts.
class Request {
 public:
  /// Cuts the sweep into chunks of about `chunk_work` row pairs.
  Request(Sweep sweep, double chunk_work);
  explicit Request(Errand errand);

  [[nodiscard]] std::deque<Chunk>& chunks() { return chunks_; }
  [[nodiscard]] bool complete() const { return chunks_left_ == 0; }
  /// Empty for a sweep.
  [[nodiscard]] const Errand& errand() const { return errand_; }

  /// The chunk as a sweep of its own, with the lowest cost limit that the results so far allow.
  [[nodiscard]] Sweep sweep_of(const Chunk& chunk) const;

  void hand_in(Chunk& chunk, std::vector<Candidate> found);
  void hand_in(Chunk& chunk, std::any answer);

  /// The results of a complete request.
  std::vector<Candidate> take_candidates();
  std::any take_answer();

 private:
  [[nodiscard]] float cost_limit_from(std::uint32_t tile) const;

  const Sweep sweep_{};
  const Errand errand_{};
  std::deque<Chunk> chunks_;
  std::atomic<std::size_t> chunks_left_ = 0;
  mutable std::mutex mutex_;  ///< Guards the results.
  std::vector<Candidate> best_;
  std::any answer_;
};

}  // namespace rasternest::kernels
