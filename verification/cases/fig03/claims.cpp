// §2.3, figure 3: the velocity field of a simulated heap.
#include "reference_data/read/paper_values.hpp"
#include "verification/cases/case.hpp"
#include "verification/cases/common/on_heaps.hpp"

namespace heapseg::verification::fig03_case {
namespace {

numerics::LineFit surface_line(const Summary& heap) {
  numerics::LineFit line;
  for (const particles::Station& station : heap.stations) {
    line.add(station.x / heap.measured.length.value, station.surface_velocity);
  }
  return line;
}

double exponential(double z) { return std::exp(reference::paper_value("k.10") * z); }
double linear(double z) { return 1 + z; }

/// Calls `visit` with z over the local δ, and with u/u_s less `profile`, in each flowing bin.
void visit_residuals(const Summary& heap, double (*profile)(double),
                     const std::function<void(double, double)>& visit) {
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (!heap.is_flowing(bin)) continue;
    const particles::Station& station = heap.station_of(bin);
    const double z = bin.z / station.depth;
    visit(z, bin.u / station.surface_velocity - profile(z));
  }
}

MeansByTenths mean_residuals(const Summary& heap, double (*profile)(double)) {
  MeansByTenths means;
  visit_residuals(heap, profile, [&](double z, double residual) { means.add(z, residual); });
  return means;
}

double scatter_about_common_curve(const Summary& heap) {
  const MeansByTenths curve = mean_residuals(heap, exponential);
  numerics::RootMeanSquare scatter;
  visit_residuals(heap, exponential,
                  [&](double z, double residual) { scatter.add(residual - curve.at(z)); });
  return scatter.value();
}

/// The RMS error of (2.8) against those series of panel (d), inside the layer.
HeapMeasure normal_velocity_error(const std::vector<std::string>& names) {
  return [names](const Summary& heap) {
    const Figure figure = figures::kinematics_figure(heap);
    const VelocityProfile profile = VelocityProfile::exponential();
    numerics::RootMeanSquare error;
    for (const std::string& name : names) {
      const Values z = figure.find(name).column("scaled_z");
      const Values w = figure.find(name).column("scaled_w");
      for (std::size_t i = 0; i < z.size(); ++i) {
        if (z[i] >= -1) error.add(w[i] - 2 * profile.normal(z[i]));
      }
    }
    return error.value();
  };
}

double creep_at_15_mm(const Summary& heap) {
  numerics::ProportionFit creep;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (std::abs(bin.z + 15) <= heap.bin_height / 2)
      creep.add(heap.station_of(bin).surface_velocity, bin.u - bed_velocity(heap));
  }
  return creep.slope();
}

