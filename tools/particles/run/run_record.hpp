// run.json: everything about a run but its grains. A run goes in segments, and the record is
// replaced in one step as each ends, so a kill costs at most one segment.
#pragma once

#include <cstdint>
#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "reference_data/read/history.hpp"
#include "reference_data/read/settings.hpp"

namespace heapseg::particles {

inline constexpr double segment_time = 0.25;  ///< s
inline constexpr int frames_per_segment = 25;

/// Numbers of grains. Each one is followed by its id: bed + fed = present + deleted + lost.
struct Ledger {
  std::int64_t bed = 0;
  std::int64_t fed = 0;
  std::int64_t present = 0;
  std::int64_t deleted = 0;
  std::int64_t lost = 0;                 ///< left the box, or fell through the crust
  std::vector<double> fed_volume{0, 0};  ///< mm³ of each size
};

struct RunRecord {
  HeapSettings settings;
  std::string command;  ///< that remakes the run
  std::string lammps_version;
  int segments = 0;        ///< finished
  int measured_from = -1;  ///< the first segment whose frames count; -1 until that is known
  bool steady = false;     ///< false if measuring began after whole cycles, or as the wait ran out
  double grain_steps = 0;
  double wall_seconds = 0;
  Ledger ledger;
  double solid_due = 0;  ///< mm³ that the finished segments should have fed
  /// Since the heap reached the end wall, or since this run took over from another.
  std::vector<HeapSample> samples;

  [[nodiscard]] double time() const { return segments * segment_time; }
  [[nodiscard]] double measured_time() const {
    return measured_from < 0 ? 0 : (segments - measured_from) * segment_time;
  }
};

bool has_run_record(const std::filesystem::path& folder);
/// Throws InputError if it is missing, damaged or of a later version.
RunRecord read_run_record(const std::filesystem::path& folder);
void write_run_record(const std::filesystem::path& folder, const RunRecord& record);

/// The dump of one segment, and of those from `from` to just before `to`.
std::filesystem::path frames_file(const std::filesystem::path& folder, int segment);
std::vector<std::filesystem::path> frames_files(const std::filesystem::path& folder, int from,
                                                int to);

/// The record without its samples, and with its departures from the paper.
nlohmann::ordered_json describe_run(const RunRecord& record);

/// "seed is 2, not 1", or empty if the settings are the same.
std::string first_difference(const HeapSettings& found, const HeapSettings& wanted);

}  // namespace heapseg::particles
