#include "verification/report/answer.hpp"

#include <algorithm>

#include "verification/claims/model_error.hpp"

namespace heapseg::verification {
namespace {

using Results = std::span<const ClaimResult>;

Values values_in(const std::vector<Part>& parts) {
  return each(parts, [](const Part& part) { return part.measured; });
}

std::string judged(const ClaimResult& result) {
  return fmt::format("{} ({})", with_uncertainty(result.measured, result.uncertainty),
                     in_words(result.verdict, result.undecided));
}

std::string against_limit(const ClaimResult& result) {
  const Expected& expected = result.claim.expected;
  const std::string limit = fmt::format("our limit of {} (at first {})", expected.high,
                                        expected.first_high.value_or(expected.high));
  if (result.verdict == Verdict::no_data) return "is too close to call against " + limit;
  return (result.holds() ? "meets " : "misses ") + limit;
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
  const auto all = std::ranges::count_if(results, on_model_alone);
  const bool mostly =
      reading::most().holds(static_cast<double>(reproduced) / static_cast<double>(all));
  return fmt::format(
      "The paper's mathematics {}: once {} misprints are corrected, we reproduce {} of its {} "
      "statements about the model's solutions.",
      mostly ? "mostly holds" : "holds only in part",
      std::ranges::count(results, Verdict::misprint, &ClaimResult::verdict), reproduced, all);
}

std::string on_adjusted_reading(Results results) {
  const Values shares = values_in(result_of("sec4.1.explained_variance", results).parts);
  const ClaimResult& central = result_of("fig05.high_simulation", results);
  return fmt::format(
      "With nothing fitted, the model explains over 90 % of the variance along {} of our {} steady "
      "simulated heaps, if the depth of the flowing layer and the deposit are measured in a way "
      "that we chose in hindsight; on the heap "
      "that the paper shows, its error in the fraction of small grains is then {}, which {}.",
      std::ranges::count_if(shares, [](double share) { return share > 0.9; }), shares.size(),
      with_uncertainty(central.measured, central.uncertainty), against_limit(central));
}

std::string on_misses(Results results) {
  const ClaimResult& printed = result_of("fig05.high_as_printed", results);
  const Values small = values_in(result_of("sec4.1.explained_variance_further", results).parts);
  return fmt::format(
      "With the paper's own definitions of those two, it {}, with an error of {} (ignoring "
      "segregation would "
      "give "
      "{:.2f}), and in {} smaller heaps of our own it explains at most {:.0f} %.",
      printed.verdict == Verdict::differs ? "clearly misses that limit" : against_limit(printed),
      with_uncertainty(printed.measured, printed.uncertainty), central_error_without_segregation(),
      small.size(), 100 * largest(small));
}

std::string on_unknowns(Results results) {
  const ClaimResult& heaps = result_of("sec4.1.explained_variance", results);
  const ClaimResult& depth = result_of("fig05.high_depth", results);
  return fmt::format(
      "Whether it matches experiments is unknown, because we lack the paper's measurements; and we "
      "replicated the paper's simulations only in part, since {} of the {} never became steady and "
      "our "
      "flowing layer is only {:.0f} % as deep as the paper's.",
      heaps.asides.size(), heaps.asides.size() + heaps.parts.size(),
      100 * depth.measured / depth.claim.expected.ideal);
}

}  // namespace

std::string answer(Results results) {
  return fmt::format("{} {} {} {}", on_mathematics(results), on_adjusted_reading(results),
                     on_misses(results), on_unknowns(results));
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
  const auto within = [&](const Part& part) { return expected.holds(part.measured); };
  const auto clearly = std::ranges::count(result.parts, Verdict::reproduced, [&](const Part& part) {
    return judge(expected, part.measured, part.uncertainty);
  });
  return fmt::format(
      "{} of {} steady heaps, and in {} of the {} others; the gain exceeds its uncertainty in {}",
      std::ranges::count_if(result.parts, within), result.parts.size(),
      std::ranges::count_if(result.asides, within), result.asides.size(),
      clearly == 0 ? "none" : std::to_string(clearly));
}

}  // namespace heapseg::verification