Claims kinematics_claims() {
  const Heaps drawn_heap = rows({figures::kinematics_row});
  const std::string by_eye = "Points this close to a curve look as if they lie on it.";
  const Claim surface{.id = "fig03.linear_surface_velocity",
                      .where = "§2.3, figure 3(b)",
                      .statement = "The surface velocity falls linearly along the heap.",
                      .method = "R² of a straight line.",
                      .expected = at_least(0.95, by_eye, 1)};
  const auto straightness = [](const Summary& heap) { return surface_line(heap).explained(); };
  const Claim collapse{
      .id = "fig03.collapse",
      .where = "§2.3, figure 3(c)",
      .statement = "Scaled by u_s and the local δ, the velocity profiles fall on one curve.",
      .method = "The RMS of u/u_s about its mean curve, over all flowing bins.",
      .expected = at_most(0.05, by_eye)};
  const Claim decay{.id = "fig03.exponential",
                    .where = "§2.3, figure 3(c), (2.8)",
                    .statement = "The common profile is close to exp(2.3 z/δ).",
                    .method = "The RMS error in u/u_s, over tenths of the depth.",
                    .expected = reading::good_to_a_tenth()};
  const auto decay_error = [](const Summary& heap) {
    return mean_residuals(heap, exponential).rms();
  };
  const std::string tilted =
      "This may be our fault: our surface is not quite straight, and a tilt of half a degree adds "
      "a hundredth of u to w.";
  const Claim mean_normal{
      .id = "fig03.mean_normal_velocity",
      .where = "§2.3, figure 3(d), (2.8)",
      .statement = "Averaged along the heap, the normal velocity follows (2.8).",
      .method = "The RMS error in w/(v_r cos α), over tenths of the depth.",
      .expected = reading::good_to_a_tenth(),
      .finding = tilted,
      .weight = Weight::minor};
  Claim other_normal = mean_normal;
  other_normal.post_hoc =
      "The normal velocity in all heaps first counted against the paper, which speaks of other "
      "feed rates only for u.";
  // Unlike the other claims on all runs, these three are the paper's own words.
  const auto also_elsewhere = [](const Claim& claim, const char* id, const HeapMeasure& measure) {
    Claim all = in_all_runs(claim, id, measure);
    all.category = Category::result;
    all.where = "§2.3 and figure 3, which say it of other feed rates and sizes too";
    return all;
  };
  return {
      on_heaps({.id = "fig03.quasistatic",
                .where = "§2.3, figure 3(a)",
                .statement = "Below 15 mm the bed is quasi-static.",
                .method = "The velocity at that depth over that at the surface.",
                .expected = at_most(
                    0.05, "§2.3 counts a cut-off of 5 % as reaching into the creeping bed.")},
               drawn_heap, creep_at_15_mm),
      on_heaps(surface, drawn_heap, straightness),
      also_elsewhere(surface, "sec2.3.surface_velocity_in_all_runs", straightness),
      on_heaps(
          {.id = "fig03.stops_at_wall",
           .where = "§2.3, (2.4)",
           .statement = "The line through the surface velocities reaches zero at the end wall.",
           .method = "The x/L at which it does.",
           .expected = near(1, 0.1, reading::good_to_a_tenth().reason),
           .finding = "The velocity itself does fall to nearly zero at the wall, but more steeply "
                      "there than the line does.",
           .weight = Weight::minor},
          drawn_heap,
          [](const Summary& heap) {
            return -surface_line(heap).at(0) / surface_line(heap).slope();
          }),
      on_heaps(collapse, drawn_heap, scatter_about_common_curve),
      also_elsewhere(collapse, "sec2.3.collapse_in_all_runs", scatter_about_common_curve),
      on_heaps(decay, drawn_heap, decay_error),
      also_elsewhere(decay, "sec2.3.exponential_profile_in_all_runs", decay_error),
      on_heaps({.id = "sec2.3.linear_profile",
                .where = "§2.3, (2.9)",
                .statement = "The linear profile is a reasonable approximation too.",
                .method = decay.method,
                .expected = reading::good_to_a_tenth()},
               drawn_heap, [](const Summary& heap) { return mean_residuals(heap, linear).rms(); }),
      on_heaps({.id = "fig03.normal_velocity",
                .where = mean_normal.where,
                .statement = "At each station, the normal velocity follows (2.8).",
                .method = "The RMS error in w/(v_r cos α) at the three stations that are drawn.",
                .expected = reading::good_to_a_tenth(),
                .finding = tilted,
                .weight = Weight::minor,
                .post_hoc = "The normal velocity was at first measured on the mean along the heap, "
                            "which is now fig03.mean_normal_velocity."},
               drawn_heap, normal_velocity_error({"profile_1", "profile_2", "profile_3"})),
      on_heaps(mean_normal, drawn_heap, normal_velocity_error({"mean_w"})),
      in_all_runs(other_normal, "sec2.3.normal_velocity_in_all_runs",
                  normal_velocity_error({"mean_w"}))};
}

/// The RMS of one of the paper's panels less `curve`, inside the layer.
double panel_error(const char* name, const std::function<double(double)>& curve) {
  numerics::RootMeanSquare error;
  for (const Values& row : drawn("fig03").find(name).rows) {
    if (row[0] >= -1) error.add(row[1] - curve(row[0]));
  }
  return error.value();
}

