// Puts another solver through a list of cases on a sequence of grids, and diagnoses it if it fails.
#pragma once

#include "tools/scoring/diagnosis/diagnosis.hpp"
#include "tools/scoring/gate.hpp"

namespace heapseg::scoring {

struct GateCase {
  std::string name;
  Case problem;
  ExactSolution exact;  ///< if there is one
};

/// All the names that gate_cases() gives.
inline constexpr std::array gate_case_names{"low_feed",  "high_feed",  "segregation",
                                            "diffusion", "own_case",   "linear_profile",
                                            "lean_feed", "closed_form"};

/// What a solver can be told besides Λ, Pe and the cells in z.
struct SolverInputs {
  bool profile = false;
  bool inlet = false;
  bool inlet_table = false;
  bool steps = false;  ///< in x
};

/// An inlet is handed to a solver at so many even intervals. Joined by straight lines, they are
/// within 5e-7 of the closed form at the paper's Λ and Pe.
inline constexpr int inlet_table_intervals = 4000;

/// `model` at each of the paper's four pairs of Λ and Pe, or at its own, and then one case for each
/// further input. The closed form is left out for a model that it does not solve.
std::vector<GateCase> gate_cases(const Case& model, bool at_own_groups, const SolverInputs& inputs);

struct SolverOutput {
  std::vector<Sample> samples;
  double seconds = 0;
};

/// Throws InputError, in words for the verdict, if there is no result.
using Solver = std::function<SolverOutput(const GateCase&, Grid)>;

struct CaseVerdict {
  std::vector<GridRun> runs;
  std::string fault;  ///< empty if it passed
  /// If it failed: the last result that could be read, and its score.
  std::vector<Sample> samples;
  Score score;
};

struct SolverVerdict {
  std::vector<CaseVerdict> cases;
  Diagnosis diagnosis;  ///< with a trial for each case; empty if all passed
};

/// The steps in x that go with a number of cells in z.
constexpr Grid gate_grid(int cells) { return {2 * cells, cells}; }

/// `cells` has three rising numbers or more. Only a solver that has failed is run on other grids,
/// four at most.
SolverVerdict verify_solver(const Solver& solver, const SolverInputs& inputs,
                            std::span<const GateCase> cases, std::span<const int> cells,
                            double least_order);

}  // namespace heapseg::scoring
