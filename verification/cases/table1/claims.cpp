// §2.4, Table 1: the percolation length of nine heaps.
#include "reference_data/read/table1.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/on_heaps.hpp"

namespace heapseg::verification::table1_case {
namespace {

double percolation_length(const Summary& heap) { return heap.measured.percolation_length.value; }

ReportTable comparison() {
  ReportTable table{
      "The percolation length S in mm, by the paper's estimator and with its uncertainty. Three "
      "other estimators give the range beside it. The later values are by Duan et al., J. Fluid "
      "Mech. 918, A20 (2021). They add the diffusive flux back, so they compare with the last "
      "column.",
      {{"row", "d_s, d_l (mm)", "Q (mm³/s)", "paper", "ours", "other estimators", "later",
        "ours with diffusion"}}};
  for (const reference::TableRow& row : reference::table1()) {
    const Summary& heap = reference::stored_row(row.number);
    const double later = row.later_percolation_length;
    const Values others = values_of({heap.measured.percolation_length_free_line,
                                     heap.measured.percolation_length_by_volume,
                                     heap.measured.percolation_length_unscaled});
    table.rows.push_back(
        {fmt::format("{}{}", row.number, heap.steady ? "" : " (not steady)"),
         fmt::format("{}, {}", row.small_diameter, row.large_diameter),
         fmt::format("{}", row.feed_rate), fmt::format("{}", row.percolation_length),
         fmt::format("{:.3f} ± {:.3f}", percolation_length(heap),
                     reference::percolation_uncertainty(heap)),
         fmt::format("{:.3f} to {:.3f}", smallest(others), largest(others)),
         std::isnan(later) ? "" : fmt::format("{}", later),
         fmt::format("{:.3f}", heap.measured.percolation_length_with_diffusion.value)});
  }
  return table;
}

Claim row_claim(const reference::TableRow& row) {
  return on_heaps(
      {.id = "table1." + row.name(),
       .where = fmt::format("Table 1, row {}", row.number),
       .statement = fmt::format("For {}, S = {} mm.", row.description(), row.percolation_length),
       .method = "S in mm: the slope of w_p/γ̇ against 1-c, as in §2.4.",
       .expected = reading::as_measured_by_the_paper(row.percolation_length),
       .finding = "We cannot explain this. At a size ratio of 1.5, our S is more nearly in "
                  "proportion to the grain size than the paper's is."},
      {row.name()}, percolation_length, {.scatter = Scatter::relative});
}

Claim feed_rate_claim(const char* id, const std::string& grains, const Heaps& heaps) {
  return across_heaps(
      {.id = id,
       .statement = "For " + grains + " grains, S is similar at different feed rates.",
       .method = "The largest S over the smallest.",
       .expected =
           at_most(1.2, "The paper's own 0.19 and 0.17 allow 1.18, with their rounding.", 1)},
      heaps, percolation_length,
      [](const Values& lengths) { return largest(lengths) / smallest(lengths); });
}

Claim grain_size_claim(const char* id, const std::string& ratio, const Heaps& heaps) {
  return across_heaps(
      {.id = id,
       .statement = "At a size ratio of " + ratio + ", S is larger for larger grains.",
       .method = "The least step in S from one size to the next, in mm.",
       .expected = at_least(0, "Any rise counts.")},
      heaps, percolation_length, least_rise);
}

Claim size_ratio_claim(const char* id, const std::string& diameter, const Heaps& heaps) {
  return across_heaps(
      {.id = id,
       .statement = "With small grains of " + diameter + " mm, S depends on the size ratio.",
       .method = "The least step in S from one ratio to the next, in mm.",
       .expected = at_least(0, "Table 1 has S rise with the ratio; any rise counts."),
       .post_hoc = added_later},
      heaps, percolation_length, least_rise);
}

Claims table_claims() {
  Claims claims;
  for (const reference::TableRow& row : reference::table1()) claims.push_back(row_claim(row));
  return joined(
      {claims,
       {feed_rate_claim("table1.feed_rate_ratio_2", "1 and 2 mm", rows({4, 5, 6})),
        feed_rate_claim("table1.feed_rate_ratio_3", "1 and 3 mm", rows({8, 9})),
        grain_size_claim("table1.grain_size_ratio_1_5", "1.5", rows({1, 2, 3})),
        grain_size_claim("table1.grain_size_ratio_2", "2", rows({5, 7})),
        size_ratio_claim("table1.size_ratio_1_mm", "1", rows({1, 5, 8})),
        size_ratio_claim("table1.size_ratio_1_5_mm", "1.5", rows({2, 7})),
        on_heaps({.id = "table1.below_small_diameter",
                  .statement = "S is somewhat smaller than the small grains.",
                  .method = "S over their diameter.",
                  .expected = between(
                      0.06, 0.33,
                      "The paper's own table spans 0.067 to 0.3; this adds 10 % on each side."),
                  .post_hoc = "Any S below the diameter counted at first; these thresholds came "
                              "after the values."},
                 every_row(),
                 [](const Summary& heap) { return percolation_length(heap) / heap.small_diameter; },
                 {.scatter = Scatter::relative})}});
}

}  // namespace

VerificationCase describe() {
  return {.title = "Table 1: the percolation length",
          .where = "§2.4, Table 1",
          .figures = {{"table1", "table1", figures::table1_figure}},
          .tables = {{"percolation_lengths", comparison}},
          .claims = table_claims()};
}

}  // namespace heapseg::verification::table1_case
