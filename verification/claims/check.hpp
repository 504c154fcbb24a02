#pragma once

#include <array>
#include <span>

#include "verification/claims/claim.hpp"

namespace heapseg::verification {

struct ClaimResult {
  Claim claim;
  Measurement found;  ///< with parts, its value and uncertainty are those of the part that decides
  Verdict verdict = Verdict::failed;  ///< on the statement, whatever the baselines say
  std::string regression;    ///< how our own code has failed or drifted; empty if it has not
  double printed = unknown;  ///< for a misprint: what the printed form gives
  std::string deciding_part;

  /// The verdict that is written out, in which a regression hides the verdict on the statement.
  [[nodiscard]] Verdict reported() const { return regression.empty() ? verdict : Verdict::failed; }
  [[nodiscard]] bool holds() const {
    return verdict == Verdict::reproduced || verdict == Verdict::misprint;
  }
  /// Whether it is undecided, and so uncertain that even perfect agreement would not have passed.
  [[nodiscard]] bool is_too_noisy() const;
  /// "reproduced", or "undecided: " and the reason.
  [[nodiscard]] std::string in_words() const;
  /// "0.065 ± 0.017"
  [[nodiscard]] std::string number() const {
    return with_uncertainty(found.value, found.uncertainty);
  }
  /// The regression, or else why it is undecided.
  [[nodiscard]] std::string message() const;
  /// What else its numbers show.
  [[nodiscard]] std::string remark() const { return found.remark == message() ? "" : found.remark; }
  /// The claim's finding. That of a claim on simulations explains a miss, and is shown only then.
  [[nodiscard]] std::string finding() const;
  /// What was chosen after results had been seen, a moved threshold included.
  [[nodiscard]] std::string post_hoc() const;
  [[nodiscard]] bool passed_post_hoc() const {
    return reported() == Verdict::reproduced && !post_hoc().empty();
  }
  /// How many of its parts have that verdict.
  [[nodiscard]] long parts_with(Verdict wanted) const;
  /// How many lie within the limits, whatever their uncertainty.
  [[nodiscard]] long parts_within() const;
};

inline constexpr std::array all_verdicts{Verdict::reproduced, Verdict::misprint, Verdict::differs,
                                         Verdict::no_data, Verdict::failed};

inline constexpr std::array all_categories{Category::result, Category::arithmetic, Category::beyond,
                                           Category::solver, Category::baseline};

/// The names in report.json.
std::string_view name_of(Verdict verdict);
std::string_view name_of(Category category);
std::string_view name_of(Basis basis);
std::string_view name_of(Undecided reason);
std::string_view name_of(Weight weight);

/// For a reader, to whom `no_data` is "undecided".
std::string_view in_words(Verdict verdict);

/// Rises from `reproduced` through `misprint`, `no_data` and `differs` to `failed`.
int severity(Verdict verdict);

/// Measures a claim and judges it. NaN or any exception is a regression.
ClaimResult check(const Claim& claim);

}  // namespace heapseg::verification
