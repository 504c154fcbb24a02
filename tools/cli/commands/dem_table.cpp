#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "reference_data/read/stored_runs.hpp"
#include "reference_data/read/table1.hpp"
#include "reference_data/read/uncertainty.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/output/heap_summary.hpp"

namespace heapseg::cli {
namespace {

constexpr std::string_view measured_heading =
    "our S          D      δ  flux δ     Λ    Pe    RMS\n";

/// Ends a line of the table, and gives the same in JSON.
Json add_measured(const std::string& name, std::string& text) {
  const particles::Summary& heap = reference::stored_summary(name);
  const particles::Measurements& measured = heap.measured;
  Json json = heap_json(heap);
  const double uncertainty = reference::percolation_uncertainty(heap);
  json["percolation_length"]["uncertainty"] = uncertainty;
  text += fmt::format("{:.3f} ± {:.3f} {:>5.2f} {:>5.1f} {:>7.1f} {:>5.2f} {:>5.1f} {:>6.3f}{}\n",
                      measured.percolation_length.value, uncertainty, measured.diffusivity.value,
                      measured.depth.value, measured.flux_depth.value, measured.flux_lambda.value,
                      measured.flux_peclet.value, json.at("buried_rms").get<double>(),
                      heap.steady ? "" : "  not steady");
  return json;
}

Outcome run_dem_table() {
  Outcome outcome{.text =
                      fmt::format("row   d_s   d_l      Q paper S later S   {}", measured_heading)};
  for (const reference::TableRow& row : reference::table1()) {
    const double later = row.later_percolation_length;
    outcome.text += fmt::format(
        "{:>3} {:>5} {:>5} {:>6} {:>7} {:>7}  ", row.number, row.small_diameter, row.large_diameter,
        row.feed_rate, row.percolation_length, std::isnan(later) ? "" : fmt::format("{}", later));
    outcome.json["rows"].push_back({{"row", row.number},
                                    {"small_diameter", row.small_diameter},
                                    {"large_diameter", row.large_diameter},
                                    {"volume_rate", row.feed_rate},
                                    {"paper_percolation_length", row.percolation_length},
                                    {"later_percolation_length", later},
                                    {"measured", add_measured(row.name(), outcome.text)}});
  }
  int checked_row = 0;
  for (const reference::ShortcutCheck& check : reference::shortcut_checks()) {
    if (std::exchange(checked_row, check.row) != check.row)
      outcome.text += fmt::format("\nRow {} again, to check our shortcuts:\n", check.row);
    outcome.text += fmt::format("    {:<36}", check.name);
    outcome.json["checks"].push_back({{"name", check.name},
                                      {"change", check.change},
                                      {"compared_with", check.base},
                                      {"measured", add_measured(check.summary(), outcome.text)}});
  }
  outcome.text += "\nHeaps that are not in the paper:\n";
  for (const std::string& name : reference::further_heaps()) {
    outcome.text += fmt::format("    {:<36}", name);
    outcome.json["further"].push_back(
        {{"name", name}, {"measured", add_measured(name, outcome.text)}});
  }
  outcome.text +=
      "\nIn mm and s. Later S is by Duan et al. (2021). Λ and Pe are on the flux depth, and RMS is "
      "the error\nof that model against the buried deposit.\n";
  return outcome;
}

}  // namespace

Command dem_table_command() {
  return {.name = "dem table",
          .summary = "Print Table 1, with our stored simulations beside the paper's",
          .example = "heapseg dem table",
          .run = run_dem_table};
}

}  // namespace heapseg::cli
