#include <fmt/core.h>

#include <cmath>

#include "figures/common/heap_figures.hpp"
#include "verification/cases/prediction/figures.hpp"
#include "verification/prediction/calibration_file.hpp"
#include "verification/prediction/observation.hpp"
#include "verification_resources.hpp"

namespace heapseg::figures {
namespace {

void add_prediction_panel(Figure& figure, int panel, const std::string& heading,
                          const prediction::Prediction& predicted, std::size_t index = 0) {
  const prediction::PredictedSize& size = predicted.sizes.at(index);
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
    curve.rows.push_back({predicted.x[i], size.c[i]});
    if (!predicted.extrapolated) band.rows.push_back({predicted.x[i], size.low[i], size.high[i]});
  }
  figure.series.insert(figure.series.end(), {curve, band});
}

}  // namespace

Figure prediction_figure(const prediction::Prediction& prediction) {
  Figure figure{
      .name = "prediction",
      .script = verification::resource("verification/cases/prediction/figures.gp"),
      .height = 11,
      .variables = {
          {"sizes", static_cast<double>(prediction.sizes.size())},
          {"heading", prediction.extrapolated
                          ? "A flat slot: an extrapolation, far outside what was simulated"
                      : !prediction.tested
                          ? "A flat slot, outside what was simulated; the bands may not hold"
                          : "A flat slot; the bands should hold 90 % of a simulated deposit"}}};
  Series median{"median", {"x", "diameter"}};
  for (std::size_t i = 0; i < prediction.x.size(); ++i)
    median.rows.push_back({prediction.x[i], prediction.median[i]});
  figure.series.push_back(median);
  for (std::size_t k = 0; k < prediction.sizes.size(); ++k)
    add_prediction_panel(figure, static_cast<int>(k) + 1,
                         fmt::format("{:.3g} mm", prediction.sizes[k].diameter), prediction, k);
  figure.variables.erase("panels");
  return figure;
}

Figure many_sizes_figure() {
  Figure figure{.name = "sizes",
                .script = resource("figures/table1.gp"),
                .caption =
                    "Each size's share of the buried deposit in our heaps of three and four sizes, "
                    "with the prediction and its band. Each prediction was stored before its heap "
                    "was simulated, and nothing was fitted to these heaps.",
                .variables = {{"share", 1.0}}};
  const auto forecasts = prediction::stored_forecasts();
  int panel = 0;
  for (const std::string& name : reference::heaps_of_many_sizes()) {
    const particles::Summary& heap = reference::stored_summary(name);
    const std::vector<double> diameters = prediction::observe(name).pour.mixture.diameters;
    for (std::size_t k = 0; k < heap.sizes.size(); ++k) {
      add_prediction_panel(figure, ++panel,
                           fmt::format("{} sizes: {} mm", heap.sizes.size(), diameters[k]),
                           forecasts.at(name), k);
      Series simulated{fmt::format("simulation_{}", panel), {"x", "c", "error"}};
      for (std::size_t i = 0; i < heap.stations.size(); ++i) {
        const auto [c, error] = heap.sizes[k].buried[i];
        if (!std::isnan(c))
          simulated.rows.push_back(
              {heap.stations[i].x / heap.measured.length.value, c, std::fmax(error, 0)});
      }
      figure.series.push_back(simulated);
    }
  }
  figure.deposit_panels = std::string("abcdefghijklmnopqrstuvwx").substr(0, panel);
  const int rows = (panel + 2) / 3;
  figure.height = 1.8 + 3.4 * rows;
  figure.stacked_height = 2.2 + 3 * std::ceil(panel / 2.0);
  return figure;
}

Figure held_out_figure() {
  Figure figure{
      .name = "prediction",
      .script = resource("figures/table1.gp"),
      .caption =
          "The buried deposit of each steady heap, and its prediction from the grains, the feed "
          "and the silo alone. The constants of each panel were fitted without any heap of its two "
          "diameters. A heading gives those diameters and the feed rate."};
  const prediction::Calibration& stored = prediction::stored_calibration();
  int panel = 0;
  for (const prediction::Observation& heap : prediction::observe_all()) {
    if (!heap.steady) continue;
    const prediction::Pour& pour = heap.pour;
    add_prediction_panel(
        figure, ++panel,
        fmt::format("{}, {} mm; {:.0f} cm³/s", pour.small_diameter, pour.large_diameter,
                    pour.volume_rate / 1000),
        prediction::predict(pour, {.laws = stored.held_out.at(heap.name), .band = stored.band}));
    figure.series.push_back(simulated_deposit(fmt::format("simulation_{}", panel),
                                              reference::stored_summary(heap.name)));
  }
  figure.deposit_panels = std::string("abcdefghijklmnopqrstuvwx").substr(0, panel);
  const int rows = (panel + 2) / 3;
  figure.height = 1.8 + 3.4 * rows;
  figure.stacked_height = 2.2 + 3 * std::ceil(panel / 2.0);
  return figure;
}

}  // namespace heapseg::figures
