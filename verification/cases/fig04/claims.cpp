// §2.4, figure 4: the percolation velocity, (2.10).
#include <algorithm>

#include "reference_data/read/table1.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/on_heaps.hpp"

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

/// The net flux of percolation over that of the small grains, each summed in size over the layer.
double net_flux(const Summary& heap) {
  double net = 0;
  double small = 0;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (!heap.is_flowing(bin) || std::isnan(bin.small_percolation + bin.large_percolation))
      continue;
    net += std::abs(std::lerp(bin.large_percolation, bin.small_percolation, bin.c));
    small += std::abs(bin.c * bin.small_percolation);
  }
  return net / small;
}

double flux_left_out(const Summary& heap) {
  numerics::Mean left_out;
  numerics::Mean fitted;
  for (const particles::PercolationPoint& point : particles::percolation_points(heap))
    (point.is_fitted() ? fitted : left_out)
        .add(std::abs((1 - point.other_fraction) * point.velocity));
  return left_out.value() / fitted.value();
}

double slope_ratio(const Summary& heap) {
  std::array<numerics::ProportionFit, 2> lines;
  for (const particles::PercolationPoint& point : particles::percolation_points(heap)) {
    if (point.is_fitted())
      lines.at(point.species).add(point.other_fraction, point.velocity / point.shear_rate);
  }
  return factor_between(lines[0].slope(), lines[1].slope());
}

/// The median of w_p/γ̇ in the band of 1-c, 0.05 wide, in which the paper's panel was read.
double median_near(const std::vector<particles::PercolationPoint>& points, double centre) {
  Values scaled;
  for (const particles::PercolationPoint& point : points) {
    if (std::abs(point.other_fraction - centre) <= 0.025)
      scaled.push_back(point.velocity / point.shear_rate);
  }
  std::ranges::sort(scaled);
  return scaled.empty() ? unknown : scaled[scaled.size() / 2];
}

/// The rows (1-c, median, 10 % point, 90 % point) of the paper's panel that §2.4 fits.
std::vector<Values> papers_points() {
  std::vector<Values> points = drawn("fig04").find("papers_points").rows;
  std::erase_if(points, [](const Values& row) { return row[0] > 0.9; });
  return points;
}

double papers_percolation_length() {
  return reference::table1_row(figures::high_feed_row).percolation_length;
}

double difference_from_papers_points(const Summary& heap) {
  const std::vector<particles::PercolationPoint> ours = particles::percolation_points(heap);
  numerics::RootMeanSquare difference;
  for (const Values& row : papers_points()) {
    const double median = median_near(ours, row[0]);
    if (!std::isnan(median)) difference.add(median - row[1]);
  }
  return difference.value() / papers_percolation_length();
}

Claims panel_claims() {
  const std::string origin = std::string(" ") + figures::panel_origin;
  return {
      amended(on_heaps({.id = "fig04.papers_percolation",
                        .where = "Figure 4(b)",
                        .statement =
                            "The scaled percolation velocity is the one that figure 4(b) shows.",
                        .method = "The RMS difference between the medians of our points and of the "
                                  "paper's, up to 1-c = 0.9, over the paper's S." +
                                  origin,
                        .expected = reading::good_to_a_tenth(),
                        .post_hoc = added_later},
                       rows({figures::high_feed_row}), difference_from_papers_points),
              [](Measurement& found) {
                const auto ours =
                    particles::percolation_points(reference::stored_row(figures::high_feed_row));
                const std::vector<Values>& bands = drawn("fig04").find("papers_points").rows;
                found.remark = fmt::format(
                    "Our median lies within the scatter of the paper's points in {} of {} bands.",
                    std::ranges::count_if(bands,
                                          [&](const Values& row) {
                                            const double median = median_near(ours, row[0]);
                                            return row[2] <= median && median <= row[3];
                                          }),
                    bands.size());
              }),
      {.id = "fig04.papers_slope",
       .category = Category::arithmetic,
       .where = "Figure 4(b), Table 1",
       .statement = "The points of figure 4(b) give the S that Table 1 lists for that heap.",
       .method = "The slope through the origin of their medians, in mm." + origin,
       .expected = reading::as_measured_by_the_paper(papers_percolation_length()),
       .post_hoc = added_later,
       .measure = [] {
         numerics::ProportionFit line;
         for (const Values& row : papers_points()) line.add(row[0], row[1]);
         Measurement found = line.slope();
         found.uncertainty = numerics::confidence_half_width(
             {{std::pow(line.slope_error(), 2), static_cast<double>(papers_points().size()) - 1}});
         return found;
       }}};
}

