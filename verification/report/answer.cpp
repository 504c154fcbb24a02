#include "verification/report/answer.hpp"

#include <algorithm>

#include "verification/cases/common/model_error.hpp"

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
      "statements on the model itself, {} of them only as we read them in hindsight.",
      mostly ? "mostly holds" : "holds only in part",
      std::ranges::count(results, Verdict::misprint, &ClaimResult::verdict), reproduced, all,
      std::ranges::count_if(results, [&](const ClaimResult& result) {
        return on_model_alone(result) && result.passed_in_hindsight();
      }));
}

std::string on_simulated_heaps(Results results) {
  const ClaimResult& heaps = result_of("sec4.1.explained_variance", results);
  const Values small = values_in(result_of("sec4.1.explained_variance_further", results).parts);
  return fmt::format(
      "With nothing fitted, but with the deposit and the flowing layer's depth defined in "
      "hindsight, the model explains over 90 % of the deposit's variance in {} of our {} steady "
      "particle simulations of the paper's heaps, and at most {:.0f} % in {} smaller heaps.",
      std::ranges::count_if(values_in(heaps.parts), [](double share) { return share > 0.9; }),
      heaps.parts.size(), 100 * largest(small), small.size());
}

std::string on_central_heap(Results results) {
  const ClaimResult& central = result_of("fig05.high_simulation", results);
  const ClaimResult& printed = result_of("fig05.high_as_printed", results);
  return fmt::format(
      "On the paper's main example, the faster heap of its figure 5, the error in the fraction of "
      "small grains is then {}, which {}; with the paper's own definitions it is {} and {}.",
      with_uncertainty(central.measured, central.uncertainty), against_limit(central),
      with_uncertainty(printed.measured, printed.uncertainty),
      printed.verdict == Verdict::differs ? "clearly misses" : against_limit(printed));
}

std::string on_unknowns(Results results) {
  const ClaimResult& heaps = result_of("sec4.1.explained_variance", results);
  const ClaimResult& depth = result_of("fig05.high_depth", results);
  return fmt::format(
      "We failed to replicate {} of the paper's {} heaps, since our runs never became steady; our "
      "run of the main example flows only {:.0f} % as deep as the paper's; and whether the model "
      "matches experiments is unknown, because we lack the measurements.",
      heaps.asides.size(), heaps.parts.size() + heaps.asides.size(),
      100 * depth.measured / depth.claim.expected.ideal);
}

}  // namespace

std::string answer(Results results) {
  return fmt::format("{} {} {} {}", on_mathematics(results), on_simulated_heaps(results),
                     on_central_heap(results), on_unknowns(results));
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
      judged(result_of("fig05.high_caption", results)),
      error_without_segregation(reference::stored_row(figures::high_feed_row),
                                &particles::Station::buried),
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
