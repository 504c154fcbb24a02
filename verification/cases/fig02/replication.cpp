// §2.2: how far our simulated heaps replicate the paper's.
#include "reference_data/read/settings.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/model_error.hpp"
#include "verification/cases/fig02/history.hpp"
#include "verification/cases/fig02/set_up.hpp"

namespace heapseg::verification::replication_case {
namespace {

ReportTable repeated_runs() {
  ReportTable table{
      "Repeated runs, each with one change. Their scatter gives every uncertainty, and is too "
      "large for a verdict on most of the changes. The model's error is under the post hoc "
      "definitions.",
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
      .post_hoc =
          {"The uncertainty was two standard errors at first. It now uses Student's t, since it "
           "rests on few pairs of runs. That made fig03.collapse, sec2.3.best_k_simulation and "
           "sec6.band_holds (reproduced before) and sec4.1.shear_percolation_in_all_runs "
           "(differing before) undecided.",
           "The test of steadiness, and the cycles over which a heap that swings is averaged, were "
           "chosen after seeing rows 4 and 8. The sorted start was chosen after the mixed one had "
           "failed for them.",
           "heap_rich is measured over its second turnover, since its first was not in balance."},
      .figures = {{"avalanches", "sec4.1", figures::avalanches_figure}},
      .tables = {{"repeats", repeated_runs}},
      .claims = shortcut_claims()};
}

}  // namespace heapseg::verification::replication_case
