// Regression baselines: our own results as they last stood. They show that nothing has drifted, and
// nothing more. They live in reference_data/baselines.csv.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "verification/claims/check.hpp"

namespace heapseg::verification {

class Baselines {
 public:
  /// Those compiled into the program.
  static const Baselines& stored();
  explicit Baselines(std::string_view text);
  /// From these results and from the figures as they are now.
  explicit Baselines(const std::vector<ClaimResult>& results);

  /// Fails a result whose verdict or value has left its baseline.
  void enforce(ClaimResult& result) const;
  /// One claim per figure: that its data are as they were.
  [[nodiscard]] Claims figure_claims() const;

  /// One line for each entry that is new, gone or beyond its drift since `former`.
  [[nodiscard]] std::vector<std::string> changes_since(const Baselines& former) const;
  [[nodiscard]] std::string text() const;

 private:
  struct Entry {
    std::string verdict;  ///< empty for a figure's data
    double value;
    double drift = Claim{}.error;
  };
  using Entries = std::map<std::string, Entry>;

  static Entry entry_of(const ClaimResult& result);
  static Entries entries_of(const Figure& figure);
  static std::vector<std::string> differences(const Entries& former, const Entries& now);

  Entries entries_;
};

/// Every claim, then the figures' baselines.
Claims claims_with_baselines();

}  // namespace heapseg::verification
