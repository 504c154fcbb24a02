#pragma once

#include <array>
#include <span>

#include "verification/cases/case.hpp"

namespace heapseg::verification {

struct ClaimResult {
  Claim claim;
  Verdict verdict = Verdict::failed;
  double measured = unknown;
  double printed = unknown;  ///< for a misprint: what the printed form gives
  std::string message;       ///< why it failed, or what data it lacks
  std::vector<Part> parts;
  std::vector<Part> asides;
  std::string remark;
  std::optional<double> uncertainty;  ///< of `measured`
  std::string deciding_part;          ///< its name, if there are parts
  Undecided undecided = Undecided::no;

  [[nodiscard]] bool holds() const {
    return verdict == Verdict::reproduced || verdict == Verdict::misprint;
  }
  /// Whether it was reproduced, but by a reading or a limit that was chosen after seeing results.
  [[nodiscard]] bool passed_in_hindsight() const {
    return verdict == Verdict::reproduced && !claim.hindsight.empty();
  }
};

inline constexpr std::array all_verdicts{Verdict::reproduced, Verdict::misprint, Verdict::differs,
                                         Verdict::no_data, Verdict::failed};

inline constexpr std::array all_categories{Category::result, Category::arithmetic, Category::beyond,
                                           Category::solver, Category::baseline};

std::string_view name_of(Verdict verdict);
std::string_view name_of(Category category);
std::string_view name_of(Undecided reason);
std::string_view name_of(Weight weight);

/// The verdict for a reader: `no_data` gives way to its reason, such as "too close to call".
std::string_view in_words(Verdict verdict, Undecided reason = Undecided::too_close);

/// Rises from `reproduced` through `misprint`, `no_data` and `differs` to `failed`.
int severity(Verdict verdict);

/// Throws std::logic_error if there is no such claim.
const ClaimResult& result_of(std::string_view id, std::span<const ClaimResult> results);

/// Measures a claim and judges it against its expectation and its recorded verdict. Any exception
/// fails it.
ClaimResult check(const Claim& claim);

/// Computes `figures` and checks `claims`, with a progress bar. The results do not depend on
/// the number of threads.
std::vector<ClaimResult> check_all(std::span<const Claim> claims, int threads,
                                   const std::vector<ListedFigure>& figures = all_figures());

}  // namespace heapseg::verification
