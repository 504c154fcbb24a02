#include "figures/common/heap_figures.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "figures/common/model_series.hpp"
#include "numerics/fits.hpp"
#include "reference/table1.hpp"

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
    if (bin.x != station.x || bin.z > 0) continue;
    series.rows.push_back({bin.z, bin.u, bin.z / station.depth, bin.u / station.surface_velocity,
                           bin.w / normal_rise(summary)});
  }
  return series;
}

void add_deposit_panel(Figure& figure, int panel, const std::string& heading,
                       const particles::Summary* summary) {
  figure.variables["panels"] = static_cast<double>(panel);
  figure.variables[fmt::format("heading_{}", panel)] = heading;
  add_simulated_deposit(figure, fmt::format("simulation_{}", panel), summary);
  if (summary != nullptr && summary->has_model()) {
    add_deposit(figure, fmt::format("model_{}", panel), summary->model());
  }
}

}  // namespace

const particles::Summary* row_for(Figure& figure, int row) {
  const particles::Summary* summary = reference::stored_row(row);
  if (summary == nullptr) {
    figure.notes.push_back(fmt::format(
        "The simulation of {} has not been run (`heapseg dem run {}`), and is not drawn.",
        reference::table1_row(row).description(), row));
  } else if (summary->is_unsteady()) {
    figure.notes.push_back(
        fmt::format("Our heap of {} did not become steady; a mean over {:.3g} s is drawn.",
                    reference::table1_row(row).description(), summary->duration));
  }
  return summary;
}

Figure kinematics_figure(const particles::Summary* summary) {
  Figure figure{.name = "kinematics", .script = resource("figures/fig03.gp"), .height = 11};
  if (summary == nullptr) return figure;
  Series surface{"surface", {"x", "u"}};
  numerics::LineFit line;
  for (const particles::Station& station : summary->stations) {
    if (std::isnan(station.surface_velocity)) continue;
    surface.rows.push_back({station.x, station.surface_velocity});
    line.add(station.x, station.surface_velocity);
  }
  figure.series = {surface, mean_normal_velocity(*summary)};
  figure.variables = {{"surface_start", line.at(0)},
                      {"surface_slope", line.slope()},
                      {"length", summary->measured.length.value}};
  for (std::size_t i = 0; i < profile_places.size(); ++i) {
    figure.series.push_back(
        depth_profile(*summary, fmt::format("profile_{}", i + 1), profile_places[i]));
    figure.variables[fmt::format("place_{}", i + 1)] = profile_places[i];
  }
  return figure;
}

Figure percolation_figure(const particles::Summary* summary) {
  Figure figure{.name = "percolation", .script = resource("figures/fig04.gp"), .height = 6};
  if (summary == nullptr) return figure;
  const std::vector<std::string> columns{"other_fraction", "velocity", "scaled_velocity"};
  figure.series = {{"small", columns}, {"large", columns}};
  for (const particles::PercolationPoint& point : particles::percolation_points(*summary)) {
    figure.series[point.species].rows.push_back(
        {point.other_fraction, point.velocity, point.velocity / point.shear_rate});
  }
  figure.variables["S"] = summary->measured.percolation_length.value;
  return figure;
}

Figure deposit_figure(const particles::Summary& summary) {
  Figure figure{.name = "deposit", .script = resource("figures/common/deposits.gp"), .height = 8};
  add_deposit_panel(figure, 1,
                    fmt::format("Λ = {:.3g}, Pe = {:.3g}", summary.measured.lambda.value,
                                summary.measured.peclet.value),
                    &summary);
  return figure;
}

Figure table1_figure() {
  Figure figure{
      .name = "table1",
      .script = resource("figures/common/deposits.gp"),
      .caption =
          "The nine heaps of Table 1: our percolation length beside the paper's, in mm, and the "
          "simulated deposit with the model's. The model takes S, D, δ and the inlet from the same "
          "run; nothing is fitted to the deposit.",
      .height = 13.5};
  Series table{"table", {"row", "paper_S", "S", "error"}};
  for (const reference::TableRow& row : reference::table1()) {
    const particles::Summary* summary = row_for(figure, row.number);
    std::string ours = "?";
    if (summary != nullptr) {
      const auto [value, error] = summary->measured.percolation_length;
      table.rows.push_back({static_cast<double>(row.number), row.percolation_length, value, error});
      ours = fmt::format("{:#.2g}", value);
    }
    add_deposit_panel(
        figure, row.number,
        fmt::format("{}, {} mm; {} mm^3/s", row.small_diameter, row.large_diameter, row.feed_rate),
        summary);
    figure.variables[fmt::format("result_{}", row.number)] =
        fmt::format("{} (paper {})", ours, row.percolation_length);
  }
  figure.series.push_back(table);
  return figure;
}

void add_simulated_field(Figure& figure, const std::string& name,
                         const particles::Summary* summary) {
  Series& field =
      figure.series.emplace_back(Series{name, {"x", "z", "half_length", "half_height", "c"}});
  if (summary == nullptr) return;
  const double length = summary->measured.length.value;
  const double depth = summary->measured.depth.value;
  for (const particles::MeasuredBin& bin : summary->bins) {
    field.rows.push_back({bin.x / length, bin.z / depth, summary->bin_length / (2 * length),
                          summary->bin_height / (2 * depth), bin.c});
  }
}

void add_simulated_deposit(Figure& figure, const std::string& name,
                           const particles::Summary* summary) {
  Series& deposit = figure.series.emplace_back(Series{name, {"x", "c", "error"}});
  if (summary == nullptr) return;
  for (const particles::Station& station : summary->stations) {
    if (std::isnan(station.deposit)) continue;
    deposit.rows.push_back(
        {station.x / summary->measured.length.value, station.deposit, station.deposit_error});
  }
}

Series diffusion_series(const std::string& name, const particles::Summary* summary) {
  Series series{name, {"scale", "D"}};
  if (summary == nullptr) return series;
  for (const particles::MeasuredBin& bin : summary->bins) {
    if (!summary->is_flowing(bin) || !(bin.diffusivity > 0)) continue;
    series.rows.push_back(
        {bin.shear_rate * bin.mean_diameter * bin.mean_diameter, bin.diffusivity});
  }
  return series;
}

Inlet calibrated_inlet(const particles::Summary* summary) {
  return summary != nullptr ? summary->model().inlet : Inlet::uniform();
}

Case with_varying_diffusion(Case constant) {
  constant.diffusion = Diffusion::shear;
  // The mean of (1-x) g / g_max over the layer.
  const VelocityProfile& profile = constant.profile;
  constant.groups.peclet *=
      (profile.streamwise(0) - profile.streamwise(-1)) / (2 * profile.peak_shear());
  return constant;
}

}  // namespace heapseg::figures
