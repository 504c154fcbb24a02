#include "verification/cases/fig05/error_budget.hpp"

#include <fmt/ranges.h>

#include "verification/cases/common/model_error.hpp"

namespace heapseg::verification {
namespace {

Heaps all_of(std::initializer_list<Heaps> lists) {
  Heaps heaps;
  for (const Heaps& list : lists) heaps.insert(heaps.end(), list.begin(), list.end());
  return heaps;
}

std::string three_decimals(double value) { return fmt::format("{:.3f}", value); }

std::string exceptions_of(const std::string& remedy, const Heaps& worse) {
  return worse.empty()
             ? fmt::format(" {} helps in every run.", remedy)
             : fmt::format(" {} makes the error larger in {}.", remedy, fmt::join(worse, ", "));
}

}  // namespace

ReportTable errors_on_each_definition() {
  ReportTable table{
      "The RMS error in c on each simulated heap, with nothing fitted. The named heaps are small "
      "ones of our own. The last column uses no model: it predicts a buried deposit by the mean of "
      "the other steady rows.",
      {{"heap", "the paper's definitions", "post hoc definitions", "no segregation",
        "mean of the others"}}};
  for (const std::string& name : all_of({every_row(), reference::further_heaps()})) {
    const Summary& heap = reference::stored_summary(name);
    table.rows.push_back(
        {heap_label(name), three_decimals(error_as_printed(heap)),
         three_decimals(error_on_flux_depth(heap)), three_decimals(error_without_segregation(heap)),
         name.starts_with("row") ? three_decimals(error_of_other_rows(heap)) : ""});
  }
  return table;
}

ReportTable error_budget() {
  ReportTable table{
      "The error budget: the RMS error in c under the post hoc definitions, with two remedies. The "
      "grains reach the inlet partly sorted, where the paper assumes one value of c; and D follows "
      "the shear rate, as the paper's own (B1) says. Both remedies were tried after the miss was "
      "known, so they are partial explanations, and decide no claim on figure 5.",
      {{"heap", "no segregation", "the paper's model", "with the measured inlet", "with D of (B1)",
        "with both"}}};
  Heaps worse_with_inlet;
  Heaps worse_with_diffusion;
  for (const std::string& name :
       all_of({every_row(), repeats_of(3), repeats_of(figures::high_feed_row),
               reference::further_heaps()})) {
    const Summary& heap = reference::stored_summary(name);
    const double plain = error_on_flux_depth(heap);
    const double inlet = buried_error(heap, with_measured_inlet(heap));
    const double diffusion =
        buried_error(heap, figures::with_varying_diffusion(heap.model(Depth::flux)));
    const double both =
        buried_error(heap, figures::with_varying_diffusion(with_measured_inlet(heap)));
    if (inlet > plain) worse_with_inlet.push_back(heap_label(name));
    if (diffusion > plain) worse_with_diffusion.push_back(heap_label(name));
    table.rows.push_back({heap_label(name), three_decimals(error_without_segregation(heap)),
                          three_decimals(plain), three_decimals(inlet), three_decimals(diffusion),
                          three_decimals(both)});
  }
  table.caption += exceptions_of("The measured inlet", worse_with_inlet) +
                   exceptions_of("(B1)", worse_with_diffusion);
  return table;
}

}  // namespace heapseg::verification
