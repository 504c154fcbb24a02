// The flags and files of concentrations, from a user's solver or measurements.
#pragma once

#include "app/command.hpp"
#include "app/input/case_description.hpp"
#include "roles/samples.hpp"

namespace heapseg::app {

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

}  // namespace heapseg::app
