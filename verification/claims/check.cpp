#include "verification/claims/check.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "support/system/parallel.hpp"
#include "support/system/progress.hpp"

namespace heapseg::verification {
namespace {

void add_sentence(std::string& text, const std::string& sentence) {
  text += (text.empty() ? "" : " ") + sentence;
}

/// The part with the worst verdict, and among those the one that lies farthest toward failing.
const Part& worst_part(const std::vector<Part>& parts, const Expected& expected) {
  return *std::ranges::max_element(parts, {}, [&](const Part& part) {
    return std::pair(severity(judge(expected, part.measured, part.uncertainty)),
                     -expected.margin(part.measured));
  });
}

std::string tally_of_parts(const std::vector<Part>& parts, const Expected& expected) {
  const auto count = [&](Verdict verdict) {
    return std::ranges::count(parts, verdict, [&](const Part& part) {
      return judge(expected, part.measured, part.uncertainty);
    });
  };
  const auto inside =
      std::ranges::count_if(parts, [&](const Part& part) { return expected.holds(part.measured); });
  return fmt::format(
      "{} of {} lie within the limit. Allowing for uncertainty, it holds in {}, is too close to "
      "call in {} and misses in {}.",
      inside, parts.size(), count(Verdict::reproduced), count(Verdict::no_data),
      count(Verdict::differs));
}

/// Says that the limit moved, and what the first one would have given.
void disclose_moved_limit(ClaimResult& result, double first_high) {
  Expected first = result.claim.expected;
  first.high = first_high;
  const Verdict verdict = judge(first, result.measured, result.uncertainty);
  add_sentence(result.claim.hindsight,
               fmt::format("The limit was {}, and was raised to {} after results had been seen.",
                           first_high, result.claim.expected.high));
  if (verdict == Verdict::failed) return;
  add_sentence(result.claim.hindsight,
               fmt::format("At {} the verdict would be “{}”.", first_high, in_words(verdict)));
}

void measure_and_judge(const Claim& claim, ClaimResult& result) {
  Measurement found = claim.measure();
  result.asides = std::move(found.asides);
  result.undecided = found.undecided;
  if (found.undecided != Undecided::no) {
    result.asides.insert(result.asides.begin(), found.parts.begin(), found.parts.end());
    result.verdict = Verdict::no_data;
    result.message = found.remark;
    return;
  }
  const Part deciding = found.parts.empty() ? Part{"", found.value, found.uncertainty}
                                            : worst_part(found.parts, claim.expected);
  result.measured = deciding.measured;
  result.uncertainty = deciding.uncertainty;
  result.deciding_part = deciding.name;
  result.parts = std::move(found.parts);
  if (result.parts.size() > 1) result.remark = tally_of_parts(result.parts, claim.expected);
  if (!found.remark.empty()) add_sentence(result.remark, found.remark);
  result.message =
      fmt::format("expected {}, measured {:.10g}", claim.expected.text, result.measured);

  result.verdict = judge(claim.expected, result.measured, result.uncertainty);
  if (result.verdict == Verdict::no_data) {
    result.undecided = Undecided::too_close;
    result.message =
        fmt::format("Too close to call: measured {}, expected {}.",
                    with_uncertainty(result.measured, result.uncertainty), claim.expected.text);
  }
  if (!claim.printed) return;
  result.printed = claim.printed();
  result.message += fmt::format(", and {:.10g} as printed", result.printed);
  const Verdict as_printed = judge(claim.expected, result.printed);
  if (as_printed == Verdict::failed) result.verdict = Verdict::failed;
  if (as_printed == Verdict::differs && result.verdict == Verdict::reproduced)
    result.verdict = Verdict::misprint;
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

std::string_view name_of(Undecided reason) {
  constexpr std::array names{"", "too_close", "not_steady", "no_experiment"};
  return names.at(static_cast<std::size_t>(reason));
}

std::string_view name_of(Weight weight) {
  constexpr std::array names{"major", "moderate", "minor"};
  return names.at(static_cast<std::size_t>(weight));
}

std::string_view in_words(Verdict verdict, Undecided reason) {
  constexpr std::array reasons{"undecided", "too close to call", "our run not steady",
                               "no experiment"};
  return verdict == Verdict::no_data ? reasons.at(static_cast<std::size_t>(reason))
                                     : name_of(verdict);
}

int severity(Verdict verdict) {
  constexpr std::array order{Verdict::reproduced, Verdict::misprint, Verdict::no_data,
                             Verdict::differs, Verdict::failed};
  return static_cast<int>(std::ranges::find(order, verdict) - order.begin());
}

const ClaimResult& result_of(std::string_view id, std::span<const ClaimResult> results) {
  const auto found =
      std::ranges::find_if(results, [&](const ClaimResult& one) { return one.claim.id == id; });
  if (found == results.end()) throw std::logic_error(fmt::format("there is no claim {}", id));
  return *found;
}

ClaimResult check(const Claim& claim) {
  ClaimResult result{claim};
  try {
    measure_and_judge(claim, result);
  } catch (const std::exception& error) {
    result.message = error.what();
  }
  if (claim.expected.first_high) disclose_moved_limit(result, *claim.expected.first_high);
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

std::vector<ClaimResult> check_all(std::span<const Claim> claims, int threads,
                                   const std::vector<ListedFigure>& figures) {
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
