// Heaps of three and four sizes, against predictions that were stored before they were simulated.
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"
#include "verification/cases/prediction/figures.hpp"
#include "verification/prediction/calibration_file.hpp"
#include "verification/prediction/observation.hpp"

namespace heapseg::verification::many_sizes_case {
namespace {

/// The RMS error over all sizes of a prediction, or without one of assuming no segregation.
Part error_on(const std::string& name, bool predicted) {
  const prediction::Prediction forecast = prediction::stored_forecasts().at(name);
  const particles::Summary& heap = reference::stored_summary(name);
  numerics::RootMeanSquare error;
  for (std::size_t k = 0; k < heap.sizes.size(); ++k) {
    const prediction::PredictedSize& size = forecast.sizes.at(k);
    for (std::size_t i = 0; i < heap.stations.size(); ++i) {
      const double c = heap.sizes[k].buried[i].value;
      if (std::isnan(c)) continue;
      const double x = heap.stations[i].x / heap.measured.length.value;
      error.add(c - (predicted ? interpolate(forecast.x, size.c, x) : size.fraction));
    }
  }
  // One run of each gives no scatter of its own, so that of the paper's heap of row 5 stands in.
  return {fmt::format("{} sizes", heap.sizes.size()), error.value(),
          reference::ErrorAnalysis(error_on_flux_depth)
              .uncertainty(reference::stored_row(figures::high_feed_row))};
}

constexpr const char* longer_runs =
    "The heaps of many sizes were run 8 s longer after errors of 0.11 and 0.08, since the first "
    "bed still lay in their deposits.";

ReportTable error_table() {
  ReportTable table{"The RMS error in the shares of all sizes, against the buried deposit.",
                    {{"heap", "prediction", "assuming no segregation"}}};
  for (const std::string& name : reference::heaps_of_many_sizes()) {
    const Part found = error_on(name, true);
    table.rows.push_back({found.name, with_uncertainty(found.measured, found.uncertainty),
                          fmt::format("{:.3f}", error_on(name, false).measured)});
  }
  return table;
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "Heaps of many sizes",
      .introduction = {"`heapseg predict` applies the two-size law of percolation to each pair of "
                       "sizes, with the constants that were fitted to heaps of two sizes. Nothing "
                       "was fitted to the heaps below."},
      .where = "§6",
      .category = Category::beyond,
      .basis = Basis::simulation,
      .figures = {{"sizes", "sizes", figures::many_sizes_figure}},
      .tables = {{"size_errors", error_table}},
      .claims = {
          {.id = "sizes.forecasts",
           .statement = "The deposit of three or four sizes can be predicted from the grains, the "
                        "feed and the silo alone.",
           .method = "The RMS error of all sizes' shares against the buried deposit, in each heap. "
                     "The uncertainty is that of the same measure on row 5 of Table 1.",
           .expected = at_most(0.065,
                               "Trials on other heaps missed by about 0.06; the threshold was set "
                               "before these were run."),
           .post_hoc = longer_runs,
           .measure = [] {
             Measurement found;
             for (const std::string& name : reference::heaps_of_many_sizes()) {
               found.parts.push_back(error_on(name, true));
               const Part mixed = error_on(name, false);
               found.asides.push_back({mixed.name + ", assuming no segregation", mixed.measured});
             }
             return found;
           }}}};
}

}  // namespace heapseg::verification::many_sizes_case
