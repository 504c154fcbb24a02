// The flags and files of concentrations, from a user's solver or measurements.
#pragma once

#include "tools/cli/command.hpp"
#include "tools/cli/input/case_description.hpp"
#include "tools/import/roles/samples.hpp"

namespace heapseg::cli {

struct SampleFlags : roles::SampleChoices {
  /// The command's `own` flags and then those that apply.
  std::vector<Flag> declare_for_solver(std::vector<Flag> own);
  std::vector<Flag> declare_for_measurements(std::vector<Flag> own);
};

/// A deposit (x, c) or a field (x, z, c).
std::vector<scoring::Sample> read_solver_samples(const std::filesystem::path& path,
                                                 const SampleFlags& flags, const HeapSizes& heap);

/// A deposit (x, c), with error bars if there are any. `length` is L in mm.
std::vector<fitting::Measurement> read_measured_deposit(const std::filesystem::path& path,
                                                        const SampleFlags& flags,
                                                        std::optional<double> length);

}  // namespace heapseg::cli
