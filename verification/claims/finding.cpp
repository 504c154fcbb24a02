#include "verification/claims/finding.hpp"

#include <fmt/ranges.h>
#include <fnmatch.h>

#include <cmath>
#include <stdexcept>

namespace heapseg::verification {
namespace {

long count_of(const Evidence& evidence, const std::vector<Verdict>& verdicts) {
  return std::ranges::count_if(evidence, [&](const ClaimResult* one) {
    return std::ranges::count(verdicts, one->verdict) > 0;
  });
}

std::string tally_of(const Evidence& evidence) {
  const long holding = count_of(evidence, {Verdict::reproduced, Verdict::misprint});
  if (holding == std::ssize(evidence)) return fmt::format("All {} claims hold.", holding);
  const long differing = count_of(evidence, {Verdict::differs});
  return fmt::format("Claims: {} holding, {} differing, {} undecided.", holding, differing,
                     std::ssize(evidence) - holding - differing);
}

}  // namespace

bool matches_any(const std::string& id, const std::vector<std::string>& globs) {
  return std::ranges::any_of(
      globs, [&](const std::string& glob) { return fnmatch(glob.c_str(), id.c_str(), 0) == 0; });
}

Evidence Results::where(const std::function<bool(const ClaimResult&)>& counts) const {
  Evidence found;
  for (const ClaimResult& result : *this) {
    if (counts(result)) found.push_back(&result);
  }
  return found;
}

Evidence Results::matching(const std::vector<std::string>& globs) const {
  Evidence all;
  for (const std::string& glob : globs) {
    const Evidence found = where([&](const ClaimResult& result) {
      return result.claim.category != Category::baseline && matches_any(result.claim.id, {glob});
    });
    if (found.empty()) throw std::logic_error("there is no claim " + glob);
    for (const ClaimResult* result : found) {
      if (std::ranges::count(all, result) == 0) all.push_back(result);
    }
  }
  return all;
}

std::string Results::quote(const std::string& id) const {
  const ClaimResult& result = of(id);
  return std::isnan(result.found.value)
             ? result.in_words()
             : fmt::format("{} ({})", result.number(), in_words(result.verdict));
}

std::string Results::heaps_within(const std::string& id) const {
  const ClaimResult& result = of(id);
  const auto count = [&](Verdict verdict) {
    return result.parts_with(verdict) == 0 ? "none" : std::to_string(result.parts_with(verdict));
  };
  return fmt::format("in {} of {} steady heaps (clearly better in {}, clearly worse in {})",
                     result.parts_within(), result.found.parts.size(), count(Verdict::reproduced),
                     count(Verdict::differs));
}

std::string_view name_of(Outcome outcome) {
  constexpr std::array names{"holds", "partly", "differs", "undecided", "not_checked"};
  return names.at(static_cast<std::size_t>(outcome));
}

std::string_view in_words(Outcome outcome) {
  return outcome == Outcome::not_checked ? "not checked" : name_of(outcome);
}

Outcome outcome_of(const Evidence& evidence) {
  if (std::ranges::all_of(evidence, [](const ClaimResult* one) {
        return one->found.undecided == Undecided::no_experiment;
      }))
    return Outcome::not_checked;
  const long holding = count_of(evidence, {Verdict::reproduced, Verdict::misprint});
  if (holding > 0) return holding == std::ssize(evidence) ? Outcome::holds : Outcome::partly;
  return count_of(evidence, {Verdict::differs}) > 0 ? Outcome::differs : Outcome::undecided;
}

Finding::Finding(const Question& question, std::string case_name, const Results& results)
    : title(question.title),
      section(std::move(case_name)),
      claims(results.matching(question.claims)),
      outcome(outcome_of(claims)),
      text(question.evidence(results) +
           (outcome == Outcome::not_checked ? "" : " " + tally_of(claims))) {}

const ClaimResult& Finding::worst() const {
  return **std::ranges::max_element(claims, {}, [](const ClaimResult* one) {
    return std::pair(!std::isnan(one->found.value) || !one->regression.empty(),
                     severity(one->reported()));
  });
}

std::vector<std::string> ids_of(const Evidence& evidence) {
  std::vector<std::string> ids;
  for (const ClaimResult* result : evidence) ids.push_back(result->claim.id);
  return ids;
}

}  // namespace heapseg::verification
