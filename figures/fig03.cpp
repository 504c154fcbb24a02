#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "figures/common/heap_figures.hpp"
#include "figures/paper_figures.hpp"
#include "support/numerics/fits.hpp"

namespace heapseg::figures {
namespace {

/// Figure 3 shows the stations nearest these fractions of L.
constexpr std::array<double, 3> profile_places{0.25, 0.5, 0.75};

double normal_rise(const particles::Summary& summary) {
  const particles::Measurements& measured = summary.measured;
  return measured.rise_velocity.value * std::cos(measured.angle.value * std::numbers::pi / 180);
}

Series mean_normal_velocity(const particles::Summary& summary) {
  std::map<double, std::array<numerics::Mean, 2>> tenths;
  for (const particles::MeasuredBin& bin : summary.bins) {
    if (!summary.is_flowing(bin)) continue;
    const double z = bin.z / summary.station_of(bin).depth;
    auto& [mean_z, mean_w] = tenths[std::floor(10 * z)];
    mean_z.add(z);
    mean_w.add(bin.w / normal_rise(summary));
  }
  Series series{"mean_w", {"scaled_z", "scaled_w"}};
  for (const auto& [tenth, means] : tenths)
    series.rows.push_back({means[0].value(), means[1].value()});
  return series;
}

Series depth_profile(const particles::Summary& summary, const std::string& name, double place) {
  const particles::Station& station =
      summary.station_of({.x = place * summary.measured.length.value});
  Series series{name, {"z", "u", "scaled_z", "scaled_u", "scaled_w"}};
  for (const particles::MeasuredBin& bin : summary.bins) {
    if (bin.x != station.x || !(bin.z <= 0 && bin.z >= -1.5 * station.depth)) continue;
    series.rows.push_back({bin.z, bin.u, bin.z / station.depth, bin.u / station.surface_velocity,
                           bin.w / normal_rise(summary)});
  }
  return series;
}

}  // namespace

Figure kinematics_figure(const particles::Summary& heap) {
  Figure figure{.name = "kinematics", .script = resource("figures/fig03.gp"), .height = 11};
  Series surface{"surface", {"x", "u"}};
  numerics::LineFit line;
  for (const particles::Station& station : heap.stations) {
    if (std::isnan(station.surface_velocity)) continue;
    surface.rows.push_back({station.x, station.surface_velocity});
    line.add(station.x, station.surface_velocity);
  }
  figure.series = {surface, mean_normal_velocity(heap)};
  figure.variables = {{"surface_start", line.at(0)},
                      {"surface_slope", line.slope()},
                      {"length", heap.measured.length.value}};
  for (std::size_t i = 0; i < profile_places.size(); ++i) {
    figure.series.push_back(
        depth_profile(heap, fmt::format("profile_{}", i + 1), profile_places[i]));
    figure.variables[fmt::format("place_{}", i + 1)] = profile_places[i];
  }
  return figure;
}

Figure figure_03(const FigureInputs& /*inputs*/) {
  Figure figure = kinematics_figure(reference::stored_row(kinematics_row));
  figure.name = "fig03";
  figure.caption =
      "Kinematics of 1.5 and 3 mm grains at Q = 15200 mm³/s. (a) The streamwise velocity at three "
      "stations, whose symbols are the same in (c) and (d). (b) The surface velocity, with a "
      "straight line. (c) The profiles scaled by the local surface velocity and depth, and (d) the "
      "normal velocity over v_r cos α, each with the curve of (2.8).";
  figure.notes = {
      "The paper's text does not give its stations; ours are at L/4, L/2 and 3L/4.",
      "The axes follow the mean slope. Where the surface departs from it by half a degree, a "
      "hundredth of u shows up in w, so (d) also has the mean over the whole length.",
      std::string("The grey band in (c) holds 80 % of the paper's own points, and the grey line in "
                  "(d) is its curve. ") +
          panel_origin};
  figure.series.push_back(papers_panel("papers_u", "fig3c_streamwise"));
  figure.series.push_back(papers_panel("papers_w", "fig3d_curve"));
  return figure;
}

}  // namespace heapseg::figures
