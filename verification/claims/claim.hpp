// A claim is one checkable statement: where it stands, what is expected and why, and how it is
// measured. The list in claims.cpp feeds both the Boost.Test cases and the report.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "verification/claims/measures.hpp"

namespace heapseg::verification {

enum class Verdict {
  failed,      ///< the result left its recorded verdict or value
  reproduced,  ///< measured, and as expected
  misprint,    ///< the printed form fails, and the corrected one holds
  differs,     ///< measured, and not what the paper says
  no_data,     ///< what it needs is not available
};

/// The interval in which a measurement must lie, and the reason for its width.
struct Expected {
  double low = unknown;
  double high = unknown;
  std::string text;
  std::string reason;

  /// False for NaN.
  [[nodiscard]] bool holds(double value) const { return value >= low && value <= high; }
};

Expected near(double value, double tolerance, std::string reason);
Expected between(double low, double high, std::string reason);
Expected at_most(double limit, std::string reason);
Expected at_least(double limit, std::string reason);

/// A measurement throws this, saying what is missing, to make its claim `no_data`.
class NoData : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One of several measurements, of which a claim takes the worst.
struct ClaimPart {
  std::string name;
  double measured = unknown;
};

struct Claim {
  std::string id;         ///< starts with its place: "fig08.", "table1.", "eq3.6.", "sec4.1."
  std::string where;      ///< the place in words
  std::string statement;  ///< in our words
  std::string method;     ///< what is measured
  Expected expected;
  std::function<double()> measure;  ///< may be called from any thread
  /// For a misprint: the same measurement on the printed form, which must miss `expected`.
  std::function<double()> printed;
  /// Any other verdict fails the claim. Claims on simulations, whose runs come and go, leave this
  /// empty, and the baselines alone record theirs.
  std::optional<Verdict> recorded = Verdict::reproduced;
  std::string finding;  ///< what a reader should learn from a misprint or a difference
  /// How far the measurement may move from its baseline, relative to itself or to 1 if that is
  /// more. The default is far above what another compiler's rounding does, and far below any real
  /// change.
  double drift = 1e-6;
  /// If `measure` takes the worst of several measurements: all of them, for the report to list.
  std::function<std::vector<ClaimPart>()> parts;
};

/// A claim that the paper's words fail, with what we found instead.
Claim differs(Claim claim, std::string finding);
/// A claim on a corrected formula, with the measurement of the printed one.
Claim misprint(Claim claim, std::function<double()> printed, std::string finding);
/// A claim that rests on measurements which the paper shows only as pictures.
Claim needs_experiment(std::string id, std::string where, std::string statement);

using Claims = std::vector<Claim>;

Claims joined(std::initializer_list<Claims> lists);

/// The figure of that name ("fig08"), computed once: the same numbers that the report draws.
const Figure& drawn(std::string_view name);

}  // namespace heapseg::verification
