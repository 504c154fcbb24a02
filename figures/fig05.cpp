#include <fmt/core.h>

#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {
namespace {

using particles::Depth;

/// The heap's bins, down to the figure's lower edge. z is over the paper's δ.
Series simulated_field(const std::string& name, const particles::Summary& heap) {
  Series field{name, {"x", "z", "half_length", "half_height", "c"}};
  const double length = heap.measured.length.value;
  const double depth = heap.measured.depth.value;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (bin.z > heap.bin_height / 2 || bin.z < -1.5 * depth - heap.bin_height / 2) continue;
    field.rows.push_back({bin.x / length, bin.z / depth, heap.bin_length / (2 * length),
                          heap.bin_height / (2 * depth), bin.c});
  }
  return field;
}

}  // namespace

Figure figure_05(const FigureInputs& inputs) {
  Figure figure{
      .name = "fig05",
      .script = resource("figures/fig05.gp"),
      .caption = fmt::format("Small-grain concentration of 1 and 2 mm grains at a low (left) and a "
                             "high (right) feed rate, from (a, b) our simulations and (c, d) the "
                             "theory, with the paper's {} and {}. (e, f) The deposit of both. The "
                             "white line is z = -δ, and the points are the buried deposit.",
                             groups_text(low_feed_groups), groups_text(high_feed_groups)),
      .notes = {"The paper's Λ and Pe were measured on its own simulations, and ours give other "
                "values. The verdicts use ours, as the opening figure does.",
                "The theory's inlet is the fraction in the flux that enters our heap, as §4.1 "
                "prescribes.",
                "The simulated deposit is taken between z = -1.3 δ and -1.5 δ, where the grains "
                "have stopped; bars are one standard error. Below the line the theory repeats its "
                "deposit, as §3.2 says."},
      .height = 12,
      .deposit_panels = "ef"};
  const particles::Summary& low = row_for(figure, low_feed_row);
  const particles::Summary& high = row_for(figure, high_feed_row);
  const Case printed_low{.groups = low_feed_groups, .inlet = low.model(Depth::flux).inlet};
  const Case printed_high{.groups = high_feed_groups, .inlet = high.model(Depth::flux).inlet};
  add_field(figure, "field_low", printed_low, inputs.fineness);
  add_field(figure, "field_high", printed_high, inputs.fineness);
  add_deposit(figure, "deposit_low", printed_low);
  add_deposit(figure, "deposit_high", printed_high);
  for (const auto& [feed, heap] :
       {std::pair<std::string, const particles::Summary&>("low", low), {"high", high}}) {
    figure.series.push_back(simulated_field("simulated_field_" + feed, heap));
    // Users' scripts may read the series matched_* and cut_off_*, which this figure does not draw.
    add_field(figure, "matched_field_" + feed, heap.model(Depth::flux));
    add_own_heap(figure, feed, heap);
  }
  add_experiment(figure, "experiment_low", inputs.experiment.low_feed);
  add_experiment(figure, "experiment_high", inputs.experiment.high_feed);
  return figure;
}

}  // namespace heapseg::figures
