#pragma once

#include <optional>

#include "heapseg/transient.hpp"
#include "tools/cli/input/case_file.hpp"

namespace heapseg::cli {

/// What the user gave of a real heap, in mm and s.
struct HeapSizes {
  std::optional<double> feed_rate;
  std::optional<double> length;
  std::optional<double> depth;
  std::optional<double> percolation_length;
  std::optional<double> diffusivity;
  std::optional<double> small_diameter;
  std::optional<double> large_diameter;

  /// δL/2q, if all three are known.
  [[nodiscard]] std::optional<double> time_unit() const;
};

struct CaseDescription {
  Case problem;     ///< its groups mean nothing unless has_lambda and has_peclet
  Options options;  ///< the method, the tolerance and the fixed grid
  HeapSizes heap;
  /// If a time, a geometry, a depth exponent or a list of sizes was given. Its sizes rise.
  std::optional<FlowCase> flow;
  std::optional<Schedule> schedule;  ///< if a time was given
  bool has_lambda = false;
  bool has_peclet = false;
  bool has_inlet = false;
  std::string percolation_source;  ///< where S is from, if the grain sizes gave it

  /// Throws InputError, naming what is missing, unless both Λ and Pe are known.
  void require_groups() const;
};

/// Reads the tables that the settings name, and warns where the model's assumptions fail.
CaseDescription describe_case(const Settings& settings);

/// The positions of "--at 0.1,0.5" as x/L. One with a unit, such as 25cm, needs the length.
std::vector<double> typed_stations(const std::vector<std::string>& lists,
                                   std::optional<double> length);

}  // namespace heapseg::cli
