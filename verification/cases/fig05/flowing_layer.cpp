// The caption of figure 5: why our flowing layer is thinner than the paper's.
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"
#include "verification/cases/common/printed.hpp"

namespace heapseg::verification::flowing_layer_case {
namespace {

/// One of the caption's measured values, beside the same from our heap.
Claim caption_value_claim(const std::string& id, int row, const std::string& symbol, double printed,
                          const std::string& unit, Estimate particles::Measurements::*quantity) {
  return on_heaps(
      {.id = id,
       .where = "§4.1, figure 5",
       .statement = fmt::format("For {}, {} = {} {}.", reference::table1_row(row).description(),
                                symbol, printed, unit),
       .method = fmt::format("{} of our heap, in {}.", symbol, unit),
       .expected = reading::as_measured_by_the_paper(printed),
       .finding = "Our heap has the paper's rise and the caption's L. The caption may define δ at "
                  "a greater depth.",
       .post_hoc = added_later},
      rows({row}), [quantity](const Summary& heap) { return (heap.measured.*quantity).value; },
      {.scatter = Scatter::relative});
}

Claims caption_value_claims(const std::string& feed, int row) {
  const Heap printed = printed_heap(feed);
  return {caption_value_claim("fig05." + feed + "_depth", row, "δ", printed.depth, "mm",
                              &particles::Measurements::depth),
          caption_value_claim("fig05." + feed + "_diffusivity", row, "D", printed.diffusivity,
                              "mm²/s", &particles::Measurements::diffusivity)};
}

/// The median over the stations of the depth at which u, in the bed's frame, is 1 % of u_s.
double depth_at_one_percent(const Summary& heap) {
  Values depths;
  for (std::size_t i = heap.bins.size(); i-- > 1;) {  // downward in each column
    const particles::MeasuredBin& above = heap.bins[i];
    const particles::MeasuredBin& below = heap.bins[i - 1];
    const double level =
        std::lerp(bed_velocity(heap), heap.station_of(above).surface_velocity, 0.01);
    if (above.x != below.x || above.z > 0 || !(above.u > level && below.u <= level)) continue;
    depths.push_back(-std::lerp(below.z, above.z, (level - below.u) / (above.u - below.u)));
    while (i > 0 && heap.bins[i - 1].x == above.x) --i;
  }
  std::ranges::sort(depths);
  return depths.empty() ? unknown : depths[depths.size() / 2];
}

/// The mean of c at a depth in mm, less the inlet's.
double imbalance_at(const Summary& heap, double depth) {
  numerics::Mean c;
  for (std::size_t i = 1; i < heap.bins.size(); ++i) {
    const particles::MeasuredBin& below = heap.bins[i - 1];
    const particles::MeasuredBin& above = heap.bins[i];
    if (above.x == below.x && below.z <= -depth && -depth < above.z &&
        !std::isnan(below.c + above.c))
      c.add(std::lerp(below.c, above.c, (-depth - below.z) / (above.z - below.z)));
  }
  return c.value() - heap.measured.inlet.value;
}

double diffusivity_down_to(const Summary& heap, double depth) {
  numerics::Mean diffusivity;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (bin.z <= 0 && bin.z >= -depth && bin.shear_rate > 0 && !std::isnan(bin.diffusivity))
      diffusivity.add(bin.diffusivity);
  }
  return diffusivity.value();
}

constexpr const char* deeper_cut_off =
    "The cut-off at 1 % was picked to fit the caption's δ; the paper says that it chose 10 %.";

ReportTable depth_table() {
  ReportTable table{
      "The caption of figure 5 beside our heaps, with a deeper definition of δ (post hoc).",
      {{""},
       {"δ (mm): the caption's"},
       {"ours, at 10 % of u_s"},
       {"ours, at 1 %"},
       {"mean c less the inlet's: at our δ"},
       {"at the caption's δ"},
       {"D (mm²/s): the caption's"},
       {"ours, down to our δ"},
       {"ours, down to the caption's δ"}}};
  for (const auto& [feed, row] :
       {std::pair("low", figures::low_feed_row), std::pair("high", figures::high_feed_row)}) {
    const Summary& heap = reference::stored_row(row);
    const Heap printed = printed_heap(feed);
    const std::array column{heap_label(reference::table1_row(row).name()),
                            fmt::format("{}", printed.depth),
                            fmt::format("{:.1f}", heap.measured.depth.value),
                            fmt::format("{:.1f}", depth_at_one_percent(heap)),
                            fmt::format("{:.3f}", imbalance_at(heap, heap.measured.depth.value)),
                            fmt::format("{:.3f}", imbalance_at(heap, printed.depth)),
                            fmt::format("{}", printed.diffusivity),
                            fmt::format("{:.2f}", heap.measured.diffusivity.value),
                            fmt::format("{:.2f}", diffusivity_down_to(heap, printed.depth))};
    for (std::size_t i = 0; i < column.size(); ++i) table.rows[i].push_back(column[i]);
  }
  return table;
}

Claim deeper_claim(const std::string& feed, int row) {
  return on_heaps({.id = "fig05." + feed + "_depth_at_1_percent",
                   .category = Category::beyond,
                   .statement = "At the " + feed +
                                " feed rate, the caption's δ is the depth at which our heap's "
                                "speed is 1 % of the surface's.",
                   .method = "That depth in mm, in the frame of the bed.",
                   .expected = reading::as_measured_by_the_paper(printed_heap(feed).depth),
                   .post_hoc = deeper_cut_off},
                  rows({row}), depth_at_one_percent,
                  {.shown = repeats_of(row), .scatter = Scatter::relative});
}

}  // namespace

VerificationCase describe() {
  return {.title = "The depth of the flowing layer",
          .where = "§4.1, figure 5",
          .tables = {{"layer_depth", depth_table}},
          .claims = joined({caption_value_claims("high", figures::high_feed_row),
                            caption_value_claims("low", figures::low_feed_row),
                            {deeper_claim("high", figures::high_feed_row),
                             deeper_claim("low", figures::low_feed_row)}})};
}

}  // namespace heapseg::verification::flowing_layer_case
