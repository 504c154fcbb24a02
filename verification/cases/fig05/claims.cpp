// §4.1, figure 5: the paper's central claim, that the model predicts a heap with nothing fitted.
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"
#include "verification/cases/common/printed.hpp"
#include "verification/cases/fig05/error_budget.hpp"
#include "verification/cases/fig05/figures.hpp"

namespace heapseg::verification::fig05_case {
namespace {

double field_error(const Summary& heap) {
  Options options{.tolerance = 1e-3, .probe_tolerance = figures::pixel_tolerance};
  Values simulated;
  for (const particles::MeasuredBin& bin : heap.bins) {
    const double z = bin.z / heap.measured.flux_depth.value;
    if (z > 0 || z < -1 || std::isnan(bin.c)) continue;
    options.probes.push_back({bin.x / heap.measured.length.value, z});
    simulated.push_back(bin.c);
  }
  const Solution theory = solve(heap.model(Depth::flux), options);
  numerics::RootMeanSquare error;
  for (std::size_t i = 0; i < simulated.size(); ++i)
    error.add(theory.probes[i].value - simulated[i]);
  return error.value();
}

Claims match_claims(const std::string& feed, int row, Groups printed) {
  const std::string at = "At the " + feed + " feed rate, ";
  const auto match = [&](const char* name, Claim claim, const HeapMeasure& error) {
    claim.id = fmt::format("fig05.{}_{}", feed, name);
    claim.where = "§4.1, figure 5(e, f)";
    claim.statement = at + "the theory matches the simulated deposit well, " + claim.statement;
    claim.expected = reading::matches_well();
    claim.weight = Weight::major;
    return on_heaps(claim, rows({row}), error, {.shown = repeats_of(row)});
  };
  const std::string too_fast =
      "Our velocity profile is fuller than an exponential. On the cut-off depth the model's "
      "surface therefore moves too fast, and Λ, which goes as 1/δ², is too large.";
  const std::string buried =
      "The RMS error in c against the buried deposit, with the heap's own Λ, Pe and inlet.";
  return {
      match("as_printed",
            {.statement = "under the paper's definitions.",
             .method = "The RMS error against c at z = -δ, with the heap's own Λ, Pe and inlet. δ "
                       "is the cut-off depth of §2.3.",
             .finding = too_fast + " Small grains also go on percolating below that depth."},
            error_as_printed),
      match("caption",
            {.statement = "with the caption's Λ and Pe.",
             .method = "The RMS error in c against the buried deposit, with the heap's own inlet.",
             .finding =
                 "These are the parameters of the paper's heap, whose δ and D ours does not have.",
             .post_hoc = post_hoc_definitions},
            [printed](const Summary& heap) {
              return buried_error(heap,
                                  {.groups = printed, .inlet = heap.model(Depth::flux).inlet});
            }),
      match("simulation_cut_off",
            {.statement = "on the cut-off depth of §2.3.",
             .method = buried,
             .finding = too_fast,
             .post_hoc = post_hoc_definitions},
            error_on_cut_off_depth),
      match("simulation",
            {.statement = "on the flux depth.",
             .method = buried,
             .finding = "The error budget shows what may explain the miss.",
             .post_hoc = post_hoc_definitions},
            error_on_flux_depth),
      on_heaps({.id = "fig05." + feed + "_field",
                .where = "§4.1, figure 5(a-d)",
                .statement = at + "theory and simulation agree quite well throughout the layer.",
                .method = "The RMS error in c over the bins above the flux depth.",
                .expected = at_most(0.1, reading::visible().reason),
                .post_hoc = post_hoc_definitions,
                .error = figures::pixel_tolerance},
               rows({row}), field_error)};
}

double surface_fraction(const Summary& heap) {
  numerics::Mean c;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (std::abs(bin.z) <= heap.bin_height / 2 && !std::isnan(bin.c)) c.add(bin.c);
  }
  return c.value();
}

double buried_intensity(const Summary& heap) {
  const double mean = heap.measured.inlet.value;
  return std::pow(error_without_segregation(heap), 2) / (mean * (1 - mean));
}

Expected gathered() {
  return at_most(0.25, "“Gather” is read as three large grains to each small one, by volume.");
}

/// §4.1 says these of the simulations as well as of the theory.
Claims simulation_claims() {
  const Heaps both = rows({figures::low_feed_row, figures::high_feed_row});
  const Claim mixes{
      .id = "fig05.feed_rate_mixes_simulation",
      .statement = "At a higher feed rate, the simulated heap is less segregated.",
      .method = "The least fall of the buried deposit's I_d from one feed rate to the next.",
      .expected = at_least(0, "Any fall counts.")};
  Claim at_all_rates = mixes;
  at_all_rates.id = "sec4.1.feed_rate_mixes_at_all_rates";
  at_all_rates.category = Category::beyond;
  at_all_rates.statement = "So it is at all three feed rates of the 1 and 2 mm grains.";
  return {
      on_heaps({.id = "fig05.large_on_top_simulation",
                .statement = "In the simulation, large grains gather at the free surface.",
                .method = "The mean c in the bins at the surface.",
                .expected = gathered()},
               both, surface_fraction),
      on_heaps(
          {.id = "fig05.small_upstream_simulation",
           .statement =
               "In the simulation, small grains are deposited upstream, and large ones downstream.",
           .method = "The buried deposit's mean over the first half minus that over the second.",
           .expected = reading::visible()},
          both, [](const Summary& heap) { return buried_deposit(heap).upstream_excess(); }),
      across_heaps(mixes, both, buried_intensity, least_fall, Scatter::absolute),
      across_heaps(at_all_rates, rows({4, 5, 6}), buried_intensity, least_fall, Scatter::absolute)};
}

Claims theory_claims() {
  const std::array columns{std::string("low"), std::string("high")};
  const auto for_both = [=](double (*measure)(const Figure&, const std::string&)) {
    return each(columns,
                [&](const std::string& column) { return measure(drawn("fig05"), column); });
  };
  return {
      {.id = "fig05.drawn_groups",
       .category = Category::solver,
       .where = "Figure 5, caption",
       .statement =
           "The curves that are labelled as the paper's are drawn at the printed Λ and Pe.",
       .method = "The largest difference in Λ or Pe.",
       .expected = reading::rounding(),
       .measure =
           [] {
             const Series& cases = drawn("fig05").find("cases");
             return largest_gap(
                 {cases.rows[0][0], cases.rows[0][1], cases.rows[1][0], cases.rows[1][1]},
                 each(std::array{"low.lambda", "low.pe", "high.lambda", "high.pe"},
                      reference::paper_value));
           }},
      {.id = "fig05.large_on_top",
       .statement = "In the theory, large grains gather at the free surface.",
       .method =
           "The mean c at the surface, for that of the caption's two heaps in which it is higher.",
       .expected = gathered(),
       .error = figures::pixel_tolerance,
       .measure =
           [=] {
             return largest(for_both([](const Figure& figure, const std::string& column) {
               return Deposit(figure.find("field_" + column), 0).mean(0, 1);
             }));
           }},
      {.id = "fig05.small_upstream",
       .statement =
           "In the theory, small grains are deposited upstream, and large ones downstream.",
       .method = "The deposit's mean over the first half minus that over the second, for the panel "
                 "in which it is less.",
       .expected = reading::clearly_positive(),
       .measure =
           [=] {
             return smallest(for_both([](const Figure& figure, const std::string& column) {
               const Deposit deposit(figure.find("deposit_" + column));
               return deposit.upstream_excess();
             }));
           }},
      {.id = "fig05.feed_rate_mixes",
       .statement = "At the higher feed rate, the theory's heap is less segregated.",
       .method = "I_d at the low feed rate minus I_d at the high one.",
       .expected = reading::clearly_positive(),
       .measure = [] { return intensities(drawn("fig05"))[0] - intensities(drawn("fig05"))[1]; }},
      {.id = "fig05.fewer_large_downstream",
       .statement = "At the higher feed rate, fewer large grains reach the downstream half.",
       .method = "The deposit's mean there, high minus low feed rate.",
       .expected = reading::clearly_positive(),
       .measure = [] {
         return drawn_curve("fig05", "deposit_high").mean(0.5, 1) -
                drawn_curve("fig05", "deposit_low").mean(0.5, 1);
       }}};
}

std::string match_evidence(const Results& results) {
  const Values by_chance = differences_between_repeats(true);
  const Values by_set_up = differences_between_repeats(false);
  return fmt::format(
      "For the faster heap of figure 5, the RMS error in c is {} under the paper's definitions and "
      "{} under the post hoc ones; our threshold is {}. Repeated runs differ by {:.3f} to {:.3f} "
      "by chance, and by {:.3f} to {:.3f} with another set-up. For the slower heap it is {}. Post "
      "hoc, the worst heap of Table 1 has {}.",
      results.quote("fig05.high_as_printed"), results.quote("fig05.high_simulation"),
      reading::matches_well().high, smallest(by_chance), largest(by_chance), smallest(by_set_up),
      largest(by_set_up), results.quote("fig05.low_as_printed"),
      results.quote("sec4.1.prediction_in_all_runs"));
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "Figure 5: does the model predict a simulated heap?",
      .where = "§4.1, figure 5",
      .error = reading::curve_error,
      .question = Question{"With nothing fitted, the model matches simulated heaps",
                           {"fig05.*_as_printed", "fig05.*_caption", "fig05.*_simulation_cut_off",
                            "fig05.high_simulation", "fig05.low_simulation", "fig05.*_field",
                            "sec4.1.prediction_in_all_runs", "sec4.1.prediction_on_further_heaps"},
                           match_evidence},
      .figures = {paper_figure(5),
                  {"comparisons", "fig05", comparisons_figure},
                  {"depths", "fig05", depths_figure}},
      .tables = {{"errors", errors_on_each_definition}, {"error_budget", error_budget}},
      .claims = joined({match_claims("high", figures::high_feed_row, figures::high_feed_groups),
                        match_claims("low", figures::low_feed_row, figures::low_feed_groups),
                        simulation_claims(), theory_claims()})};
}

}  // namespace heapseg::verification::fig05_case
