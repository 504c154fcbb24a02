#include "support/system/progress.hpp"

#include <algorithm>

namespace heapseg::system {
namespace {

ProgressDisplay chosen_display;

}  // namespace

void set_progress_display(ProgressDisplay display) { chosen_display = display; }

Progress::Progress(std::string label, double total, double done)
    : label_(std::move(label)), total_(total), done_before_(done), done_(done) {}

Progress::~Progress() {
  if (chosen_display.clear != nullptr) chosen_display.clear();
}

void Progress::advance(double amount) {
  if (chosen_display.show == nullptr) return;
  const std::scoped_lock lock(mutex_);
  done_ += amount;
  const Clock::time_point now = Clock::now();
  if (done_ <= done_before_ || now - shown_ < std::chrono::milliseconds(100)) return;
  shown_ = now;
  const double elapsed = std::chrono::duration<double>(now - start_).count();
  chosen_display.show(label_, std::min(1.0, done_ / total_),
                      elapsed * std::max(0.0, total_ - done_) / (done_ - done_before_));
}

}  // namespace heapseg::system
