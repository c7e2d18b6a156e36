#pragma once

#include "kernels/sharing/crew.hpp"
#include "rasternest/compute.hpp"

namespace rasternest::kernels {

/// Who takes part in a job.
struct Team {
  /// Makes the CPU's engine. Without it, the job fails as soon as a card does.
  std::function<std::unique_ptr<Engine>(const Stop&)> cpu{};
  /// Without `find`, the CPU does it all, and no thread is started.
  Cards cards{};
  /// In row pairs: some hundredths of a second of a core. A card that starts during a sweep so
  /// soon has a share of it.
  double chunk_work = 1e9;
  /// The cards are started before the call with which the job has asked for this many row pairs.
  /// Above 0 only with a CPU.
  double work_before_cards = 0;
};

/// The engine that jobs use. It cuts their sweeps into chunks, which the CPU and the cards take
/// from one queue. The CPU never waits for a card: with nothing else to do it repeats a card's
/// chunk, and the first result counts. With no CPU this returns once the cards are ready.
std::unique_ptr<Engine> make_shared_engine(Team team, const Stop& stop = {},
                                           Stats* stats = nullptr);

/// Waits for the cards that this thread's jobs have left behind; see `gpus_still_busy`.
void wait_for_gpus();

}  // namespace rasternest::kernels
