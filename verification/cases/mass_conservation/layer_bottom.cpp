// §3.2 and §4.1: what the model assumes at the inlet and at the bottom of the flowing layer,
// against the simulated heaps.
#include "reference_data/read/paper_values.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"

namespace heapseg::verification::layer_bottom_case {
namespace {

using particles::Station;

HeapMeasure imbalance_of(double Station::*deposit) {
  return [deposit](const Summary& heap) {
    numerics::Mean mean;
    for (const Station& station : heap.stations) {
      if (!std::isnan(station.*deposit)) mean.add(station.*deposit);
    }
    return mean.value() - heap.measured.inlet.value;
  };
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

Claims bottom_claims() {
  const Heaps figure_5_heaps = rows({figures::low_feed_row, figures::high_feed_row});
  const HeapOptions beside_all{.shown = every_row()};
  const Expected balanced =
      near(0, particles::balance_tolerance, "A twentieth of the small grains fed.");
  const std::string percolating =
      "§3.2 calls this an assumption, and grants that the shear is not zero below δ. In our heaps "
      "small grains go on percolating there, so we also compare with the deposit that lies buried "
      "below.";
  const Claim creeping{
      .id = "sec4.1.creeping_region",
      .statement = "Below the flowing layer, the concentration is nearly invariant with depth.",
      .method = "The RMS change of c from z = -δ to -1.2 δ, on the cut-off depth.",
      .expected = reading::nearly_constant(),
      .finding = percolating};
  return {on_heaps({.id = "eq3.7.balance_at_cut_off",
                    .where = "§3.2, (3.6) and (3.7)",
                    .statement = "The assumption that no net percolation crosses z = -δ holds in a "
                                 "simulated heap, so the mean of c there is the inlet's.",
                    .method = "The mean of c at the cut-off depth, less the inlet's fraction.",
                    .expected = balanced,
                    .finding = percolating},
                   figure_5_heaps, imbalance_of(&Station::deposit), beside_all),
          on_heaps({.id = "eq3.7.simulated_balance",
                    .category = Category::beyond,
                    .where = "(3.7), read at 1.3 to 1.5 δ",
                    .statement = "The mean of the buried deposit is the inlet's.",
                    .method = "The mean of the buried deposit, less the inlet's fraction.",
                    .expected = balanced,
                    .post_hoc = "The depth was moved after eq3.7.balance_at_cut_off had missed."},
                   every_row(), imbalance_of(&Station::buried)),
          on_heaps(creeping, figure_5_heaps, change_below_layer),
          in_all_runs(creeping, "sec4.1.creeping_region_in_all_runs", change_below_layer),
          on_heaps(
              {.id = "sec4.1.inlet_below_half",
               .statement = "Fewer small grains than large ones leave the feed zone.",
               .method = "The small grains' share of the flux through the first column.",
               .expected = at_most(0.5, "The feed is half small grains.")},
              figure_5_heaps, [](const Summary& heap) { return heap.measured.inlet.value; },
              beside_all),
          on_heaps({.id = "sec2.3.best_k_simulation",
                    .where = "§2.3",
                    .statement = "k = 2.3 matches the simulation better than k = 3 or 4.6.",
                    .method = "The RMS error of the better of those two, less that of k = 2.3. "
                              "Each has its own flux depth.",
                    .expected = reading::any_gain(),
                    .finding = "With our buried deposit, a layer that includes some of the "
                               "creeping bed does better.",
                    .weight = Weight::minor,
                    .post_hoc = post_hoc_definitions},
                   figure_5_heaps, gain_over_deeper_cut_offs, beside_all)};
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "The inlet and the bottom of a simulated layer",
      .topic = "mass",
      .where = "§4.1",
      .error = reading::curve_error,
      .question =
          Question{"Grains may be assumed to stop sorting at the bottom of the flowing layer",
                   {"eq3.7.balance_at_cut_off", "sec4.1.creeping_region*"},
                   [](const Results& results) {
                     return fmt::format(
                         "In our simulation of figure 5, the mean of c at that depth departs from "
                         "the feed's by {}. Between there and 1.2 δ, c changes by {} in RMS.",
                         results.quote("eq3.7.balance_at_cut_off"),
                         results.quote("sec4.1.creeping_region"));
                   }},
      .claims = bottom_claims()};
}

}  // namespace heapseg::verification::layer_bottom_case
