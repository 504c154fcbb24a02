#include <fmt/core.h>

#include "app/command.hpp"
#include "figures/common/heap_figures.hpp"
#include "reference/table1.hpp"

namespace heapseg::app {
namespace {

/// Ends a line of the table.
void add_measured(const particles::Summary* summary, std::string& text, Json& json) {
  json["measured"] = nullptr;
  if (summary == nullptr) {
    text += "not run\n";
    return;
  }
  const particles::Measurements& measured = summary->measured;
  for (const particles::MeasuredQuantity& quantity : particles::measured_quantities()) {
    const auto [value, error] = measured.*quantity.member;
    json["measured"][quantity.key] = {{"value", value}, {"error", error}};
  }
  const double misfit = particles::deposit_misfit(*summary, summary->model());
  json["measured"]["deposit_rms"] = misfit;
  json["measured"]["steady"] = !summary->is_unsteady();
  text += fmt::format("{:.3f} ± {:.3f} {:>6.2f} {:>5.1f} {:>5.2f} {:>5.1f} {:>6.3f}{}\n",
                      measured.percolation_length.value, measured.percolation_length.error,
                      measured.diffusivity.value, measured.depth.value, measured.lambda.value,
                      measured.peclet.value, misfit, summary->is_unsteady() ? "  not steady" : "");
}

Outcome run_dem_table() {
  Outcome outcome{
      .text = "row   d_s   d_l      Q paper S          our S      D     δ     Λ    Pe    RMS\n"};
  for (const reference::TableRow& row : reference::table1()) {
    outcome.text += fmt::format("{:>3} {:>5} {:>5} {:>6} {:>7}  ", row.number, row.small_diameter,
                                row.large_diameter, row.feed_rate, row.percolation_length);
    add_measured(reference::stored_row(row.number), outcome.text,
                 outcome.json["rows"].emplace_back(
                     Json{{"row", row.number},
                          {"small_diameter", row.small_diameter},
                          {"large_diameter", row.large_diameter},
                          {"volume_rate", row.feed_rate},
                          {"paper_percolation_length", row.percolation_length}}));
  }
  outcome.text += "\nRow 3 again, to check our shortcuts:\n";
  for (const auto& [name, change] : reference::shortcut_checks()) {
    outcome.text += fmt::format("    {:<28}", name);
    add_measured(reference::stored_summary("row3_" + name), outcome.text,
                 outcome.json["checks"].emplace_back(Json{{"name", name}, {"change", change}}));
  }
  outcome.text +=
      "\nIn mm and s. RMS is the gap between the model's deposit and the simulated one.\n";
  return outcome;
}

}  // namespace

Command dem_table_command() {
  return {.name = "dem table",
          .summary = "Print Table 1, with our stored simulations beside the paper's",
          .example = "heapseg dem table",
          .run = run_dem_table};
}

}  // namespace heapseg::app
