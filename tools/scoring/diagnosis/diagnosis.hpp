// Why a solver is wrong. Its grids are first extrapolated to a cell size of 0.
//
//   1. If that limit is wrong, so is the equation. Each of a list of faults is planted in a model
//      and fitted to the limit (fitted_faults.hpp). If none fits and there is a field, the terms of
//      the equation are formed from it and regressed (field_terms.hpp).
//   2. If the limit is right, the scheme is of too low an order (low_order.hpp).
//
// A wrong lead is worse than none. So a suspect is named only if it explains the error and no other
// does.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "tools/scoring/diagnosis/digest.hpp"

namespace heapseg::scoring {

enum class Suspect {
  advection,
  segregation,
  diffusion,
  inlet,
  surface,
  bottom,
  deposit,
  order_x,
  order_z,
  undecided
};

/// Its name in the program's output, where `undecided` is "unknown".
const char* name_of(Suspect suspect);

struct Lead {
  Suspect suspect;
  double factor;  ///< the solver's value over the right one; NaN if no single factor explains it
  std::string evidence;  ///< whole sentences
};

/// A solver's runs of one case.
struct Trial {
  Case problem;
  ExactSolution exact;       ///< if there is one
  std::vector<Digest> runs;  ///< from coarse to fine; the last three are used
  double error = unknown;    ///< Score::weighted_l1 of the last
  double order = unknown;    ///< of that, between the last two
};

/// The error that is left in each trial once the best fault of one suspect is allowed for.
struct TermResidual {
  std::string name;  ///< a suspect's, or "none" for the error itself
  std::map<std::size_t, std::vector<Sample>> trials;  ///< by their index
};

struct Diagnosis {
  std::vector<Lead> leads;  ///< the likeliest first
  std::vector<TermResidual> residuals;
};

/// Runs of a trial in which one direction is refined, and the other stays at its finest.
struct SeparateRuns {
  std::vector<Digest> in_x, in_z;
};

struct Suspicion {
  bool has_failed = true;  ///< Otherwise a solver against which there is no evidence gets no lead.
  double least_order = 0;  ///< that is required
  /// If the solver can refine x and z separately. It is called at most once, with a trial's index.
  std::function<SeparateRuns(std::size_t)> refine;
};

Diagnosis diagnose(std::span<const Trial> trials, const Suspicion& suspicion);

}  // namespace heapseg::scoring
