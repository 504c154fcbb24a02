#include "tools.hpp"

void heapseg::verification::add_tool_benchmarks(bool brief) {
  add_sweep_benchmarks(brief);
  add_dump_benchmarks(brief);
}
