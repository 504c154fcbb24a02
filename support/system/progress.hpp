// Long jobs count their progress here. Nothing is shown unless a front end supplies a display.
#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>

namespace heapseg::system {

struct ProgressDisplay {
  /// Is called at most ten times a second, and from one thread at a time for each job.
  void (*show)(std::string_view label, double fraction, double seconds_left) = nullptr;
  void (*clear)() = nullptr;
};

/// Call it before any job starts.
void set_progress_display(ProgressDisplay display);

class Progress {
 public:
  /// `done` is what an earlier run finished; it does not count toward the rate.
  Progress(std::string label, double total, double done = 0);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Safe to call from many threads.
  void advance(double amount = 1);

 private:
  using Clock = std::chrono::steady_clock;

  std::string label_;
  double total_;
  double done_before_;
  double done_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_;
  std::mutex mutex_;
};

}  // namespace heapseg::system
