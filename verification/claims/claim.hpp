// A claim is one checkable statement: where it stands, what is expected and why, and how it is
// measured. The list in cases/list.cpp feeds both the Boost.Test cases and the report.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "verification/claims/measures.hpp"

namespace heapseg::verification {

enum class Verdict {
  failed,      ///< our own fault: the measurement is NaN, or has left its baseline
  reproduced,  ///< inside its limits, by at least its uncertainty
  misprint,    ///< the printed form fails, and the corrected one holds
  differs,     ///< outside its limits, by more than its uncertainty
  no_data,     ///< the evidence cannot decide it; Undecided says why
};

enum class Undecided {
  no,
  too_close,      ///< it is nearer to a limit than its uncertainty
  not_steady,     ///< we failed to replicate the steady heap that would decide it
  no_experiment,  ///< we do not have the paper's experimental points
};

/// The interval in which a measurement must lie, and the reason for its width.
struct Expected {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
  std::string text;
  std::string reason;
  double ideal = unknown;  ///< what perfect agreement would give, if there is such a value
  /// If `high` was moved after results had been seen, its first value. Every claim that uses it
  /// then counts as post hoc.
  std::optional<double> first_high;

  /// A sentence on that; empty if it never moved.
  [[nodiscard]] std::string how_it_moved() const;
  /// How far inside the limits a value is; negative outside them.
  [[nodiscard]] double margin(double value) const { return std::min(value - low, high - value); }
  /// False for NaN.
  [[nodiscard]] bool holds(double value) const { return margin(value) >= 0; }
};

Expected near(double value, double tolerance, std::string reason);
Expected between(double low, double high, std::string reason);
Expected at_most(double limit, std::string reason, double ideal = 0);
Expected at_least(double limit, std::string reason, double ideal = unknown);

/// The one rule for every verdict, for passes as for misses. It gives `no_data` for a value that is
/// nearer to a limit than its uncertainty, and `failed` if the value or its uncertainty is not
/// finite.
Verdict judge(const Expected& expected, double value, std::optional<double> uncertainty = {});

/// "0.065 ± 0.018", rounded to two digits of the uncertainty; three digits without one.
std::string with_uncertainty(double value, std::optional<double> uncertainty);

/// How much it would matter to a reader of the paper if a claim did not hold.
enum class Weight { major, moderate, minor };

/// What a claim vouches for. The report counts each apart.
enum class Category {
  result,      ///< a result of the paper
  arithmetic,  ///< proofreading: that its formulas and printed numbers agree with each other
  beyond,      ///< a question that the paper does not answer, or not for these cases
  solver,      ///< our own code, against something independent
  baseline,    ///< only that a figure's numbers are as they were
};

/// What a claim's measurement rests on.
enum class Basis {
  model,       ///< solutions of the model
  simulation,  ///< our particle simulations
  paper,       ///< the paper's own data and arithmetic
};

/// The topics that can be run on their own, with the cases that name them.
inline constexpr std::array<std::string_view, 4> topics{"mass", "convergence", "profiles",
                                                        "timescales"};

/// One of several values behind a claim, such as that of one simulated heap.
struct Part {
  std::string name;
  double measured = unknown;
  std::optional<double> uncertainty;  ///< at 95 %, if it rests on a simulation
};

struct Measurement {
  Measurement(double number = unknown) : value(number) {}  // most claims measure just one number

  double value;
  std::optional<double> uncertainty;  ///< at 95 %, if it rests on a simulation
  std::vector<Part> parts;   ///< if there are any, each must hold, and the worst replaces `value`
  std::vector<Part> asides;  ///< the same quantity in cases that do not count toward the verdict
  std::string remark;  ///< what else the numbers show, such as the range where a statement holds
  Undecided undecided = Undecided::no;  ///< if the evidence is lacking; `remark` then says how
};

/// The error of a number that no solver's tolerance enters.
inline constexpr double rounding_error = 5e-7;

/// The post hoc note of a claim that was no prediction.
inline constexpr const char* added_later = "The claim was added after its value had been seen.";

struct Claim {
  std::string id;  ///< starts with its place: "fig08.", "table1.", "eq3.6.", "sec4.1."
  std::optional<Category> category;  ///< by default that of its case
  std::optional<Basis> basis;        ///< by default `paper` for arithmetic, and otherwise `model`
  std::string_view topic;            ///< that of its case, if that has one
  std::string where;                 ///< the place in words; by default that of its case
  std::string statement;             ///< in our words
  std::string method;                ///< the quantity that is measured
  Expected expected;
  /// What a reader should learn from a misprint or a difference. Measured numbers go into
  /// Measurement::remark instead, where they cannot go stale.
  std::string finding;
  Weight weight = Weight::moderate;
  std::string post_hoc;  ///< what was chosen or changed after its result had been seen
  /// The numerical error of the measurement, relative above 1; by default that of its case. Two
  /// results may differ by the sum of their errors, and no more, before the baseline fails.
  std::optional<double> error;
  /// For a misprint: the same measurement on the printed form, which must miss `expected`.
  std::function<double()> printed;
  std::function<Measurement()> measure;  ///< may be called from any thread

  /// The id up to its last full stop: "fig08", "eq3.6".
  [[nodiscard]] std::string place() const { return id.substr(0, id.rfind('.')); }
};

/// A claim that rests on measurements which the paper shows only as pictures.
Claim needs_experiment(std::string id, std::string where, std::string statement);

/// For a statement on "high" or "low" values that the paper does not print. The value that our
/// figure draws decides it. The `others` only give a remark on the range where it holds.
Claim over_range(Claim claim, const std::string& symbol, double drawn_value, const Values& others,
                 const std::function<double(double)>& measure);

using Claims = std::vector<Claim>;

Claims joined(std::initializer_list<Claims> lists);

/// The figure of that name ("fig08"), computed once: the same numbers that the report draws.
const Figure& drawn(std::string_view name);
/// One of its deposits, or the row of pixels nearest `z` in one of its fields.
inline Deposit drawn_curve(std::string_view figure, std::string_view series, double z = -1) {
  return Deposit(drawn(figure).find(series), z);
}

}  // namespace heapseg::verification
