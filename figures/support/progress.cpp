#include "support/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

namespace heapseg {

Progress::Progress(std::string label, double total, double done)
    : label_(std::move(label)),
      total_(total),
      done_before_(done),
      done_(done),
      visible_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (visible_) std::fputs("\r\033[K", stderr);
}

void Progress::advance(double amount) {
  const std::scoped_lock lock(mutex_);
  done_ += amount;
  const Clock::time_point now = Clock::now();
  if (!visible_ || done_ <= done_before_ || now - drawn_ < std::chrono::milliseconds(100)) return;
  drawn_ = now;

  constexpr int width = 30;
  const double fraction = std::min(1.0, done_ / total_);
  const double elapsed = std::chrono::duration<double>(now - start_).count();
  const auto left =
      static_cast<long>(elapsed * std::max(0.0, total_ - done_) / (done_ - done_before_));
  fmt::print(stderr, "\r{} [{:<{}}] {:3.0f} %  {}:{:02}:{:02} left\033[K", label_,
             std::string(static_cast<std::size_t>(fraction * width), '#'), width, 100 * fraction,
             left / 3600, left / 60 % 60, left % 60);
}

}  // namespace heapseg