Claims percolation_claims() {
  const Heaps drawn_heap = rows({figures::high_feed_row});
  const Claim linear{.id = "fig04.linear",
                     .where = "§2.4, figure 4(b), (2.10)",
                     .statement = "The percolation velocity is S γ̇ (1-c).",
                     .method = "The RMS of w_p/(S γ̇) - (1-c), averaged in tenths of 1-c up to 0.9.",
                     .expected = reading::good_to_a_tenth()};
  const Claim collapse{.id = "fig04.collapse",
                       .where = "§2.4, figure 4",
                       .statement = "Dividing w_p by the shear rate draws the points together.",
                       .method = "The gain in R² of a line against 1-c, from dividing.",
                       .expected = reading::any_gain()};
  Claim all_linear = in_all_runs(linear, "eq2.10.linear_in_all_runs", percolation_misfit);
  all_linear.category = Category::result;
  all_linear.where = "§2.4 and Table 1, which gives the slope of this line for every heap";
  all_linear.finding =
      "It is worst at the highest feed rate, where our runs are short and many grains are in "
      "flight.";
  Claim all_collapse = in_all_runs(collapse, "eq2.10.collapse_in_all_runs", gain_from_scaling);
  all_collapse.post_hoc =
      "The collapse of figure 4 in all heaps first counted against the paper, which shows it for "
      "one.";
  return {
      on_heaps(linear, drawn_heap, percolation_misfit),
      on_heaps(collapse, drawn_heap, gain_from_scaling),
      on_heaps({.id = "eq2.10.no_net_flux",
                .where = "§2.4, (2.10)",
                .statement = "Percolation carries no net flux.",
                .method = "The size of c_s w_p,s + c_l w_p,l over that of its first term, summed "
                          "over the layer.",
                .expected = reading::good_to_a_tenth(),
                .finding = "The paper's estimator averages each species' velocity over frames, "
                           "without weighting by volume.",
                .weight = Weight::minor,
                .post_hoc = "The net flux was at first tested by the two slopes, which is now "
                            "eq2.10.one_length."},
               drawn_heap, net_flux),
      on_heaps({.id = "eq2.10.one_length",
                .where = "§2.4, (2.10)",
                .statement = "One S serves both species.",
                .method = "The factor between the slopes of the small and of the large grains.",
                .expected = reading::nearly_equal(),
                .finding = "The flux is not quite symmetric in c, so a line through one species' "
                           "points is a little steeper.",
                .weight = Weight::minor},
               drawn_heap, slope_ratio),
      on_heaps(
          {.id = "sec2.4.small_fluxes_left_out",
           .where = "§2.4",
           .statement = "The fluxes at 1-c > 0.9, which the fit leaves out, are much smaller than "
                        "the others.",
           .method =
               "The mean size of c w_p over those points, divided by that over the fitted ones.",
           .expected = reading::much_smaller(),
           .weight = Weight::minor},
          drawn_heap, flux_left_out),
      all_linear,
      all_collapse};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 4: the percolation velocity",
          .question = Question{"Grains percolate at S γ̇ (1-c), with the lengths S of Table 1",
                               {"fig04.linear", "fig04.collapse", "eq2.10.one_length",
                                "eq2.10.*_in_all_runs", "table1.*"},
                               [](const Results& results) {
                                 return fmt::format(
                                     "The law misses the heap of figure 4 by {} in RMS, and our "
                                     "worst heap by {}. {}",
                                     results.quote("fig04.linear"),
                                     results.quote("eq2.10.linear_in_all_runs"),
                                     percolation_lengths_met(results));
                               }},
          .figures = {paper_figure(4)},
          .claims = joined({percolation_claims(), panel_claims()})};
}

}  // namespace heapseg::verification::fig04_case
