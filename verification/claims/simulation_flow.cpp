// §2 and Table 1: the flow, percolation and diffusion in the simulated heaps.
#include <fmt/core.h>

#include <cmath>
#include <map>

#include "numerics/fits.hpp"
#include "reference/table1.hpp"
#include "verification/claims/simulation.hpp"

namespace heapseg::verification {
namespace {

constexpr double papers_decay = 2.3;

using ScatterPoints = std::vector<std::pair<double, double>>;

/// The means of y in classes of x, each a tenth wide.
std::map<double, numerics::Mean> means_by_tenths(const ScatterPoints& points) {
  std::map<double, numerics::Mean> means;
  for (const auto& [x, y] : points) means[std::floor(10 * x)].add(y);
  return means;
}

double rms_of_class_means(const ScatterPoints& points) {
  numerics::Mean square;
  for (const auto& entry : means_by_tenths(points)) square.add(std::pow(entry.second.value(), 2));
  return std::sqrt(square.value());
}

/// u/u_s less the exponential, against z over the local δ.
ScatterPoints velocity_residuals(const particles::Summary& run) {
  ScatterPoints residuals;
  for (const particles::MeasuredBin& bin : run.bins) {
    if (!run.is_flowing(bin)) continue;
    const particles::Station& station = run.station_of(bin);
    const double z = bin.z / station.depth;
    residuals.emplace_back(z, bin.u / station.surface_velocity - std::exp(papers_decay * z));
  }
  return residuals;
}

double scatter_about_common_curve(const particles::Summary& run) {
  const ScatterPoints residuals = velocity_residuals(run);
  const std::map<double, numerics::Mean> curve = means_by_tenths(residuals);
  numerics::Mean square;
  for (const auto& [z, u] : residuals)
    square.add(std::pow(u - curve.at(std::floor(10 * z)).value(), 2));
  return std::sqrt(square.value());
}

double normal_velocity_misfit(const particles::Summary& run) {
  const Figure figure = figures::kinematics_figure(&run);
  numerics::Mean square;
  for (const auto& row : figure.find("mean_w").rows) {
    square.add(std::pow(row[1] - 2 * VelocityProfile::exponential().normal(row[0]), 2));
  }
  return std::sqrt(square.value());
}

numerics::LineFit surface_line(const particles::Summary& run) {
  numerics::LineFit line;
  for (const particles::Station& station : run.stations) {
    line.add(station.x / run.measured.length.value, station.surface_velocity);
  }
  return line;
}

double depth_variation(const particles::Summary& run) {
  numerics::Mean square;
  for (const particles::Station& station : run.stations) {
    if (station.x > 0.8 * run.measured.length.value) break;
    square.add(std::pow(station.depth / run.measured.depth.value - 1, 2));
  }
  return std::sqrt(square.value());
}

double percolation_misfit(const particles::Summary& run) {
  ScatterPoints residuals;
  for (const particles::PercolationPoint& point : particles::percolation_points(run)) {
    if (!point.is_fitted()) continue;
    const double scaled =
        point.velocity / (point.shear_rate * run.measured.percolation_length.value);
    residuals.emplace_back(point.other_fraction, scaled - point.other_fraction);
  }
  return rms_of_class_means(residuals);
}

double gain_from_scaling(const particles::Summary& run) {
  numerics::LineFit raw;
  numerics::LineFit scaled;
  for (const particles::PercolationPoint& point : particles::percolation_points(run)) {
    if (!point.is_fitted()) continue;
    raw.add(point.other_fraction, point.velocity);
    scaled.add(point.other_fraction, point.velocity / point.shear_rate);
  }
  return scaled.explained() - raw.explained();
}

double diffusion_exponent(const particles::Summary& run) {
  numerics::LineFit line;
  for (const auto& point : figures::diffusion_series("", &run).rows)
    line.add(std::log(point[0]), std::log(point[1]));
  return line.slope();
}

double percolation_length_of(const particles::Summary& run) {
  return run.measured.percolation_length.value;
}

Claims velocity_claims() {
  const TableRows shown{figures::kinematics_row};
  const std::string by_eye = "Points this close to a curve look as if they lie on it.";
  const RunStatement collapse{
      "Scaled by u_s and the local δ, the velocity profiles fall on one curve.",
      "The RMS of u/u_s about its mean curve, over all flowing bins.", at_most(0.05, by_eye),
      scatter_about_common_curve};
  return {on_rows("fig03.linear_surface_velocity", "§2.3, figure 3(b)", shown,
                  {"The surface velocity falls linearly along the heap.", "R² of a straight line.",
                   at_least(0.95, by_eye),
                   [](const particles::Summary& run) { return surface_line(run).explained(); }}),
          on_rows("fig03.stops_at_wall", "§2.3, (2.4)", shown,
                  {"That line reaches zero at the end wall.", "The x/L at which it does.",
                   near(1, 0.1, "An approximation is read as good to a tenth."),
                   [](const particles::Summary& run) {
                     return -surface_line(run).at(0) / surface_line(run).slope();
                   }}),
          on_rows("fig03.collapse", "§2.3, figure 3(c)", shown, collapse),
          on_rows("sec2.3.collapse_in_all_runs", "§2.3", every_row, collapse),
          on_rows("fig03.exponential", "§2.3, figure 3(c), (2.8)", shown,
                  {"That curve is close to exp(2.3 z/δ).", "The RMS gap, over tenths of the depth.",
                   at_most(0.1, "A “reasonable approximation” is read as good to a tenth of u_s."),
                   [](const particles::Summary& run) {
                     return rms_of_class_means(velocity_residuals(run));
                   }}),
          on_rows("fig03.normal_velocity", "§2.3, figure 3(d), (2.8)", shown,
                  {"The normal velocity follows (2.8).",
                   "The RMS gap in w/(v_r cos α), averaged along the heap in tenths of the depth.",
                   at_most(0.1, "“Matches well” is read as good to a tenth of its range."),
                   normal_velocity_misfit}),
          on_rows("sec2.1.constant_depth", "§2.1", every_row,
                  {"δ is nearly constant along most of the layer.",
                   "The RMS of the local δ over the median, less 1, up to x = 0.8 L.",
                   at_most(0.1, "“Nearly constant” is read as within 10 %."), depth_variation})};
}

Claims transport_claims() {
  const RunStatement linear{
      "The percolation velocity is S γ̇ (1-c).",
      "The RMS of w_p/(S γ̇) - (1-c), averaged in tenths of 1-c up to 0.9.",
      at_most(0.1, "An approximation is read as good to a tenth of its range."),
      percolation_misfit};
  const RunStatement collapse{"Dividing w_p by the shear rate draws the points together.",
                              "R² of a line against 1-c, after dividing less before.",
                              at_least(0, "Any gain counts."), gain_from_scaling};
  const RunStatement diffusion{
      "D is proportional to γ̇ d̄².", "The slope of ln D against ln γ̇ d̄², over the flowing bins.",
      near(1, 0.25, "Nearer to 1 than to 1/2 or 3/2."), diffusion_exponent};
  return {
      on_rows("fig04.linear", "§2.4, figure 4(b)", {figures::high_feed_row}, linear),
      on_rows("fig04.collapse", "§2.4, figure 4", {figures::high_feed_row}, collapse),
      on_rows("eq2.10.linear_in_all_runs", "§2.4, (2.10)", every_row, linear),
      on_rows("eq2.10.collapse_in_all_runs", "§2.4, (2.10)", every_row, collapse),
      on_rows("fig12.diffusion_scaling", "Appendix B, figure 12(a)",
              {figures::low_feed_row, figures::high_feed_row, figures::wide_ratio_row}, diffusion),
      on_rows("appB.diffusion_scaling_in_all_runs", "§2.5 and Appendix B", every_row, diffusion)};
}

Claim feed_rate_claim(const std::string& id, const std::string& grains, const TableRows& rows) {
  Claim claim = on_simulations(
      {.id = id,
       .where = "§2.4, Table 1",
       .statement = "For " + grains + " grains, S is similar at different feed rates.",
       .method = "The largest S over the smallest.",
       .expected = at_most(1.2, "The paper's own 0.19 and 0.17 allow 1.18, with their rounding."),
       .measure = [rows] {
         const Values lengths = on_stored(rows, percolation_length_of, 2);
         return largest(lengths) / smallest(lengths);
       }});
  claim.finding = "Not all of our heaps became steady; see docs/particle-simulations.md.";
  return claim;
}

Claim grain_size_claim(const std::string& ratio, const std::string& id, const TableRows& rows) {
  return on_simulations(
      {.id = id,
       .where = "§2.4, Table 1",
       .statement = "At a size ratio of " + ratio + ", S is larger for larger grains.",
       .method = "The least step in S from one size to the next, in mm.",
       .expected = at_least(0, "Any rise counts."),
       .measure = [rows] { return least_rise(on_stored(rows, percolation_length_of, 2)); }});
}

Claims table_claims() {
  Claims claims;
  for (const reference::TableRow& row : reference::table1()) {
    claims.push_back(on_rows(
        "table1." + row.name(), fmt::format("Table 1, row {}", row.number), {row.number},
        {fmt::format("For {}, S = {} mm.", row.description(), row.percolation_length),
         "The slope of w_p/γ̇ against 1-c, as in §2.4, in mm.",
         near(row.percolation_length, 0.1 * row.percolation_length,
              "The paper gives no error; its three values for one mixture span 11 %."),
         percolation_length_of, "docs/particle-simulations.md lists the causes that were tried."}));
  }
  return joined({claims,
                 {feed_rate_claim("table1.feed_rate_ratio_2", "1 and 2 mm", {4, 5, 6}),
                  feed_rate_claim("table1.feed_rate_ratio_3", "1 and 3 mm", {8, 9}),
                  grain_size_claim("1.5", "table1.grain_size_ratio_1_5", {1, 2, 3}),
                  grain_size_claim("2", "table1.grain_size_ratio_2", {5, 7}),
                  on_rows("table1.below_small_diameter", "§2.4, Table 1", every_row,
                          {"S is smaller than the small grains.", "S over their diameter.",
                           between(0, 1, "Positive, and less than one diameter."),
                           [](const particles::Summary& run) {
                             return percolation_length_of(run) / run.small_diameter;
                           }})}});
}

}  // namespace

Claims simulated_flow_claims() {
  return joined({velocity_claims(), transport_claims(), table_claims()});
}

}  // namespace heapseg::verification
