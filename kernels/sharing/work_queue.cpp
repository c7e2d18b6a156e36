#include "kernels/sharing/work_queue.hpp"

#include <tbb/task_arena.h>

#include <algorithm>

namespace rasternest::kernels {
namespace {

// Each strand keeps a stack and a search's state. One loop may not use them all up, so that the
// layouts of a batch's parts get some too.
constexpr int most_strands = 192;
constexpr int most_strands_of_a_loop = 64;

/// A launch waits for this many chunks for each strand that could still add one. Those strands keep
/// the CPU busy while the card works.
constexpr int chunks_per_spare_strand = 4;

/// Nor does it wait once no chunk has come for this long. A spare strand may be held up, since
/// oneTBB lets a thread that waits within a loop start only that loop's work.
constexpr std::chrono::milliseconds longest_lull{20};

/// What a stream takes at most, so that the results of one take lower the next one's cost limits.
constexpr std::size_t most_chunks_a_take = 256;

}  // namespace

std::size_t WorkQueue::open_strands(std::size_t least, std::size_t most) {
  const std::lock_guard lock(mutex_);
  threads_ = tbb::this_task_arena::max_concurrency();
  const int room = closed_ ? 0 : std::clamp(most_strands - strands_, 0, most_strands_of_a_loop);
  const std::size_t count = std::clamp<std::size_t>(room, least, most);
  strands_ += static_cast<int>(count) - 1;
  settle();
  return count;
}

void WorkQueue::close_strand() {
  const std::lock_guard lock(mutex_);
  --strands_;
  settle();
}

void WorkQueue::count_deadlines(int change) {
  const std::lock_guard lock(mutex_);
  deadlines_ += change;
  settle();
}

int WorkQueue::strands() const {
  const std::lock_guard lock(mutex_);
  return strands_;
}

void WorkQueue::submit(const std::shared_ptr<Request>& request) {
  const std::lock_guard lock(mutex_);
  for (Chunk& chunk : request->chunks()) waiting_.push_back({request, &chunk});
  last_submitted_ = std::chrono::steady_clock::now();
  settle();
}

Chunk* WorkQueue::take_for_cpu(Request& request) {
  const std::lock_guard lock(mutex_);
  Chunk* taken = nullptr;
  for (Chunk& chunk : request.chunks()) {
    if (chunk.done) continue;
    taken = &chunk;
    if (!chunk.on_card) break;
  }
  if (taken != nullptr) taken->on_cpu = true;
  changed_.notify_all();
  return taken;
}

void WorkQueue::tidy() {
  const std::lock_guard lock(mutex_);
  std::erase_if(waiting_, [](const Share& share) { return share.chunk->done.load(); });
}

bool WorkQueue::set_aside(const Request& request) {
  {
    const std::lock_guard lock(mutex_);
    if (!any_card() || spare_strands() <= 0) return false;
  }
  tbb::task::suspend([&](tbb::task::suspend_point point) {
    const std::lock_guard lock(mutex_);
    aside_.push_back({&request, point});
    settle();
  });
  return true;
}

void WorkQueue::await(const Request& request, std::chrono::milliseconds longest) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, longest,
                    [&] { return request.complete() || closed_ || spare_strands() > 0; });
}

void WorkQueue::enlist(int card) {
  const std::lock_guard lock(mutex_);
  ++cards_[card].idle_streams;
}

std::vector<Share> WorkQueue::take(int card) {
  std::unique_lock lock(mutex_);
  Card& taker = cards_[card];
  while (!closed_ && !taker.retired && !worth_a_launch(taker)) {
    if (waiting_.empty()) {
      changed_.wait(lock);
    } else {
      changed_.wait_for(lock, longest_lull);
    }
  }
  if (closed_ || taker.retired) return {};

  // The chunks of long sweeps are spread over the idle streams, and so are errands, which share no
  // launches. Short sweeps all go together.
  std::size_t takers = 0;
  for (const auto& [index, other] : cards_) takers += other.retired ? 0 : other.idle_streams;
  const auto is_spread = [](const Share& share) {
    return share.request->chunks().size() > 1 || share.request->errand();
  };
  const std::size_t to_spread = std::count_if(waiting_.begin(), waiting_.end(), is_spread);
  const std::size_t for_others = to_spread * (takers - 1) / takers;
  std::vector<Share> shares;
  while (waiting_.size() > for_others && shares.size() < most_chunks_a_take) {
    shares.emplace_back(waiting_.front()).chunk->on_card = true;
    waiting_.pop_front();
  }
  --taker.idle_streams;
  taker.chunks_held += shares.size();
  return shares;
}

void WorkQueue::put_down(int card, const std::vector<Share>& shares) {
  const std::lock_guard lock(mutex_);
  ++cards_[card].idle_streams;
  cards_[card].chunks_held -= shares.size();
  for (const Share& share : shares) {
    share.chunk->on_card = false;
    if (!share.chunk->done) waiting_.push_back(share);
  }
  settle();
}

void WorkQueue::retire(int card) {
  const std::lock_guard lock(mutex_);
  cards_[card].retired = true;
  settle();
}

void WorkQueue::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  settle();
}

bool WorkQueue::any_card() const {
  const auto is_working = [](const auto& entry) { return !entry.second.retired; };
  return !closed_ && std::any_of(cards_.begin(), cards_.end(), is_working);
}

// How many could run but have no thread; below 0 if threads are idle. Work against a clock keeps
// its thread, since it would otherwise get less done in its time.
int WorkQueue::spare_strands() const {
  const int spare = strands_ - static_cast<int>(aside_.size()) - threads_;
  return deadlines_ > 0 ? std::min(spare, 0) : spare;
}

bool WorkQueue::worth_a_launch(const Card& card) const {
  // Beside a large launch, a card's other stream takes no small ones.
  if (waiting_.empty() || 2 * waiting_.size() < card.chunks_held) return false;
  const auto holds_a_thread = [](const Share& share) { return share.chunk->on_cpu; };
  return std::ssize(waiting_) >= chunks_per_spare_strand * spare_strands() ||
         std::chrono::steady_clock::now() - last_submitted_ >= longest_lull ||
         std::any_of(waiting_.begin(), waiting_.end(), holds_a_thread);
}

void WorkQueue::settle() {
  const bool has_card = any_card();
  std::erase_if(aside_, [&](const Aside& strand) {
    if (has_card && !strand.request->complete()) return false;
    tbb::task::resume(strand.point);
    return true;
  });
  // An idle thread gets the newest strand, whose chunks are the least likely to be on a card.
  for (; !aside_.empty() && spare_strands() < 0; aside_.pop_back()) {
    tbb::task::resume(aside_.back().point);
  }
  changed_.notify_all();
}

}  // namespace rasternest::kernels
