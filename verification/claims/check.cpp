#include "verification/claims/check.hpp"

#include <fmt/core.h>

#include <cmath>

namespace heapseg::verification {
namespace {

std::string sentences(const std::string& first, const std::string& second) {
  return first + (first.empty() || second.empty() ? "" : " ") + second;
}

/// The part with the worst verdict, and among those the one that lies farthest toward failing.
const Part& worst_part(const std::vector<Part>& parts, const Expected& expected) {
  return *std::ranges::max_element(parts, {}, [&](const Part& part) {
    return std::pair(severity(judge(expected, part.measured, part.uncertainty)),
                     -expected.margin(part.measured));
  });
}

void measure_and_judge(ClaimResult& result) {
  const Claim& claim = result.claim;
  Measurement& found = result.found = claim.measure();
  if (found.undecided != Undecided::no) {
    found.asides.insert(found.asides.begin(), found.parts.begin(), found.parts.end());
    found.parts.clear();
    result.verdict = Verdict::no_data;
    return;
  }
  if (!found.parts.empty()) {
    const Part& deciding = worst_part(found.parts, claim.expected);
    found.value = deciding.measured;
    found.uncertainty = deciding.uncertainty;
    result.deciding_part = deciding.name;
  }
  if (found.parts.size() > 1) {
    found.remark = sentences(
        fmt::format("{} of {} lie within the threshold. Allowing for uncertainty, it holds in {}, "
                    "is undecided in {} and misses in {}.",
                    result.parts_within(), found.parts.size(),
                    result.parts_with(Verdict::reproduced), result.parts_with(Verdict::no_data),
                    result.parts_with(Verdict::differs)),
        found.remark);
  }
  Verdict verdict = judge(claim.expected, found.value, found.uncertainty);
  if (verdict == Verdict::no_data) found.undecided = Undecided::too_close;
  if (claim.printed) {
    result.printed = claim.printed();
    const Verdict as_printed = judge(claim.expected, result.printed);
    if (as_printed == Verdict::failed) verdict = Verdict::failed;
    if (as_printed == Verdict::differs && verdict == Verdict::reproduced)
      verdict = Verdict::misprint;
  }
  if (verdict == Verdict::failed)
    result.regression =
        fmt::format("expected {}, but a measured value is not finite", claim.expected.text);
  result.verdict = verdict;
}

}  // namespace

bool ClaimResult::is_too_noisy() const {
  return found.undecided == Undecided::too_close &&
         found.uncertainty > claim.expected.margin(claim.expected.ideal);
}

std::string ClaimResult::in_words() const {
  if (reported() != Verdict::no_data) return std::string(name_of(reported()));
  constexpr std::array reasons{"", "too close to call", "our run is not steady", "no experiment"};
  return fmt::format("undecided: {}", is_too_noisy()
                                          ? "our data are too noisy"
                                          : reasons.at(static_cast<std::size_t>(found.undecided)));
}

std::string ClaimResult::message() const {
  if (reported() != Verdict::no_data) return regression;
  if (found.undecided != Undecided::too_close) return found.remark;
  return fmt::format(
      "{}: measured {}, expected {}.",
      is_too_noisy() ? "Our data are too noisy for any value to pass" : "Too close to call",
      number(), claim.expected.text);
}

std::string ClaimResult::finding() const {
  return claim.basis != Basis::simulation || verdict == Verdict::differs ? claim.finding : "";
}

std::string ClaimResult::post_hoc() const {
  if (!claim.expected.first_high) return claim.post_hoc;
  Expected first = claim.expected;
  first.high = *claim.expected.first_high;
  const Verdict then = judge(first, found.value, found.uncertainty);
  return sentences(sentences(claim.post_hoc, claim.expected.how_it_moved()),
                   then == Verdict::failed
                       ? ""
                       : fmt::format("The first one gives “{}”.", verification::in_words(then)));
}

long ClaimResult::parts_with(Verdict wanted) const {
  return std::ranges::count_if(found.parts, [&](const Part& part) {
    return judge(claim.expected, part.measured, part.uncertainty) == wanted;
  });
}

long ClaimResult::parts_within() const {
  return std::ranges::count_if(
      found.parts, [&](const Part& part) { return claim.expected.holds(part.measured); });
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array names{"failed", "reproduced", "misprint", "differs", "no_data"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view name_of(Category category) {
  constexpr std::array names{"result", "arithmetic", "beyond", "solver", "baseline"};
  return names.at(static_cast<std::size_t>(category));
}

std::string_view name_of(Undecided reason) {
  constexpr std::array names{"", "too_close", "not_steady", "no_experiment"};
  return names.at(static_cast<std::size_t>(reason));
}

std::string_view name_of(Weight weight) {
  constexpr std::array names{"major", "moderate", "minor"};
  return names.at(static_cast<std::size_t>(weight));
}

std::string_view name_of(Basis basis) {
  constexpr std::array names{"model", "simulation", "paper"};
  return names.at(static_cast<std::size_t>(basis));
}

std::string_view in_words(Verdict verdict) {
  return verdict == Verdict::no_data ? "undecided" : name_of(verdict);
}

int severity(Verdict verdict) {
  constexpr std::array order{Verdict::reproduced, Verdict::misprint, Verdict::no_data,
                             Verdict::differs, Verdict::failed};
  return static_cast<int>(std::ranges::find(order, verdict) - order.begin());
}

ClaimResult check(const Claim& claim) {
  ClaimResult result{claim};
  try {
    measure_and_judge(result);
  } catch (const std::exception& error) {
    result.regression = error.what();
  }
  return result;
}

}  // namespace heapseg::verification
