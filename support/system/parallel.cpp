#include "support/system/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

#include "heapseg/errors.hpp"

namespace heapseg::system {

int team_size(int threads) {
  require_within("the number of threads", threads, 0, 4096);
  if (threads > 0) return threads;
#ifdef __linux__
  // The affinity mask, not the hardware's count, is what a batch scheduler grants.
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  const auto take_turns = [&] {
    try {
      for (std::size_t i = next++; i < count; i = next++) work(i);
    } catch (...) {
      next = count;
      throw;
    }
  };
  const std::size_t team = std::min<std::size_t>(count, team_size(threads));
  std::vector<std::future<void>> others;
  try {
    for (std::size_t i = 1; i < team; ++i)
      others.push_back(std::async(std::launch::async, take_turns));
  } catch (const std::system_error& error) {
    next = count;
    throw InputError("the system refused to start thread " + std::to_string(others.size() + 2) +
                     " of " + std::to_string(team) + " (" + error.what() +
                     "); ask for fewer with --threads");
  }
  take_turns();
  for (std::future<void>& other : others) other.get();
}

}  // namespace heapseg::system
