#pragma once

#include <cstddef>
#include <functional>

namespace heapseg::system {

/// `threads`, or for 0 the number of cores that this process may use.
int team_size(int threads);

/// Calls work(0) to work(count - 1) on up to team_size(threads) threads. After an exception no more
/// work starts, and the exception is thrown again.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& work);

}  // namespace heapseg::system
