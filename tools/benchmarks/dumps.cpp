// The dump reader, and the whole of Appendix A's binning, on synthetic grains held in memory.
#include <sstream>

#include "tools.hpp"
#include "tools/particles/analysis/analysis.hpp"
#include "tools/particles/dumps/dump_reader.hpp"
#include "tools/particles/tests/synthetic.hpp"

namespace heapseg::verification {
namespace {

void read_dump(benchmark::State& state, int frames) {
  std::stringstream dump;
  particles::SyntheticHeap{.frames = frames}.replay(
      [&](const particles::Frame& frame) { particles::write_dump_frame(dump, frame); });
  const std::int64_t bytes = dump.tellp();
  std::int64_t grains = 0;
  while (state.KeepRunning()) {
    dump.clear();
    particles::DumpReader reader(dump.seekg(0), "synthetic");
    for (particles::Frame frame; reader.next(frame);) grains += std::ssize(frame.grains);
  }
  state.SetBytesProcessed(bytes * state.iterations());
  state.SetItemsProcessed(grains);
}

void bin_grains(benchmark::State& state, double gap) {
  const particles::SyntheticHeap heap{.gap = gap};
  std::vector<particles::Frame> frames;
  std::int64_t grains = 0;
  heap.replay([&](const particles::Frame& frame) {
    grains += std::ssize(frames.emplace_back(frame).grains);
  });
  const particles::FrameSource source = [&](const auto& visit) {
    for (const particles::Frame& frame : frames) visit(frame);
  };
  while (state.KeepRunning())
    benchmark::DoNotOptimize(particles::analyse_heap(source, heap.silo()));
  state.SetItemsProcessed(grains * state.iterations());
}

}  // namespace

void add_dump_benchmarks(bool brief) {
  add_benchmark("dump/read", [=](benchmark::State& state) { read_dump(state, brief ? 1 : 10); });
  add_benchmark("dump/bin", [=](benchmark::State& state) { bin_grains(state, brief ? 1 : 2); });
}

}  // namespace heapseg::verification
