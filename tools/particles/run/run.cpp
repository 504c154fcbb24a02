#include "tools/particles/run/run.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <chrono>
#include <thread>

#include "heapseg/errors.hpp"
#include "support/system/files.hpp"
#include "support/system/progress.hpp"
#include "tools/particles/dumps/gzip.hpp"
#include "tools/particles/run/contact_check.hpp"
#include "tools/particles/run/segment.hpp"
#include "tools/particles/run/sorted_bed.hpp"
#include "tools/particles/run/steady.hpp"

namespace heapseg::particles {
namespace {

namespace fs = std::filesystem;

/// LAMMPS inherits the lock, so the folder stays closed while one that outlived a kill still
/// writes.
class FolderLock {
 public:
  explicit FolderLock(const fs::path& folder) : descriptor_(open(folder.c_str(), O_RDONLY)) {
    // MPI's daemon may keep it for a moment after LAMMPS has ended.
    for (int wait = 0; flock(descriptor_, LOCK_EX | LOCK_NB) != 0; ++wait) {
      const int cause = errno;
      if (cause == EWOULDBLOCK && wait < 50) {
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        continue;
      }
      close(descriptor_);
      if (cause == EWOULDBLOCK)
        throw InputError(
            fmt::format("heapseg or LAMMPS is still running in '{}'", folder.string()));
      throw InputError(fmt::format("cannot lock '{}': {}; run on a file system that has locks",
                                   folder.string(), std::generic_category().message(cause)));
    }
  }
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock() { close(descriptor_); }

