// Fills a heap in LAMMPS until it is steady, then records frames. The folder holds:
//
//   run.json       the settings, the ledger and the approach to the steady stage
//   state/N.*      the restart file and the grains after the last whole segment
//   lammps/        the input and the log of the latest segment
//   frames/        the dumps of the measured segments, the only part that grows
#pragma once

#include <limits>
#include <optional>

#include "reference_data/read/summary.hpp"
#include "tools/particles/run/run_record.hpp"

namespace heapseg::particles {

struct RunRequest {
  HeapSettings settings;
  std::filesystem::path folder;
  std::vector<std::string> lammps{"lmp"};  ///< with any launcher before it
  std::string command;                     ///< for the record
  double measure_time = 0;                 ///< s of frames wanted
  double longest_wait = 0;                 ///< s after which measuring starts, steady or not
  double until = std::numeric_limits<double>::infinity();  ///< s at which to stop in any case
  /// Another run of the same grains and silo, whose heap is taken over instead of a new bed.
  std::optional<std::filesystem::path> start_from;
  std::optional<Summary> first_bed;  ///< the heap that `settings.first_bed` names
};

/// Starts the run, or goes on with the one in the folder. Throws InputError if that one has other
/// settings or is running, and ToolError if LAMMPS fails.
RunRecord run_heap(const RunRequest& request);

}  // namespace heapseg::particles
