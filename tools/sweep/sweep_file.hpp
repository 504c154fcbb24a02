// A sweep's CSV file. The same rows, appended as they finish, are the journal from which an
// interrupted sweep resumes. Numbers are written so that they read back bit for bit.
#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <span>

#include "tools/sweep/sweep.hpp"

namespace heapseg::sweep {

/// Stands for everything but Λ and Pe that a point's result depends on, so that rows of different
/// cases are never mixed. It is the last column.
std::uint32_t sweep_case_id(const Case& problem, const Options& options);

void write_sweep(const std::filesystem::path& path, std::span<const SweepPoint> points,
                 std::uint32_t case_id);

/// Takes finished rows into those of `points` (sorted by Λ, then Pe) that they match. A last line
/// that was cut off is left out. Throws InputError for rows of another case.
void load_sweep(const std::filesystem::path& path, std::span<SweepPoint> points,
                std::uint32_t case_id);

class SweepJournal {
 public:
  /// Loads what an earlier run left beside `result`, as RESULT.partial, and goes on from there.
  SweepJournal(const std::filesystem::path& result, std::span<SweepPoint> points,
               std::uint32_t case_id);

  void append(std::span<const SweepPoint> points);
  /// Once the result is safe.
  void discard();

 private:
  std::filesystem::path path_;
  std::uint32_t case_id_;
  std::ofstream file_;
};

}  // namespace heapseg::sweep