 private:
  int descriptor_;
};

fs::path state_file(const fs::path& folder, int segments, std::string_view kind) {
  return folder / "state" / fmt::format("{:06}.{}", segments, kind);
}

/// The command that remakes the run as far as it has come, and then does what is asked now.
std::string command_after(const RunRecord& record, const RunRequest& request) {
  return fmt::format("{} --until {} && {}", record.command, record.time(), request.command);
}

RunRecord take_over(const RunRequest& request, const fs::path& source) {
  RunRecord record = read_run_record(source);
  if (record.segments == 0) {
    throw InputError(fmt::format("cannot start from '{}': it has no heap yet", source.string()));
  }
  HeapSettings allowed = record.settings;
  allowed.feed_rate = request.settings.feed_rate;
  allowed.closing_speed = request.settings.closing_speed;
  allowed.steps_per_contact = request.settings.steps_per_contact;
  allowed.frozen_depth = request.settings.frozen_depth;
  allowed.drop_height = request.settings.drop_height;
  allowed.feed_packing = request.settings.feed_packing;
  allowed.seed = request.settings.seed;
  if (const std::string change = first_difference(allowed, request.settings); !change.empty()) {
    throw InputError(fmt::format("cannot start from '{}': its {}", source.string(), change));
  }
  system::make_folder(request.folder / "state");
  for (const std::string_view kind : {"restart", "dump"}) {
    fs::copy_file(state_file(source, record.segments, kind),
                  state_file(request.folder, record.segments, kind),
                  fs::copy_options::overwrite_existing);
  }
  return {.settings = request.settings,
          .command = command_after(record, request),
          .segments = record.segments,
          .ledger = record.ledger,
          .solid_due = record.solid_due};
}

RunRecord resume(const RunRequest& request) {
  RunRecord record = read_run_record(request.folder);
  const std::string change = first_difference(record.settings, request.settings);
  if (!change.empty()) {
    throw InputError(
        fmt::format("'{}' holds another run: its {}", request.folder.string(), change));
  }
  // Until measuring begins, another --longest-wait can change which frames count.
  if (record.segments > 0 && record.measured_from < 0 && !record.command.ends_with(request.command))
    record.command = command_after(record, request);
  return record;
}

RunRecord open_run(const RunRequest& request) {
  if (has_run_record(request.folder)) return resume(request);
  RunRecord record = request.start_from
                         ? take_over(request, *request.start_from)
                         : RunRecord{.settings = request.settings, .command = request.command};
  record.ledger.fed_volume.resize(record.settings.diameters().size());
  write_run_record(request.folder, record);
  return record;
}

/// How many of the latest segments have left their frames in the folder.
int segments_with_frames(const fs::path& folder, int segments) {
  int count = 0;
  while (count < segments && fs::exists(frames_file(folder, segments - 1 - count))) ++count;
  return count;
}

/// Removes the frames from before the measured stretch, once that is known.
void discard_early_frames(const fs::path& folder, const RunRecord& record) {
  int segment = record.measured_from;
  while (segment > 0 && fs::remove(frames_file(folder, segment - 1))) --segment;
}

/// Runs one segment and moves its files into place. They count once the record is written.
void run_segment(const RunRequest& request, RunRecord& record, Frame& heap) {
  const auto start = std::chrono::steady_clock::now();
  const fs::path work = request.folder / "lammps";
  const bool lays_bed = record.segments == 0 && !record.settings.first_bed.empty();
  if (lays_bed && !request.first_bed)
    throw InputError("this run has not laid its bed yet; give --first-bed again");
  const SegmentPlan plan =
      lays_bed ? plan_start_on(sorted_bed(record.settings, *request.first_bed), record)
               : plan_segment(record, heap.grains);
  write_lammps_input(work, plan.values, plan.added, record.settings);
  if (record.segments > 0) {
    fs::copy_file(state_file(request.folder, record.segments, "restart"), work / "start.restart",
                  fs::copy_options::overwrite_existing);
  }
  record.lammps_version = run_lammps(request.lammps, work, "segment.lmp");
  Frame after = read_snapshot(work / "end.dump");
  account_for_segment(record.ledger, plan, heap.grains, after.grains,
                      read_snapshot(work / "buried.dump").grains);
  record.solid_due += plan.solid_due;
  heap = std::move(after);

  if (writes_frames(record)) {
    system::make_folder(request.folder / "frames");
    gzip_file(work / "frames.dump", work / "frames.dump.gz");
    fs::rename(work / "frames.dump.gz", frames_file(request.folder, record.segments));
    fs::remove(work / "frames.dump");
  }
  ++record.segments;
  system::make_folder(request.folder / "state");
  fs::rename(work / "end.restart", state_file(request.folder, record.segments, "restart"));
  fs::rename(work / "end.dump", state_file(request.folder, record.segments, "dump"));
  if (const std::optional<Surface> surface = heap_surface(record.settings, heap.grains)) {
    record.samples.push_back(sample_heap(record, *surface, heap.grains));
  }
  record.grain_steps += plan.values.at("steps") * static_cast<double>(heap.grains.size());
  record.wall_seconds +=
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

RunRecord run_heap(const RunRequest& request) {
  request.settings.validate();
  if (request.first_bed) require_same_heap(request.settings, *request.first_bed);
  require_within("the time to measure (s)", request.measure_time, segment_time, 1000);
  require_within("the longest wait (s)", request.longest_wait, 0, 1e5);
  if (!(request.until >= segment_time)) {
    throw InputError(fmt::format("--until must be at least {} s", segment_time));
  }
  system::make_folder(request.folder);
  if (!has_run_record(request.folder) && !fs::is_empty(request.folder))
    throw InputError(fmt::format("'{}' is neither empty nor a run", request.folder.string()));
  const FolderLock lock(request.folder);
  RunRecord record = open_run(request);
  check_contacts(record.settings, request.lammps, request.folder);
  Frame heap;
  if (record.segments > 0)
    heap = read_snapshot(state_file(request.folder, record.segments, "dump"));

  const auto decide_and_record = [&] {
    if (record.measured_from < 0) {
      decide_on_measuring(record, request.longest_wait, request.measure_time,
                          segments_with_frames(request.folder, record.segments));
    }
    write_run_record(request.folder, record);
    discard_early_frames(request.folder, record);
  };
  const auto advance = [&](system::Progress& progress) {
    run_segment(request, record, heap);
    decide_and_record();
    for (const std::string_view kind : {"restart", "dump"}) {
      fs::remove(state_file(request.folder, record.segments - 1, kind));
    }
    progress.advance(segment_time);
  };
  decide_and_record();  // the longest wait may have been shortened
  {
    // The wait is not known in advance; it is seldom more than three turnovers.
    const double wait = std::min(request.longest_wait, 3 * record.settings.turnover_time());
    system::Progress progress("filling", std::max(wait, record.time() + segment_time),
                              record.time());
    while (record.measured_from < 0 && record.time() < request.until) advance(progress);
  }
  system::Progress progress("measuring", request.measure_time, record.measured_time());
  while (record.measured_time() < request.measure_time && record.time() < request.until) {
    advance(progress);
  }
  return record;
}

}  // namespace heapseg::particles
