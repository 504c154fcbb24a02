// The dump reader, and the whole of Appendix A's binning, on synthetic grains held in memory.
#include <sstream>

#include "benchmarks.hpp"
#include "dem/analysis.hpp"
#include "dem/dump_reader.hpp"
#include "dem/synthetic.hpp"

namespace heapseg {
namespace {

void read_dump(benchmark::State& state, int frames) {
  std::stringstream dump;
  SyntheticHeap{.frames = frames}.replay(
      [&](const Frame& frame) { write_dump_frame(dump, frame); });
  const std::int64_t bytes = dump.tellp();
  std::int64_t grains = 0;
  while (state.KeepRunning()) {
    dump.clear();
    DumpReader reader(dump.seekg(0), "synthetic");
    for (Frame frame; reader.next(frame);) grains += std::ssize(frame.grains);
  }
  state.SetBytesProcessed(bytes * state.iterations());
  state.SetItemsProcessed(grains);
}

void bin_grains(benchmark::State& state, double gap) {
  const SyntheticHeap heap{.gap = gap};
  std::vector<Frame> frames;
  std::int64_t grains = 0;
  heap.replay([&](const Frame& frame) { grains += std::ssize(frames.emplace_back(frame).grains); });
  const FrameSource source = [&](const auto& visit) {
    for (const Frame& frame : frames) visit(frame);
  };
  while (state.KeepRunning()) benchmark::DoNotOptimize(analyse_heap(source, heap.silo()));
  state.SetItemsProcessed(grains * state.iterations());
}

}  // namespace

void add_dump_benchmarks(bool brief) {
  add_benchmark("dump/read", [=](benchmark::State& state) { read_dump(state, brief ? 1 : 10); });
  add_benchmark("dump/bin", [=](benchmark::State& state) { bin_grains(state, brief ? 1 : 2); });
}

}  // namespace heapseg
