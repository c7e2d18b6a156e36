#include "nest/shorten/record.hpp"

namespace rasternest::nesting {

Layout Record::lead() const {
  const std::lock_guard lock(mutex_);
  return lead_;
}

Layout Record::best() const {
  const std::lock_guard lock(mutex_);
  return best_;
}

bool Record::lead_is_checked() const {
  const std::lock_guard lock(mutex_);
  return lead_.extent(job_) >= best_.extent(job_);
}

void Record::report(const std::function<void(const NestProgress&)>& progress, double done) const {
  const std::lock_guard lock(mutex_);
  if (progress) progress({std::min(done, 1.0), lead_.sheets, lead_.length});
}

void Record::offer_lead(const Layout& layout) {
  const std::lock_guard lock(mutex_);
  if (layout.extent(job_) >= lead_.extent(job_)) return;
  lead_ = layout;
  ++version_;
}

bool Record::offer_best(const Layout& layout) {
  const std::lock_guard lock(mutex_);
  if (layout.extent(job_) >= best_.extent(job_)) return false;
  best_ = layout;
  if (layout.extent(job_) <= lead_.extent(job_)) {
    lead_ = layout;
    ++version_;
  }
  return true;
}

void Record::withdraw(const Layout& layout) {
  const std::lock_guard lock(mutex_);
  if (layout.extent(job_) != lead_.extent(job_)) return;
  lead_ = best_;
  ++version_;
}

}  // namespace rasternest::nesting
