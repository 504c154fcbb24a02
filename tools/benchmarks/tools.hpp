#pragma once

#include "verification/benchmarks/benchmarks.hpp"

namespace heapseg::verification {

void add_sweep_benchmarks(bool brief);
void add_dump_benchmarks(bool brief);

}  // namespace heapseg::verification
