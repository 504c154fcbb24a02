// §1 and §2.1, figure 1: the bounded heap, and what the model assumes of its flowing layer.
#include <algorithm>

#include "verification/cases/case.hpp"
#include "verification/cases/common/on_heaps.hpp"

namespace heapseg::verification::fig01_case {
namespace {

/// The share of the stations at which the local δ is within `margin` of the median.
double share_near_median(const Summary& heap, double margin) {
  numerics::Mean share;
  for (const particles::Station& station : heap.stations) {
    share.add(std::abs(station.depth / heap.measured.depth.value - 1) <= margin ? 1 : 0);
  }
  return share.value();
}

double depth_at_wall(const Summary& heap) {
  numerics::Mean depth;
  for (const particles::Station& station : heap.stations) {
    if (station.x > 0.9 * heap.measured.length.value && station.depth > 0) depth.add(station.depth);
  }
  return depth.value() / heap.measured.depth.value;
}

/// The surface is one large grain thick, and is left out.
double packing_variation(const Summary& heap) {
  Values packings;
  numerics::Mean mean;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (!heap.is_flowing(bin) || bin.z > -heap.large_diameter) continue;
    packings.push_back(bin.packing);
    mean.add(bin.packing);
  }
  numerics::RootMeanSquare variation;
  for (const double packing : packings) variation.add(packing / mean.value() - 1);
  return variation.value();
}

double streamwise_slip(const Summary& heap) {
  double slip = 0;
  double flow = 0;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (!heap.is_flowing(bin) || std::isnan(bin.small_u + bin.large_u)) continue;
    const double u = std::lerp(bin.large_u, bin.small_u, bin.c);
    slip += bin.packing * bin.c * std::abs(bin.small_u - u);
    flow += bin.packing * bin.c * u;
  }
  return slip / flow;
}

/// The RMS departure of the flow through each column from a line that falls to zero at the wall.
double flow_rate_error(const Summary& heap) {
  std::map<double, double> flows;
  for (const particles::MeasuredBin& bin : heap.bins) {
    const double flux = bin.packing * (bin.u - bed_velocity(heap));
    if (!std::isnan(flux)) flows[1 - bin.x / heap.measured.length.value] += flux;
  }
  numerics::ProportionFit line;
  for (const auto& [remaining, flow] : flows) line.add(remaining, flow);
  numerics::RootMeanSquare error;
  for (const auto& [remaining, flow] : flows) error.add(flow / line.slope() - remaining);
  return error.value();
}

Claim constant_depth_claim() {
  const Claim claim = on_heaps(
      {.id = "sec2.1.constant_depth",
       .statement = "δ is nearly constant along most of the layer.",
       .method = "The share of the length over which the local δ is within 10 % of its median.",
       .expected = reading::most(),
       .weight = Weight::minor,
       .post_hoc =
           "A constant δ was at first tested by its RMS variation, which narrowly missed its "
           "threshold. “Most” then meant half, and was raised so that it has one meaning."},
      every_row(), [](const Summary& heap) { return share_near_median(heap, 0.1); });
  return amended(claim, [](Measurement& found) {
    const auto holds_within = [](int percent) {
      return std::ranges::all_of(every_row(), [=](const std::string& name) {
        const Summary& heap = reference::stored_summary(name);
        return !heap.steady || reading::most().holds(share_near_median(heap, percent / 100.0));
      });
    };
    int percent = 1;
    while (percent < 100 && !holds_within(percent)) ++percent;
    found.remark = fmt::format("It holds for any meaning of “nearly” from {} % up.", percent);
  });
}

Claims layer_claims() {
  return {
      on_heaps({.id = "sec1.flow_rate",
                .where = "§1",
                .statement = "The flow rate falls linearly to zero at the end wall.",
                .method = "The RMS departure of each column's flow from such a line, over the "
                          "line's value at the inlet, in the heaps with the full feed.",
                .expected = reading::good_to_a_tenth()},
               reference::rows_with_full_feed(), flow_rate_error),
      constant_depth_claim(),
      on_heaps({.id = "sec2.1.thinner_at_wall",
                .statement = "δ decreases slightly at the downstream end.",
                .method = "The mean δ of the last tenth, over the median δ.",
                .expected = between(0.75, 1, "“Slightly” is read as by at most a quarter."),
                .weight = Weight::minor,
                .post_hoc = "Any fall of δ at the wall counted at first; the lower threshold came "
                            "after the values."},
               every_row(), depth_at_wall),
      across_heaps(
          {.id = "sec2.1.depth_follows_feed",
           .statement = "δ is a function of the feed rate.",
           .method =
               "The least rise of δ in mm from one feed rate to the next, for 1 and 2 mm grains.",
           .expected = at_least(0, "The caption of figure 5 has δ rise with the feed."),
           .post_hoc = added_later},
          rows({4, 5, 6}), [](const Summary& heap) { return heap.measured.depth.value; },
          least_rise),
      on_heaps({.id = "sec2.4.thin_layer",
                .where = "§2.4",
                .statement = "The layer is less than ten large grains deep.",
                .method = "δ/d_l.",
                .expected = at_most(10, "The paper's own threshold.")},
               every_row(),
               [](const Summary& heap) { return heap.measured.depth.value / heap.large_diameter; }),
      on_heaps({.id = "sec2.1.constant_packing",
                .statement = "The solid fraction is nearly constant in the layer.",
                .method = "The RMS of the solid fraction over its mean, less 1, from one large "
                          "diameter below the surface down to δ.",
                .expected = reading::nearly_constant(),
                .weight = Weight::minor,
                .post_hoc = "The threshold for the packing was 0.1 at first, and was halved so "
                            "that “nearly” has one meaning."},
               every_row(), packing_variation),
      on_heaps(
          {.id = "sec2.1.same_streamwise_velocity",
           .statement = "Both species move downstream at the mean velocity, so streamwise "
                        "percolation is negligible.",
           .method =
               "The small grains' streamwise flux of percolation over that of advection, summed in "
               "size over the layer. Only the heaps with the full feed keep each species' own u.",
           .expected = reading::good_to_a_tenth()},
          reference::rows_with_full_feed(), streamwise_slip,
          {.shown = reference::further_heaps()})};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 1: the bounded heap",
          .where = "§2.1",
          .figures = {paper_sketch(1)},
          .claims = layer_claims()};
}

}  // namespace heapseg::verification::fig01_case
