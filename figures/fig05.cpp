#include <fmt/core.h>

#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"
#include "figures/paper_figures.hpp"

namespace heapseg::figures {
namespace {

using particles::Depth;

/// The heap's bins, down to the figure's lower edge. z is over the flux depth.
Series simulated_field(const std::string& name, const particles::Summary& heap) {
  Series field{name, {"x", "z", "half_length", "half_height", "c"}};
  const double length = heap.measured.length.value;
  const double depth = heap.measured.flux_depth.value;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (bin.z > heap.bin_height / 2 || bin.z < -1.2 * depth - heap.bin_height / 2) continue;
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
      .notes =
          {"The theory's inlet is the fraction in the flux that enters our heap, as §4.1 "
           "prescribes.",
           "In (a-d), δ is the flux depth. Below the line the theory repeats the deposit, as §3.2 "
           "says. Grey marks where no bins were kept."},
      .height = 12.5};
  const particles::Summary& low = row_for(figure, low_feed_row);
  const particles::Summary& high = row_for(figure, high_feed_row);
  figure.caption = fmt::format(
      "Small-grain concentration of 1 and 2 mm grains at a low and a high feed rate. (a, b) Our "
      "simulations. (c, d) The theory, with the parameters measured on those heaps: {} and {}. "
      "(e, f) The buried deposit, against that theory on each of the two depths. The dashed curves "
      "have the parameters of the paper's caption ({} and {}), which are not those of our heaps.",
      groups_text(low.model(Depth::flux).groups), groups_text(high.model(Depth::flux).groups),
      groups_text(low_feed_groups), groups_text(high_feed_groups));

  const Case printed_low{.groups = low_feed_groups, .inlet = low.model(Depth::flux).inlet};
  const Case printed_high{.groups = high_feed_groups, .inlet = high.model(Depth::flux).inlet};
  add_field(figure, "field_low", printed_low);
  add_field(figure, "field_high", printed_high);
  add_deposit(figure, "deposit_low", printed_low);
  add_deposit(figure, "deposit_high", printed_high);
  const auto add_heap = [&](const std::string& feed, const particles::Summary& heap) {
    add_field(figure, "matched_field_" + feed, heap.model(Depth::flux));
    add_deposit(figure, "matched_" + feed, heap.model(Depth::flux));
    add_deposit(figure, "cut_off_" + feed, heap.model(Depth::cut_off));
    figure.series.push_back(simulated_field("simulated_field_" + feed, heap));
    figure.series.push_back(simulated_deposit("simulation_" + feed, heap));
  };
  add_heap("low", low);
  add_heap("high", high);
  add_experiment(figure, "experiment_low", inputs.experiment.low_feed);
  add_experiment(figure, "experiment_high", inputs.experiment.high_feed);
  return figure;
}

}  // namespace heapseg::figures
