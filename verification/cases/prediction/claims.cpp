// §6: the paper asks whether a heap can be predicted from its control parameters alone.
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"
#include "verification/cases/prediction/figures.hpp"
#include "verification/prediction/calibration_file.hpp"
#include "verification/prediction/observation.hpp"

namespace heapseg::verification::prediction_case {
namespace {

using prediction::Observation;
using prediction::Score;
using Scores = std::vector<std::pair<std::string, Score>>;

/// A heap's laws are fitted to the other mixtures, and its band is sized on their misses. Those
/// misses come from laws whose fit included this heap, so only its curve is wholly unseen.
const Scores& held_out_scores() {
  static const Scores all = [] {
    const auto& held_out = prediction::stored_calibration().held_out;
    const std::vector<Observation> heaps = prediction::observe_all();
    const prediction::BandNeeds needs = band_needs(heaps, held_out);
    Scores scores;
    for (const Observation& heap : heaps) {
      if (!heap.steady) continue;
      const prediction::Calibration unseen{.laws = held_out.at(heap.name),
                                           .band = size_band(other_mixtures(heaps, heap), needs)};
      scores.emplace_back(heap_label(heap.name), score(predict(heap.pour, unseen), heap));
    }
    return scores;
  }();
  return all;
}

Scores forecast_scores() {
  Scores scores;
  const auto forecasts = prediction::stored_forecasts();
  for (const Observation& heap : prediction::observe_all()) {
    if (heap.steady && forecasts.contains(heap.name))
      scores.emplace_back(heap_label(heap.name), score(forecasts.at(heap.name), heap));
  }
  return scores;
}

/// The heaps are a sample, so the mean has their standard error, which holds time and seed. The
/// heaps share their set-up, so the scatter of the model's error with it is added in full.
Measurement mean_of(const Scores& scores, double Score::*quantity) {
  numerics::Mean mean;
  Measurement found;
  for (const auto& [name, one] : scores) {
    mean.add(one.*quantity);
    found.asides.push_back({name, one.*quantity});
  }
  found.value = mean.value();
  numerics::RootMeanSquare deviation;
  for (const Part& part : found.asides) deviation.add(part.measured - found.value);
  const double degrees = static_cast<double>(scores.size()) - 1;
  found.uncertainty = numerics::confidence_half_width(
      {{std::pow(deviation.value(), 2) / degrees, degrees},
       quantity == &Score::rms ? reference::ErrorAnalysis(error_on_flux_depth).set_up()
                               : numerics::Variance{}});
  return found;
}

ReportTable score_table() {
  ReportTable table{
      "Each heap against a prediction that did not see its grains. A forecast is a prediction that "
      "was stored before the heap was simulated.",
      {{"heap", "RMS error in c", "share of points in the band", "mean width of the band"}}};
  const auto add = [&](const std::string& name, const Score& one) {
    table.rows.push_back({name, fmt::format("{:.3f}", one.rms), fmt::format("{:.1f}", one.covered),
                          fmt::format("{:.2f}", one.band_width)});
  };
  for (const auto& [name, one] : held_out_scores()) add(name, one);
  add("mean", {mean_of(held_out_scores(), &Score::rms).value,
               mean_of(held_out_scores(), &Score::covered).value,
               mean_of(held_out_scores(), &Score::band_width).value});
  for (const auto& [name, one] : forecast_scores()) add(name + ", forecast", one);
  return table;
}

Claims prediction_claims() {
  const std::string chosen =
      "The form of the laws and of the band was chosen among about thirty, by these same scores.";
  return {
      {.id = "sec6.predicted_deposit",
       .statement = "The deposit can be predicted from the grains, the feed and the silo alone.",
       .method = "The RMS error in c against the buried deposit, with one mixture left out of the "
                 "fit at a time; the mean over the heaps.",
       .expected = reading::matches_well(),
       .post_hoc = chosen,
       .measure = [] { return mean_of(held_out_scores(), &Score::rms); }},
      {.id = "sec6.band_holds",
       .statement = "The predicted band holds about 90 % of a deposit's points.",
       .method = "The share of the points in a band that was sized on the other mixtures; the mean "
                 "over the heaps.",
       .expected = near(0.9, 0.05, "“About 90 %” is read as a share that rounds to 0.9."),
       .post_hoc = chosen,
       .error = 0.01,  // a few points cross the band's edge
       .measure = [] { return mean_of(held_out_scores(), &Score::covered); }},
      {.id = "sec6.band_is_narrow",
       .statement = "The predicted band is narrow enough to be of use.",
       .method = "The mean width in c of those bands.",
       .expected = at_most(0.25, "A quarter of the range of c."),
       .post_hoc = chosen,
       .measure = [] { return mean_of(held_out_scores(), &Score::band_width); }},
      {.id = "sec6.forecasts",
       .statement = "Predictions that were stored before their heaps were simulated came true.",
       .method = "The RMS error in c against the buried deposit; the mean over those heaps.",
       .expected = reading::matches_well(),
       .finding = "The forecasts were made with earlier laws, which did not depend on the silo's "
                  "thickness. This measure also holds the scatter of the deposits themselves, "
                  "which is large in these small heaps.",
       .post_hoc =
           "One heap was run 0.25 s longer after it had been scored, to complete its turnover.",
       .error = rounding_error,
       .measure = [] { return mean_of(forecast_scores(), &Score::rms); }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Predicting a heap from its grains and its feed",
          .where = "§6, which leaves the question open",
          .category = Category::beyond,
          .basis = Basis::simulation,
          .error = 2e-3,  // the prediction's solver tolerance, on the curve and on the band
          .figures = {{"prediction", "sec6", figures::held_out_figure}},
          .tables = {{"scores", score_table}},
          .claims = prediction_claims()};
}

}  // namespace heapseg::verification::prediction_case
