#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace heapseg {

/// A progress bar with the time left, on standard error and only if that is a terminal.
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
  bool visible_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_;
  std::mutex mutex_;
};

}  // namespace heapseg
