// §2.2 and the caption of figure 5: how far our simulated heaps replicate the paper's.
#include "reference_data/read/settings.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"
#include "verification/cases/common/printed.hpp"
#include "verification/cases/fig02/history.hpp"
#include "verification/cases/fig02/set_up.hpp"

namespace heapseg::verification::replication_case {
namespace {

ReportTable repeated_runs() {
  ReportTable table{
      "Two heaps were run again, with one change each time. The uncertainty of every simulated "
      "claim includes the scatter of its own quantity over these runs. The model's error is the "
      "RMS "
      "error in c on our adjusted reading.",
      {{"run", "change", "from", "S (mm)", "D (mm²/s)", "δ (mm)", "the model's error",
        "RMS change of the deposit"}}};
  const auto add = [&](const std::string& name, const std::string& change,
                       const std::string& base) {
    const Summary& heap = reference::stored_summary(name);
    table.rows.push_back(
        {heap_label(name), change, base.empty() ? "" : heap_label(base),
         fmt::format("{:.3f}", heap.measured.percolation_length.value),
         fmt::format("{:.2f}", heap.measured.diffusivity.value),
         fmt::format("{:.1f}", heap.measured.depth.value),
         fmt::format("{:.3f}", error_on_flux_depth(heap)),
         base.empty()
             ? ""
             : fmt::format("{:.3f}", difference_between(heap, reference::stored_summary(base)))});
  };
  for (const int row : {3, figures::high_feed_row}) {
    add(reference::table1_row(row).name(), "", "");
    for (const reference::ShortcutCheck& check : reference::shortcut_checks()) {
      if (check.row == row) add(check.summary(), check.change, check.base);
    }
  }
  return table;
}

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
       .finding = "We cannot explain this: our heap has the paper's rise and the caption's L. It "
                  "shows that we did not replicate the paper's heap, and not who is right.",
       .hindsight = added_later},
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

Claims shortcut_claims() {
  Claims claims;
  for (const reference::ShortcutCheck& check : reference::shortcut_checks()) {
    if (check.tests_papers_floor) continue;
    claims.push_back(leaves_layer_alone(
        {.id = "sec2.2.shortcut_" + check.name,
         .category = Category::solver,
         .statement = check.change + " leaves S, D and δ as they are.",
         .finding = "The stored heaps that take this shortcut may be off by as much."},
        check));
  }
  claims.push_back(on_heaps(
      {.id = "sec2.2.rise",
       .category = Category::solver,
       .statement = "With the full feed, our heaps rise at the paper's Q/TW.",
       .method = "The mean rise beyond the feed, over Q/TW.",
       .expected =
           near(1, 0.03, "Our aim. It moves Pe by about as much as the standard error of D does."),
       .finding =
           "The feed was gauged just below the layer, where the bed is looser than at depth."},
      reference::heaps_with_full_feed(),
      [](const Summary& heap) {
        return heap.measured.rise_velocity.value /
               particles::settings_of_run(heap.run).rise_velocity();
      },
      {.tests_set_up = true}));
  return claims;
}

}  // namespace

VerificationCase describe() {
  return {
      .title = "Are our simulated heaps the paper's?",
      .where = "§2.2, and our departures from it",
      .figures = {{"avalanches", "sec4.1", figures::avalanches_figure}},
      .tables = {repeated_runs},
      .claims = joined({caption_value_claims("high", figures::high_feed_row),
                        caption_value_claims("low", figures::low_feed_row), shortcut_claims()})};
}

}  // namespace heapseg::verification::replication_case
