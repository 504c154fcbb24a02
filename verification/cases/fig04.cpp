// §2.4, figure 4: the percolation velocity, (2.10).
#include "verification/cases/case.hpp"
#include "verification/claims/on_heaps.hpp"

namespace heapseg::verification::fig04_case {
namespace {

double percolation_misfit(const Summary& heap) {
  MeansByTenths residuals;
  for (const particles::PercolationPoint& point : particles::percolation_points(heap)) {
    if (!point.is_fitted()) continue;
    const double scaled =
        point.velocity / (point.shear_rate * heap.measured.percolation_length.value);
    residuals.add(point.other_fraction, scaled - point.other_fraction);
  }
  return residuals.rms();
}

double gain_from_scaling(const particles::Summary& heap) {
  numerics::LineFit raw;
  numerics::LineFit scaled;
  for (const particles::PercolationPoint& point : particles::percolation_points(heap)) {
    if (!point.is_fitted()) continue;
    raw.add(point.other_fraction, point.velocity);
    scaled.add(point.other_fraction, point.velocity / point.shear_rate);
  }
  return scaled.explained() - raw.explained();
}

Claim linear_claim(const char* id, const char* where, const Heaps& heaps) {
  return on_heaps({.id = id,
                   .where = where,
                   .statement = "The percolation velocity is S γ̇ (1-c).",
                   .method = "The RMS of w_p/(S γ̇) - (1-c), averaged in tenths of 1-c up to 0.9.",
                   .expected = reading::good_to_a_tenth()},
                  heaps, percolation_misfit);
}

Claim collapse_claim(const char* id, const char* where, const Heaps& heaps) {
  return on_heaps({.id = id,
                   .where = where,
                   .statement = "Dividing w_p by the shear rate draws the points together.",
                   .method = "The gain in R² of a line against 1-c, from dividing.",
                   .expected = reading::any_gain()},
                  heaps, gain_from_scaling);
}

}  // namespace

VerificationCase describe() {
  const Heaps drawn_heap = rows({figures::high_feed_row});
  const auto beyond = [](Claim claim) {
    claim.category = Category::beyond;
    claim.finding =
        "It fails at the highest feed rate, where our runs are short and many grains are in "
        "flight.";
    claim.hindsight = "This first counted against the paper, which shows it for one heap only.";
    return claim;
  };
  const char* elsewhere = "(2.10), beyond the heap of figure 4";
  return {
      .title = "Figure 4: the percolation velocity",
      .figures = {paper_figure(4)},
      .claims = {linear_claim("fig04.linear", "§2.4, figure 4(b)", drawn_heap),
                 collapse_claim("fig04.collapse", "§2.4, figure 4", drawn_heap),
                 beyond(linear_claim("eq2.10.linear_in_all_runs", elsewhere, every_row())),
                 beyond(collapse_claim("eq2.10.collapse_in_all_runs", elsewhere, every_row()))}};
}

}  // namespace heapseg::verification::fig04_case