double difference_from_papers_profile(const Summary& heap) {
  return panel_error("papers_u", [&](double z) {
    numerics::Mean mean;
    for (const particles::MeasuredBin& bin : heap.bins) {
      const particles::Station& station = heap.station_of(bin);
      const double scaled = bin.u / station.surface_velocity;
      if (std::abs(bin.z / station.depth - z) <= 0.05 && !std::isnan(scaled)) mean.add(scaled);
    }
    return mean.value();
  });
}

Measurement papers_points_against_exponential() {
  const Series& points = drawn("fig03").find("papers_u");
  Measurement found = panel_error("papers_u", exponential);
  found.asides = {{"against the linear profile", panel_error("papers_u", linear)}};
  Values above{0, 1};
  double flow = 0;  // ∫ u/u_s dz/δ, by trapezoids
  for (const Values& row : points.rows) {
    // By the definition of δ the point at z = -δ is 0.1, so its error is one sample of that of the
    // digitising.
    if (row[0] == -1)
      found.uncertainty = numerics::confidence_half_width({{std::pow(row[1] - 0.1, 2), 1}});
    flow += (above[0] - row[0]) * (above[1] + row[1]) / 2;
    above = row;
  }
  const double k = reference::paper_value("k.10");
  found.remark = fmt::format(
      "The authors' profile is fuller than the exponential, as ours is. Their flux depth would be "
      "{:.2f} δ, which supports our definition from data that played no part in choosing it.",
      flow * k / -std::expm1(-k));
  return found;
}

Claims panel_claims() {
  const std::string origin = std::string(" ") + figures::panel_origin;
  return {
      on_heaps({.id = "fig03.papers_profile",
                .where = "Figure 3(c)",
                .statement = "The scaled velocity profile is the one that figure 3(c) shows.",
                .method = "The RMS difference in u/u_s between our heap and the paper's points, at "
                          "each tenth of the depth." +
                          origin,
                .expected = reading::good_to_a_tenth(),
                .post_hoc = added_later},
               rows({figures::kinematics_row}), difference_from_papers_profile),
      {.id = "fig03.papers_exponential",
       .basis = Basis::paper,
       .where = "Figure 3(c)",
       .statement = "The paper's own points are close to exp(2.3 z/δ).",
       .method = "The RMS error in u/u_s, at each tenth of the depth." + origin,
       .expected = reading::good_to_a_tenth(),
       .post_hoc = added_later,
       .measure = papers_points_against_exponential},
      {.id = "fig03.papers_curve",
       .category = Category::beyond,
       .basis = Basis::paper,
       .where = "Figure 3(d)",
       .statement = "The curve in figure 3(d) is the w of the linear profile (2.9).",
       .method = "The RMS error of (2.9) against that curve, in w/v_r." + origin,
       .expected = at_most(0.01, "The panel's ticks were read back to 0.01."),
       .finding =
           "The caption names the exponential (2.8). We call no misprint on a second-hand copy.",
       .post_hoc = added_later,
       .measure = [] {
         const auto error = [](const VelocityProfile& profile) {
           return panel_error("papers_w", [&](double z) { return 2 * profile.normal(z); });
         };
         Measurement found = error(VelocityProfile::linear());
         found.asides = {{"against (2.8)", error(VelocityProfile::exponential())}};
         return found;
       }}};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 3: the flow in a simulated heap",
          .question =
              Question{
                  "The velocity decays exponentially with depth, and linearly along the heap",
                  {"fig03.exponential", "fig03.collapse", "fig03.linear_surface_velocity",
                   "fig03.stops_at_wall", "fig03.papers_exponential", "sec2.3.collapse_in_all_runs",
                   "sec2.3.exponential_profile_in_all_runs", "sec2.3.surface_velocity_in_all_runs"},
                  [](const Results& results) {
                    return fmt::format(
                        "In the heap of figure 3, u/u_s departs from the exponential by {} in RMS, "
                        "and in the worst of all our heaps by {}.",
                        results.quote("fig03.exponential"),
                        results.quote("sec2.3.exponential_profile_in_all_runs"));
                  }},
          .figures = {paper_figure(3)},
          .claims = joined({kinematics_claims(), panel_claims()})};
}

}  // namespace heapseg::verification::fig03_case
