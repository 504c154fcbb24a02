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

  std::string title;                  ///< something that the paper says, in plain words
  std::vector<std::string> sections;  ///< the cases that test it; the first shows it
  std::vector<Evidence> evidence;     ///< the claims that decide it
  /// Further sentences, for a result that one number cannot tell fairly.
  std::string (*context)(std::span<const ClaimResult>) = nullptr;
};

struct Finding {
  std::string title;
  std::string section;
  Verdict verdict = Verdict::failed;
  Undecided undecided = Undecided::no;
  bool in_hindsight =
      false;         ///< whether a claim that decides it was read after its result was seen
  std::string text;  ///< the worst number, with its name and its limit
  std::vector<std::string> decided_by;
  std::vector<std::string> claims;  ///< those, and then every other claim of its sections
};

/// The verdict and the number are those of the worst claim of the evidence: the one with the worst
/// verdict, and among those the one that uses most of its allowance. A claim without a measurement
/// counts only if no other has one. The text also names each contrary claim of the sections.
Finding finding_on(const Question& question, std::span<const ClaimResult> results);

std::vector<Finding> main_findings(std::span<const ClaimResult> results);

}  // namespace heapseg::verification
