#include <fmt/core.h>

#include "figures/common/heap_figures.hpp"
#include "prediction/calibration.hpp"
#include "prediction/calibration_file.hpp"

namespace heapseg::figures {
namespace {

void add_prediction_panel(Figure& figure, int panel, const std::string& heading,
                          const prediction::Prediction& predicted) {
  figure.variables["panels"] = static_cast<double>(panel);
  figure.variables[fmt::format("heading_{}", panel)] = heading;
  // The solver's 1e-3 holds for the mean; a point on a front may err by a few times that.
  constexpr double error = 5e-3;
  Series curve{
      .name = fmt::format("model_{}", panel), .columns = {"x", "c"}, .errors = {{"c", error}}};
  Series band{.name = fmt::format("band_{}", panel),
              .columns = {"x", "low", "high"},
              .errors = {{"low", error}, {"high", error}}};
  for (std::size_t i = 0; i < predicted.x.size(); i += 2) {
    curve.rows.push_back({predicted.x[i], predicted.c[i]});
    band.rows.push_back({predicted.x[i], predicted.low[i], predicted.high[i]});
  }
  figure.series.insert(figure.series.end(), {curve, band});
}

}  // namespace

Figure prediction_figure(const prediction::Prediction& prediction) {
  Figure figure{.name = "prediction", .script = resource("figures/table1.gp"), .height = 8};
  add_prediction_panel(figure, 1, "The predicted deposit, from the feed's edge to the wall",
                       prediction);
  return figure;
}

Figure held_out_figure() {
  Figure figure{.name = "prediction",
                .script = resource("figures/table1.gp"),
                .caption =
                    "The buried deposit of each steady heap, and its prediction from the grains, "
                    "the feed and the silo "
                    "alone. The constants of each panel were fitted without any heap of its two "
                    "diameters. A heading "
                    "gives those diameters and the feed's small-grain fraction."};
  const prediction::Calibration& stored = prediction::stored_calibration();
  int panel = 0;
  for (const prediction::Observation& heap : prediction::observe_all()) {
    if (!heap.steady) continue;
    const prediction::Pour& pour = heap.pour;
    add_prediction_panel(
        figure, ++panel,
        fmt::format("{}, {} mm; {}", pour.small_diameter, pour.large_diameter, pour.inlet),
        prediction::predict(pour, {.laws = stored.held_out.at(heap.name), .band = stored.band}));
    figure.series.push_back(simulated_deposit(fmt::format("simulation_{}", panel),
                                              reference::stored_summary(heap.name)));
  }
  const int rows = (panel + 2) / 3;
  figure.height = 1.3 + 3.4 * rows;
  return figure;
}

}  // namespace heapseg::figures
