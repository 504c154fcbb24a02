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
};

inline constexpr std::array all_verdicts{Verdict::reproduced, Verdict::misprint, Verdict::differs,
                                         Verdict::no_data, Verdict::failed};

inline constexpr std::array all_categories{Category::result, Category::arithmetic, Category::beyond,
                                           Category::solver, Category::baseline};

std::string_view name_of(Verdict verdict);
std::string_view name_of(Category category);

/// Measures a claim and judges it against its expectation and its recorded verdict. Any exception
/// fails it.
ClaimResult check(const Claim& claim);

/// Computes every figure and checks `claims`, with a progress bar. The results do not depend on
/// the number of threads.
std::vector<ClaimResult> check_all(std::span<const Claim> claims, int threads);

}  // namespace heapseg::verification
