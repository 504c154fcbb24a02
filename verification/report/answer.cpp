#include "verification/report/answer.hpp"

#include <algorithm>

#include "verification/claims/model_error.hpp"

namespace heapseg::verification {
namespace {

using Results = std::span<const ClaimResult>;

Values values_in(const std::vector<Part>& parts) {
  return each(parts, [](const Part& part) { return part.measured; });
}

/// "74 to 97 %"
std::string percent_range(const ClaimResult& result) {
  const Values shares = values_in(result.parts);
  return fmt::format("{:.0f} to {:.0f} %", 100 * smallest(shares), 100 * largest(shares));
}

std::string judged(const ClaimResult& result) {
  return fmt::format("{} ({})", with_uncertainty(result.measured, result.uncertainty),
                     in_words(result.verdict, result.undecided));
}

std::string_view against_limit(const ClaimResult& result) {
  if (result.verdict == Verdict::no_data) return "is too close to call against";
  return result.holds() ? "meets" : "misses";
}

double central_error_without_segregation() {
  return error_without_segregation(reference::stored_row(figures::high_feed_row));
}

std::string on_mathematics(Results results) {
  const auto on_model_alone = [](const ClaimResult& result) {
    return result.claim.category == Category::result && !result.uncertainty &&
           result.undecided == Undecided::no;
  };
  const auto reproduced = std::ranges::count_if(
      results, [&](const ClaimResult& result) { return on_model_alone(result) && result.holds(); });
  return fmt::format(
      "Once {} misprints are corrected, we reproduce {} of the paper's {} statements on how its "
      "model behaves.",
      std::ranges::count(results, Verdict::misprint, &ClaimResult::verdict), reproduced,
      std::ranges::count_if(results, on_model_alone));
}

std::string on_prediction(Results results) {
  const ClaimResult& variance = result_of("sec4.1.explained_variance", results);
  return fmt::format(
      "With nothing fitted, the model explains {} of the variance in the deposits of our {} steady "
      "simulations of the paper's heaps, if the flowing layer and the deposit are measured in a "
      "way "
      "that we chose in hindsight, and {} by the paper's own recipe.",
      percent_range(variance), variance.parts.size(),
      percent_range(result_of("sec4.1.explained_variance_as_printed", results)));
}

std::string on_central_claim(Results results) {
  const ClaimResult& adjusted = result_of("fig05.high_simulation", results);
  const ClaimResult& printed = result_of("fig05.high_as_printed", results);
  const Expected& limit = adjusted.claim.expected;
  return fmt::format(
      "On the heap that the paper shows, its error in the fraction of small grains is {} our way, "
      "which {} our limit of {} (at first {}), and {} the paper's way, which {} it; ignoring "
      "segregation would give {:.2f}.",
      with_uncertainty(adjusted.measured, adjusted.uncertainty), against_limit(adjusted),
      limit.high, limit.first_high.value_or(limit.high),
      with_uncertainty(printed.measured, printed.uncertainty), against_limit(printed),
      central_error_without_segregation());
}

std::string on_limits(Results results) {
  const ClaimResult& small = result_of("sec4.1.explained_variance_further", results);
  const ClaimResult& depth = result_of("fig05.high_depth", results);
  return fmt::format(
      "The model explains at most {:.0f} % in our {} smaller heaps; our simulations are not quite "
      "the "
      "paper's, since {} of them never became steady and our flowing layer is {:.0f} % as deep; "
      "and "
      "whether it matches experiments is unknown, because we lack the paper's measurements.",
      100 * largest(values_in(small.parts)), small.parts.size(),
      result_of("sec4.1.explained_variance", results).asides.size(),
      100 * depth.measured / depth.claim.expected.ideal);
}

}  // namespace

std::string answer(Results results) {
  return fmt::format("{} {} {} {}", on_mathematics(results), on_prediction(results),
                     on_central_claim(results), on_limits(results));
}

std::string central_context(Results results) {
  const Values by_chance = differences_by_chance();
  const Values small = values_in(result_of("sec4.1.explained_variance_further", results).parts);
  return fmt::format(
      "By the paper's own recipe it is {}, and with the caption's Λ and Pe it is {}. Assuming no "
      "segregation gives {:.2f}, and two runs of one heap differ by {:.3f} to {:.3f}. In our {} "
      "small "
      "heaps the model explains at most {:.0f} % of the variance, and in {} it is worse than "
      "assuming "
      "no segregation.",
      judged(result_of("fig05.high_as_printed", results)),
      judged(result_of("fig05.high_caption", results)), central_error_without_segregation(),
      smallest(by_chance), largest(by_chance), small.size(), 100 * largest(small),
      std::ranges::count_if(small, [](double share) { return share < 0; }));
}

std::string heaps_within_limit(const ClaimResult& result) {
  const Expected& expected = result.claim.expected;
  return fmt::format(
      "{} of {} steady heaps (in {} by more than the uncertainty)",
      std::ranges::count_if(result.parts,
                            [&](const Part& part) { return expected.holds(part.measured); }),
      result.parts.size(), std::ranges::count_if(result.parts, [&](const Part& part) {
        return judge(expected, part.measured, part.uncertainty) == Verdict::reproduced;
      }));
}

}  // namespace heapseg::verification
