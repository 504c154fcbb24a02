#include "verification/claims/check.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "system/parallel.hpp"
#include "system/progress.hpp"

namespace heapseg::verification {
namespace {

void measure_and_judge(const Claim& claim, ClaimResult& result) {
  Measurement found = claim.measure();
  result.asides = std::move(found.asides);
  result.remark = found.remark;
  if (!found.undecided.empty()) {
    result.asides.insert(result.asides.begin(), found.parts.begin(), found.parts.end());
    result.verdict = Verdict::no_data;
    result.message = found.undecided;
    return;
  }
  result.measured = found.value;
  result.parts = std::move(found.parts);
  if (claim.printed) result.printed = claim.printed();
  result.message =
      fmt::format("expected {}, measured {:.10g}", claim.expected.text, result.measured);
  if (claim.printed) result.message += fmt::format(", and {:.10g} as printed", result.printed);
  if (!std::isfinite(result.measured) || (claim.printed && !std::isfinite(result.printed))) return;

  if (!claim.expected.holds(result.measured)) {
    result.verdict = Verdict::differs;
  } else if (claim.printed && !claim.expected.holds(result.printed)) {
    result.verdict = Verdict::misprint;
  } else {
    result.verdict = Verdict::reproduced;
  }
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array names{"failed", "reproduced", "misprint", "differs", "no_data"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view name_of(Category category) {
  constexpr std::array names{"result", "arithmetic", "beyond", "solver", "baseline"};
  return names.at(static_cast<std::size_t>(category));
}

ClaimResult check(const Claim& claim) {
  ClaimResult result{claim};
  try {
    measure_and_judge(claim, result);
  } catch (const std::exception& error) {
    result.message = error.what();
  }
  if (result.verdict != Verdict::failed &&
      claim.recorded.value_or(result.verdict) != result.verdict) {
    result.message += fmt::format("; the recorded verdict is {}", name_of(*claim.recorded));
    result.verdict = Verdict::failed;
  }
  if (result.verdict != Verdict::failed && result.verdict != Verdict::no_data)
    result.message.clear();
  // A claim whose verdict follows the stored runs has a finding only for when it differs.
  if (!claim.recorded && result.verdict != Verdict::differs) result.claim.finding.clear();
  return result;
}

std::vector<ClaimResult> check_all(std::span<const Claim> claims, int threads) {
  const std::vector<ListedFigure>& figures = all_figures();
  constexpr double figure_cost = 10;  // in claims
  system::Progress progress("Checking", figure_cost * static_cast<double>(figures.size()) +
                                            static_cast<double>(claims.size()));
  std::vector<ClaimResult> results(claims.size());
  // The figures go first, so that no thread waits idle while another computes one.
  system::parallel_for(figures.size() + claims.size(), threads, [&](std::size_t task) {
    if (task < figures.size()) {
      try_drawn(figures[task].name);
    } else {
      results[task - figures.size()] = check(claims[task - figures.size()]);
    }
    progress.advance(task < figures.size() ? figure_cost : 1);
  });
  return results;
}

}  // namespace heapseg::verification
