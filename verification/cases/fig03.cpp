// §2.3, figure 3: the velocity field of a simulated heap.
#include "particles/frame.hpp"
#include "reference/paper_values.hpp"
#include "reference/table1.hpp"
#include "verification/cases/case.hpp"
#include "verification/claims/on_heaps.hpp"

namespace heapseg::verification::fig03_case {
namespace {

numerics::LineFit surface_line(const Summary& heap) {
  numerics::LineFit line;
  for (const particles::Station& station : heap.stations) {
    line.add(station.x / heap.measured.length.value, station.surface_velocity);
  }
  return line;
}

/// Calls `visit` with z over the local δ, and with u/u_s less the exponential, in each flowing bin.
void visit_residuals(const Summary& heap, const std::function<void(double, double)>& visit) {
  const double k = reference::paper_value("k.10");
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (!heap.is_flowing(bin)) continue;
    const particles::Station& station = heap.station_of(bin);
    const double z = bin.z / station.depth;
    visit(z, bin.u / station.surface_velocity - std::exp(k * z));
  }
}

MeansByTenths mean_residuals(const Summary& heap) {
  MeansByTenths means;
  visit_residuals(heap, [&](double z, double residual) { means.add(z, residual); });
  return means;
}

double scatter_about_common_curve(const Summary& heap) {
  const MeansByTenths curve = mean_residuals(heap);
  numerics::RootMeanSquare scatter;
  visit_residuals(heap, [&](double z, double residual) { scatter.add(residual - curve.at(z)); });
  return scatter.value();
}

/// The RMS gap between (2.8) and those series of panel (d), inside the layer.
double normal_velocity_misfit(const Summary& heap, const std::vector<std::string>& names) {
  const Figure figure = figures::kinematics_figure(heap);
  numerics::RootMeanSquare gap;
  for (const std::string& name : names) {
    const Values z = figure.find(name).column("scaled_z");
    const Values w = figure.find(name).column("scaled_w");
    for (std::size_t i = 0; i < z.size(); ++i) {
      if (z[i] >= -1) gap.add(w[i] - 2 * VelocityProfile::exponential().normal(z[i]));
    }
  }
  return gap.value();
}

/// At one station, w is a small difference of large velocities. Two seeds of row 3 show its noise.
Measurement local_normal_velocity() {
  const std::vector<std::string> stations{"profile_1", "profile_2", "profile_3"};
  const reference::ShortcutCheck seeds = reference::seed_checks().front();
  const Figure one = figures::kinematics_figure(reference::stored_summary(seeds.base));
  const Figure other = figures::kinematics_figure(reference::stored_summary(seeds.summary()));
  numerics::RootMeanSquare noise;
  for (const std::string& name : stations) {
    const Series& series = other.find(name);
    for (const Values& row : one.find(name).rows) {
      const double gap =
          row[4] - interpolate(series.column("scaled_z"), series.column("scaled_w"), row[2]);
      if (row[2] >= -1 && !std::isnan(gap)) noise.add(gap / std::sqrt(2));
    }
  }
  Measurement found =
      normal_velocity_misfit(reference::stored_row(figures::kinematics_row), stations);
  found.remark =
      fmt::format("The gap is {:.2f}, and the noise between two seeds of a similar heap is {:.2f}.",
                  found.value, noise.value());
  const double limit = reading::good_to_a_tenth().high;
  if (found.value > limit && noise.value() > limit)
    found.undecided = "At single stations, the noise of our w is larger than the tolerance.";
  return found;
}

/// In the rising frame the bed at rest has u = v_r sin α, which is taken off.
double creep_at_15_mm(const Summary& heap) {
  const double at_rest =
      heap.measured.rise_velocity.value * std::sin(heap.measured.angle.value * particles::degree);
  numerics::ProportionFit creep;
  for (const particles::MeasuredBin& bin : heap.bins) {
    if (std::abs(bin.z + 15) <= heap.bin_height / 2)
      creep.add(heap.station_of(bin).surface_velocity, bin.u - at_rest);
  }
  return creep.slope();
}

Claims kinematics_claims() {
  const Heaps drawn_heap = rows({figures::kinematics_row});
  const std::string by_eye = "Points this close to a curve look as if they lie on it.";
  const auto collapse = [&](const char* id, const char* where, const Heaps& heaps) {
    return on_heaps(
        {.id = id,
         .where = where,
         .statement = "Scaled by u_s and the local δ, the velocity profiles fall on one curve.",
         .method = "The RMS of u/u_s about its mean curve, over all flowing bins.",
         .expected = at_most(0.05, by_eye),
         .finding =
             "The miss is in row 9, a run of only 1 s, whose own noise adds to the scatter."},
        heaps, scatter_about_common_curve);
  };
  return {on_heaps({.id = "fig03.quasistatic",
                    .where = "§2.3, figure 3(a)",
                    .statement = "Below 15 mm the bed is quasi-static.",
                    .method = "The velocity at that depth over that at the surface.",
                    .expected = at_most(
                        0.05, "§2.3 counts a cut-off of 5 % as reaching into the creeping bed.")},
                   drawn_heap, creep_at_15_mm),
          on_heaps({.id = "fig03.linear_surface_velocity",
                    .where = "§2.3, figure 3(b)",
                    .statement = "The surface velocity falls linearly along the heap.",
                    .method = "R² of a straight line.",
                    .expected = at_least(0.95, by_eye)},
                   drawn_heap, [](const Summary& heap) { return surface_line(heap).explained(); }),
          on_heaps(
              {.id = "fig03.stops_at_wall",
               .where = "§2.3, (2.4)",
               .statement = "The line through the surface velocities reaches zero at the end wall.",
               .method = "The x/L at which it does.",
               .expected = near(1, 0.1, reading::good_to_a_tenth().reason),
               .finding = "The miss is only 0.001. The velocity itself does fall to nearly zero at "
                          "the wall, but more steeply there than the line does."},
              drawn_heap,
              [](const Summary& heap) {
                return -surface_line(heap).at(0) / surface_line(heap).slope();
              }),
          collapse("fig03.collapse", "§2.3, figure 3(c)", drawn_heap),
          collapse("sec2.3.collapse_in_all_runs", "§2.3, which says it of all feed rates and sizes",
                   every_row()),
          on_heaps({.id = "fig03.exponential",
                    .where = "§2.3, figure 3(c), (2.8)",
                    .statement = "The common profile is close to exp(2.3 z/δ).",
                    .method = "The RMS gap in u/u_s, over tenths of the depth.",
                    .expected = reading::good_to_a_tenth()},
                   drawn_heap, [](const Summary& heap) { return mean_residuals(heap).rms(); }),
          {.id = "fig03.normal_velocity",
           .where = "§2.3, figure 3(d), (2.8)",
           .statement = "At each station, the normal velocity follows (2.8).",
           .method = "The RMS gap in w/(v_r cos α) at the three stations that are drawn.",
           .expected = reading::good_to_a_tenth(),
           .recorded = std::nullopt,
           .finding = "Our surface is not quite straight, and a tilt of half a degree adds a "
                      "hundredth of u to w.",
           .hindsight = "This was first measured on the mean along the heap, which is now "
                        "fig03.mean_normal_velocity.",
           .measure = local_normal_velocity},
          on_heaps({.id = "fig03.mean_normal_velocity",
                    .where = "§2.3, figure 3(d), (2.8)",
                    .statement = "Averaged along the heap, the normal velocity follows (2.8).",
                    .method = "The RMS gap in w/(v_r cos α), over tenths of the depth.",
                    .expected = reading::good_to_a_tenth()},
                   drawn_heap,
                   [](const Summary& heap) { return normal_velocity_misfit(heap, {"mean_w"}); })};
}

}  // namespace

VerificationCase describe() {
  return {.title = "Figure 3: the flow in a simulated heap",
          .figures = {paper_figure(3)},
          .claims = kinematics_claims()};
}

}  // namespace heapseg::verification::fig03_case
