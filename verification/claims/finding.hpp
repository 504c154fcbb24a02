// A finding answers one statement of the paper. Only the question is written down, in its case: the
// outcome and every number are taken from the claims, so that a finding cannot go stale.
#pragma once

#include "verification/claims/check.hpp"

namespace heapseg::verification {

/// With the wildcards of a shell: "fig08.*".
bool matches_any(const std::string& id, const std::vector<std::string>& globs);

using Evidence = std::vector<const ClaimResult*>;

/// The claims that were checked.
struct Results : std::vector<ClaimResult> {
  using vector::vector;

  /// Throws std::logic_error if there is no such claim, as matching() does for an idle glob.
  [[nodiscard]] const ClaimResult& of(const std::string& id) const {
    return *matching({id}).front();
  }
  /// In the order of the globs, and each claim once.
  [[nodiscard]] Evidence matching(const std::vector<std::string>& globs) const;
  [[nodiscard]] Evidence where(const std::function<bool(const ClaimResult&)>& counts) const;

  /// "0.153 ± 0.028 (differs)", or only the reason if it has no number.
  [[nodiscard]] std::string quote(const std::string& id) const;
  /// For a claim on a gain in every heap: "in 6 of 7 steady heaps (clearly better in 1, ...)".
  [[nodiscard]] std::string heaps_within(const std::string& id) const;
};

enum class Outcome {
  holds,        ///< every claim holds
  partly,       ///< some hold, and the others differ or are undecided
  differs,      ///< none holds, and some differ
  undecided,    ///< none is decided
  not_checked,  ///< each needs an experiment that we lack
};

std::string_view name_of(Outcome outcome);
std::string_view in_words(Outcome outcome);
Outcome outcome_of(const Evidence& evidence);

struct Question {
  std::string title;                ///< what the paper says, in plain words
  std::vector<std::string> claims;  ///< globs of all that bear on it, and of nothing else
  std::function<std::string(const Results&)> evidence;  ///< the main numbers, in a sentence or two
};

struct Finding {
  Finding(const Question& question, std::string case_name, const Results& results);

  std::string title;
  std::string section;  ///< the case that asks it
  Evidence claims;      ///< all of them decide the outcome
  Outcome outcome;
  std::string text;  ///< the evidence, and how many claims have each verdict

  /// The measured claim with the worst verdict, or the first if none is measured.
  [[nodiscard]] const ClaimResult& worst() const;
};

std::vector<std::string> ids_of(const Evidence& evidence);

}  // namespace heapseg::verification
