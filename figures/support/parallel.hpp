#pragma once

#include <cstddef>
#include <functional>

namespace heapseg {

/// Calls work(0) to work(count - 1) on up to `threads` threads; 0 means every core that this
/// process may use. After an exception no more work starts, and the exception is thrown again.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& work);

}  // namespace heapseg
