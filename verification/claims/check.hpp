#pragma once

#include <array>
#include <span>

#include "verification/claims/claims.hpp"

namespace heapseg::verification {

struct ClaimResult {
  ListedClaim listed;
  Verdict verdict = Verdict::failed;
  double measured = unknown;
  double printed = unknown;  ///< for a misprint: what the printed form gives
  std::string message;       ///< why it failed, or what data it lacks
  std::vector<ClaimPart> parts;
};

inline constexpr std::array all_verdicts{Verdict::reproduced, Verdict::misprint, Verdict::differs,
                                         Verdict::no_data, Verdict::failed};

std::string_view name_of(Verdict verdict);
std::string_view name_of(Kind kind);

/// Measures a claim and judges it against its expectation and its recorded verdict. Any exception
/// but NoData fails it.
ClaimResult check(const ListedClaim& listed);

/// Computes every figure and checks `claims`, with a progress bar. The results do not depend on
/// the number of threads.
std::vector<ClaimResult> check_all(std::span<const ListedClaim> claims, int threads);

}  // namespace heapseg::verification
