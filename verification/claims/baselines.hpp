// Regression baselines: our own results as they last stood. They show that nothing has drifted, and
// nothing more. They live in reference_data/baselines.csv, which alone records each claim's
// verdict.
//
// Each is stored with its error estimate. Two results that both lie within their errors of the
// truth differ by at most the sum of those errors, so that is how far a value may drift.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "verification/cases/case.hpp"

namespace heapseg::verification {

class Baselines {
 public:
  /// Those compiled into the program.
  static const Baselines& stored();
  explicit Baselines(std::string_view text);

  /// Marks a regression if the verdict is not the recorded one; a claim with none must not differ.
  /// A verdict on simulations follows the stored runs, and so counts as a value.
  void enforce_verdict(ClaimResult& result) const;
  /// Marks one if the verdict, the value or its uncertainty has left its baseline. A figure's claim
  /// is left to enforce_verdict().
  void enforce(ClaimResult& result) const;
  /// One line for each column of the figure's data that is new, gone or has drifted.
  [[nodiscard]] std::vector<std::string> drifts_of(const Figure& figure) const;
  /// One claim per figure: that its data are as they were.
  [[nodiscard]] Claims figure_claims() const;

  /// Takes over what has drifted in these results and in the figures, and gives a line for each.
  /// The rest stays as it is, so that small drifts cannot add up unseen.
  std::vector<std::string> renew(const std::vector<ClaimResult>& results);
  [[nodiscard]] std::string text() const;

  /// The recorded verdict of a claim; empty if there is none.
  [[nodiscard]] std::string verdict_of(const std::string& id) const {
    return entries_.contains(id) ? entries_.at(id).verdict : "";
  }

 private:
  struct Entry {
    std::string verdict;  ///< empty for a figure's data
    double error = rounding_error;
    Values values;
  };
  using Entries = std::map<std::string, Entry>;

  static Entry entry_of(const ClaimResult& result);
  static Entries entries_of(const Figure& figure);
  /// Empty if `now` has not drifted from the entry of that id.
  [[nodiscard]] std::string drift(const std::string& id, const Entry& now) const;

  Entries entries_;
};

/// Every claim, then the figures' baselines.
Claims claims_with_baselines();

}  // namespace heapseg::verification
