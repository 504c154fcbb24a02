// The paper's main results. Only the questions are written down: each verdict and number is taken
// from the claims, so that a finding cannot go stale.
#pragma once

#include "verification/claims/check.hpp"

namespace heapseg::verification {

struct Question {
  struct Evidence {
    std::string claim;     ///< its id
    std::string quantity;  ///< a short name for what it measures
  };

  std::string title;               ///< the result, in plain words
  std::string section;             ///< the name of the case that shows it
  std::vector<Evidence> evidence;  ///< the most direct comes first
};

struct Finding {
  std::string title;
  std::string section;
  Verdict verdict = Verdict::failed;
  std::string text;  ///< the number that decides it, with its name and its limit
  std::vector<std::string> claims;
};

/// The verdict is that of the first claim, unless another is worse: a misprint, a difference or a
/// failure. The number is that of the claim which gives the verdict.
Finding answer(const Question& question, const std::vector<ClaimResult>& results);

std::vector<Finding> main_findings(const std::vector<ClaimResult>& results);

}  // namespace heapseg::verification
