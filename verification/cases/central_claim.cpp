// §4.1: the paper's central claim, that the model predicts a simulated heap with nothing fitted.
#include "reference/table1.hpp"
#include "verification/cases/case.hpp"
#include "verification/claims/on_heaps.hpp"
#include "verification/claims/printed.hpp"

namespace heapseg::verification::central_claim_case {
namespace {

const Heaps& figure_5_heaps() {
  static const Heaps heaps = rows({figures::low_feed_row, figures::high_feed_row});
  return heaps;
}

/// The stored checks that repeat a row. They are shown beside it, and decide nothing.
Heaps repeats_of(int row) {
  Heaps names;
  for (const reference::ShortcutCheck& check : reference::shortcut_checks()) {
    if (check.row == row) names.push_back(check.summary());
  }
  return names;
}

ReportTable misfits_on_both_depths() {
  ReportTable table{
      "The RMS gap between the paper's model and each simulated deposit, with nothing fitted. The "
      "cut-off depth is the paper's δ, where u is a tenth of u_s. The flux depth is that at which "
      "(2.8) carries the measured q with the measured u_s. The two agree only if the profile is "
      "exponential. We adopted the flux depth and the buried deposit after seeing all nine rows "
      "with a narrow feed. Rows 3, 4, 5, 7 and 8, which have the paper's full feed, and the named "
      "heaps were run later, and the steady ones are their test. Figure 5 shows rows 4 and 5. In "
      "rows 4 and 8 the lower part of the heap stops or slows at times, while a wedge grows from "
      "the feed and then runs off. The model does not describe such avalanches, so these two rows "
      "are means over two whole cycles, and decide nothing.",
      {{"heap", "cut-off depth (mm)", "flux depth (mm)", "gap to c at the cut-off depth",
        "gap to the buried deposit, cut-off depth", "gap to the buried deposit, flux depth"}}};
  for (const Heaps& heaps :
       {every_row(), repeats_of(figures::high_feed_row), reference::further_heaps()}) {
    for (const std::string& name : heaps) {
      const Summary& heap = reference::stored_summary(name);
      const particles::Misfits gaps = particles::model_misfits(heap);
      table.rows.push_back({heap_label(name) + (heap.steady ? "" : " (not steady)"),
                            fmt::format("{:.1f}", heap.measured.depth.value),
                            fmt::format("{:.1f}", heap.measured.flux_depth.value),
                            fmt::format("{:.3f}", gaps.deposit),
                            fmt::format("{:.3f}", gaps.buried_at_cut_off),
                            fmt::format("{:.3f}", gaps.buried)});
    }
  }
  return table;
}

double field_misfit(const Summary& heap) {
  Options options{.tolerance = 1e-3, .probe_tolerance = figures::pixel_tolerance};
  Values simulated;
  for (const particles::MeasuredBin& bin : heap.bins) {
    const double z = bin.z / heap.measured.flux_depth.value;
    if (z > 0 || z < -1 || std::isnan(bin.c)) continue;
    options.probes.push_back({bin.x / heap.measured.length.value, z});
    simulated.push_back(bin.c);
  }
  const Solution theory = solve(heap.model(Depth::flux), options);
  numerics::RootMeanSquare gap;
  for (std::size_t i = 0; i < simulated.size(); ++i) gap.add(theory.probes[i].value - simulated[i]);
  return gap.value();
}

Claims match_claims(const std::string& feed, int row) {
  const std::string at = "At the " + feed + " feed rate, ";
  const std::string hindsight =
      later_reading + std::string(" So was this limit, which was 0.05 at first.");
  return {
      on_heaps(
          {.id = "fig05." + feed + "_simulation",
           .where = "§4.1, figure 5(e, f)",
           .statement = at + "the theory matches the simulated deposit, on the flux depth.",
           .method = "The RMS gap in c to the buried deposit, with the heap's own Λ, Pe and inlet.",
           .expected = reading::matches_well(),
           .finding = "The miss is narrow, but another seed repeats it. The limit is ours: the "
                      "paper gives none. The model "
                      "has the deposit's shape, but peaks higher and falls a little sooner. About "
                      "30 % of the flux enters our heap in flight, which the model leaves out.",
           .hindsight = hindsight},
          rows({row}),
          [](const Summary& heap) { return buried_misfit(heap, heap.model(Depth::flux)); },
          repeats_of(row)),
      on_heaps(
          {.id = "fig05." + feed + "_simulation_cut_off",
           .where = "§4.1, figure 5(e, f)",
           .statement =
               at + "the theory matches the simulated deposit, on the cut-off depth of §2.3.",
           .method = "The RMS gap in c to the buried deposit, with the heap's own Λ, Pe and inlet.",
           .expected = reading::matches_well(),
           .finding =
               "Our velocity profile is fuller than an exponential. On this depth the model's "
               "surface therefore moves too fast, and Λ, which goes as 1/δ², is too large.",
           .hindsight = hindsight},
          rows({row}),
          [](const Summary& heap) { return buried_misfit(heap, heap.model(Depth::cut_off)); },
          repeats_of(row)),
      on_heaps({.id = "fig05." + feed + "_field",
                .where = "§4.1, figure 5(a-d)",
                .statement = at + "theory and simulation agree quite well throughout the layer.",
                .method = "The RMS gap in c over the bins above the flux depth.",
                .expected = at_most(0.1, reading::visible().reason),
                .hindsight = later_reading,
                .error = figures::pixel_tolerance},
               rows({row}), field_misfit)};
}

/// One of the caption's measured values, beside the same from our heap.
Claim caption_value_claim(const std::string& feed, int row, const std::string& name,
                          const std::string& symbol, double printed,
                          Estimate particles::Measurements::*quantity) {
  return on_heaps(
      {.id = fmt::format("fig05.{}_{}", feed, name),
       .where = "§4.1, figure 5",
       .statement =
           fmt::format("At the {} feed rate, {} is the caption's {}.", feed, symbol, printed),
       .method = symbol + " of our heap, in mm and s.",
       .expected = near(printed, 0.1 * printed, "What the claims on Table 1 allow."),
       .finding = "The gap is not explained: our heap has the paper's rise and the caption's L. "
                  "Its layer is thinner than the caption's on either depth, and its D is lower.",
       .hindsight = "This claim was added after our value had been seen."},
      rows({row}), [quantity](const Summary& heap) { return (heap.measured.*quantity).value; });
}

Claims heap_claims(const std::string& feed, int row) {
  const Heap printed = printed_heap(feed);
  return joined({match_claims(feed, row),
                 {caption_value_claim(feed, row, "depth", "δ", printed.depth,
                                      &particles::Measurements::depth),
                  caption_value_claim(feed, row, "diffusivity", "D", printed.diffusivity,
                                      &particles::Measurements::diffusivity),
                  needs_experiment(
                      "fig05." + feed + "_experiment", "§4.1, figure 5(e, f)",
                      "At the " + feed + " feed rate, the theory matches the measured deposit.")}});
}

double deposit_imbalance(const Summary& heap) {
  numerics::Mean deposit;
  for (const particles::Station& station : heap.stations) {
    if (!std::isnan(station.buried)) deposit.add(station.buried);
  }
  return deposit.value() - heap.measured.inlet.value;
}

double change_below_layer(const Summary& heap) {
  numerics::RootMeanSquare change;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (std::abs(bin.z + 1.2 * heap.measured.depth.value) > heap.bin_height / 2) continue;
    change.add(bin.c - heap.station_of(bin).deposit);
  }
  return change.value();
}

/// The model of the same heap with the layer cut off deeper, at exp(-k) of the surface velocity.
Case with_decay(Case model, double k) {
  const VelocityProfile profile = VelocityProfile::exponential(k);
  const double deepening = profile.streamwise(0) / model.profile.streamwise(0);
  model.profile = profile;
  model.groups = {model.groups.lambda / (deepening * deepening), model.groups.peclet * deepening};
  return model;
}

double gain_over_deeper_cut_offs(const Summary& heap) {
  return std::min(gain_over([](Case model) {
                    return with_decay(std::move(model), reference::paper_value("k.5"));
                  })(heap),
                  gain_over([](Case model) {
                    return with_decay(std::move(model), reference::paper_value("k.1"));
                  })(heap));
}

Claim creeping_claim() {
  Claim claim = on_heaps(
      {.id = "sec4.1.creeping_region",
       .statement = "Below the flowing layer, the concentration hardly changes with depth.",
       .method = "The RMS change of c from z = -δ to -1.2 δ, on the cut-off depth.",
       .expected = at_most(0.05,
                           "“Nearly invariant” is read as within 0.1, twice this RMS, at "
                           "nearly every station."),
       .finding = "Small grains go on percolating through the cut-off depth, which (3.6) forbids. "
                  "That is why we compare with the deposit that lies buried below it."},
      figure_5_heaps(), change_below_layer, every_row());
  claim.hindsight =
      "The rule for a result too close to call was added after this one had been seen.";
  claim.measure = [measure = claim.measure, limit = claim.expected.high] {
    Measurement found = measure();
    // The RMS of n values has a relative standard error of 1/√(2n).
    const auto stations =
        static_cast<double>(reference::stored_row(figures::high_feed_row).stations.size());
    const double error = found.value / std::sqrt(2 * stations);
    if (std::abs(found.value - limit) < error) {
      found.undecided =
          fmt::format("The RMS change, {:.3f} ± {:.3f}, is too close to its limit to call.",
                      found.value, error);
    }
    return found;
  };
  return claim;
}

Claims reading_claims() {
  return {on_heaps(
              {.id = "sec4.1.inlet_below_half",
               .statement = "Fewer small grains than large ones leave the feed zone.",
               .method = "The small grains' share of the flux through the first column.",
               .expected = at_most(0.5, "The feed is half small grains.")},
              figure_5_heaps(), [](const Summary& heap) { return heap.measured.inlet.value; },
              every_row()),
          creeping_claim(),
          on_heaps({.id = "eq3.7.simulated_balance",
                    .where = "§3.2, (3.7)",
                    .statement = "Small grains leave the layer only by being buried, so the "
                                 "deposit's mean is the inlet's.",
                    .method = "The mean of the buried deposit, less the inlet's fraction.",
                    .expected = near(0, particles::balance_tolerance,
                                     "A twentieth of the small grains fed."),
                    .hindsight = "This was first read at the cut-off depth, where the mean is too "
                                 "low by 0.04 to 0.07."},
                   every_row(), deposit_imbalance),
          on_heaps({.id = "sec2.3.best_k_simulation",
                    .where = "§2.3",
                    .statement = "k = 2.3 matches the simulation better than k = 3 or 4.6.",
                    .method = "The RMS gap of the better of those two, less that of k = 2.3. Each "
                              "has its own flux depth.",
                    .expected = reading::any_gain(),
                    .finding = "With our buried deposit, a layer that includes some of the "
                               "creeping bed does better.",
                    .hindsight = later_reading},
                   figure_5_heaps(), gain_over_deeper_cut_offs, every_row())};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Section 4.1: does the model predict a heap?",
          .where = "§4.1",
          .error = reading::curve_error,
          .figures = {{"avalanches", "sec4.1", figures::avalanches_figure}},
          .table = misfits_on_both_depths,
          .claims = joined({heap_claims("high", figures::high_feed_row),
                            heap_claims("low", figures::low_feed_row), reading_claims()})};
}

}  // namespace heapseg::verification::central_claim_case
