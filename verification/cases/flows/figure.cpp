#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/numerics/values.hpp"
#include "verification/cases/flows/figure.hpp"
#include "verification_resources.hpp"

namespace heapseg::figures {
namespace {

// The section is a sketch within the square from -1 to 1. Its layer is several times too deep.
constexpr double slope = 0.5;
constexpr double outside = -1;

/// Gives (d_max - d̄)/(d_max - d_min) at a point of the section. For two sizes that is c_s.
class Section {
 public:
  Section(const FlowCase& flow, const FlowSolution& solution)
      : flow_(flow), layer_(solution.sizes.front().field), bed_(x_.size()) {
    const auto [least, most] = std::ranges::minmax(flow.diameters);
    std::ranges::fill(layer_.c, 0);
    for (std::size_t k = 0; k < solution.sizes.size(); ++k) {
      const double weight = most > least ? (most - flow.diameters[k]) / (most - least) : 0.5;
      const SizeSolution& size = solution.sizes[k];
      for (std::size_t i = 0; i < layer_.c.size(); ++i) layer_.c[i] += weight * size.field.c[i];
      for (std::size_t i = 0; i < bed_.size(); ++i) bed_[i] += weight * size.probes[i].value;
    }
  }

  [[nodiscard]] double at(double across, double up) const {
    if (flow_.geometry == Geometry::drum) {
      const double x = (across - slope * up) / std::hypot(1, slope);
      const double z = (up + slope * across) / std::hypot(1, slope);
      const double radius = std::hypot(x, z);
      if (radius >= 1 || z > 0) return outside;
      // The bed turns on circles, each of which meets the bottom of the layer at one x.
      return z > -depth(x) ? in_layer(x, z / depth(x))
                           : in_bed(std::sqrt((radius * radius - depth(0) * depth(0)) /
                                              (1 - depth(0) * depth(0))));
    }
    const double x =
        flow_.geometry == Geometry::cone
            ? std::max((std::abs(across) - flow_.feed_radius) / (1 - flow_.feed_radius), 0.0)
            : (across + 1) / 2;
    const double z = up - surface(x)[1];
    if (z > 0 || (z < -depth(x) && flow_.geometry == Geometry::chute)) return outside;
    return z > -depth(x) ? in_layer(x, z / depth(x)) : in_bed(x);
  }

  /// The point of the free surface at x, or the point `below` it.
  [[nodiscard]] std::array<double, 2> surface(double x, double below = 0) const {
    if (flow_.geometry == Geometry::drum)
      return {(x - slope * below) / std::hypot(1, slope),
              (-slope * x - below) / std::hypot(1, slope)};
    if (flow_.geometry == Geometry::cone)
      return {std::lerp(flow_.feed_radius, 1.0, x), 0.7 - slope * x - below};
    return {2 * x - 1, 0.9 - 2 * slope * x - below};
  }

  [[nodiscard]] double depth(double x) const {
    return (flow_.geometry == Geometry::drum    ? 0.25
            : flow_.geometry == Geometry::chute ? 0.6
                                                : 0.35) *
           flow_.depth(x);
  }

 private:
  [[nodiscard]] double in_bed(double x) const {
    return numerics::interpolate(x_, bed_, std::fmin(std::fmax(x, 0), 1));
  }

  [[nodiscard]] double in_layer(double x, double z) const {
    const auto place = [](const std::vector<double>& lines, double value) {
      const std::size_t i =
          std::upper_bound(lines.begin() + 1, lines.end() - 1, value) - lines.begin() - 1;
      return std::pair(i, std::clamp((value - lines[i]) / (lines[i + 1] - lines[i]), 0.0, 1.0));
    };
    const auto [i, along] = place(layer_.x, x);
    const auto [j, up] = place(layer_.z, z);
    return std::clamp(std::lerp(std::lerp(layer_.at(i, j), layer_.at(i, j + 1), up),
                                std::lerp(layer_.at(i + 1, j), layer_.at(i + 1, j + 1), up), along),
                      0.0, 1.0);
  }

  const FlowCase& flow_;
  std::vector<double> x_ = flow_positions();
  Field layer_;
  std::vector<double> bed_;
};

void add_flow_panel(Figure& figure, int panel, const FlowCase& flow, const FlowSolution& solution,
                    int pixels) {
  const Section section(flow, solution);
  // The section shows the finest grid as it is, so its error is above that of the deposit.
  Series image{.name = fmt::format("section_{}", panel),
               .columns = {"across", "up", "c"},
               .errors = {{"c", 1e-2}}};
  for (int j = 0; j < pixels; ++j) {
    for (int i = 0; i < pixels; ++i) {
      const double across = (2 * i + 1.0) / pixels - 1;
      const double up = (2 * j + 1.0) / pixels - 1;
      image.rows.push_back({across, up, section.at(across, up)});
    }
  }
  Series outline{fmt::format("layer_{}", panel),
                 {"top_across", "top_up", "bottom_across", "bottom_up"}};
  Series deposit{fmt::format("deposit_{}", panel), {"x"}};
  for (const double x : flow_positions()) {
    const double along = flow.geometry == Geometry::drum ? 2 * x - 1 : x;
    const auto top = section.surface(along);
    const auto bottom = section.surface(along, section.depth(along));
    outline.rows.push_back({top[0], top[1], bottom[0], bottom[1]});
    deposit.rows.push_back({x});
  }
  for (const SizeSolution& size : solution.sizes) {
    deposit.columns.push_back(fmt::format("c_{}", deposit.columns.size()));
    deposit.errors[deposit.columns.back()] = numerics::largest(numerics::errors_of(size.probes));
    for (std::size_t i = 0; i < deposit.rows.size(); ++i)
      deposit.rows[i].push_back(size.probes[i].value);
  }
  figure.series.insert(figure.series.end(), {image, outline, deposit});
  figure.variables["panels"] = static_cast<double>(panel);
  figure.variables[fmt::format("geometry_{}", panel)] = name_of(flow.geometry);
}

Figure empty_flow_figure(std::string name, const std::vector<std::string>& size_names,
                         double height) {
  Figure figure{.name = std::move(name),
                .script = verification::resource("verification/cases/flows/figure.gp"),
                .height = height,
                .variables = {{"sizes", static_cast<double>(size_names.size())}}};
  for (std::size_t k = 0; k < size_names.size(); ++k)
    figure.variables[fmt::format("size_{}", k + 1)] = size_names[k];
  return figure;
}

}  // namespace

std::vector<double> flow_positions() {
  std::vector<double> x;
  for (int i = 0; i <= 200; ++i) x.push_back(i / 200.0);
  return x;
}

Figure flow_figure(const FlowCase& flow, const FlowSolution& solution,
                   const std::vector<std::string>& size_names) {
  Figure figure = empty_flow_figure("solution", size_names, 6);
  figure.width = 16;
  add_flow_panel(figure, 1, flow, solution, 400);
  return figure;
}

Figure four_flows_figure() {
  Figure figure = empty_flow_figure("flows", {"1 mm", "1.5 mm", "2 mm"}, 8);
  figure.caption =
      "Equal shares of 1, 1.5 and 2 mm grains in four flows, at Λ = 0.6 and Pe = 12. Above is a "
      "section, with the flowing layer outlined and drawn several times too deep. Below is each "
      "size's share at the bottom of the layer, which in the drum is the bed at the radius x. "
      "These are model results, not simulations of grains.";
  figure.deposit_panels = "abcd";
  int panel = 0;
  for (const Geometry geometry :
       {Geometry::heap, Geometry::cone, Geometry::chute, Geometry::drum}) {
    FlowCase flow{.groups = {0.6, 12},
                  .geometry = geometry,
                  .diameters = {1, 1.5, 2},
                  .fractions = {1.0 / 3, 1.0 / 3, 1.0 / 3}};
    if (geometry == Geometry::drum) flow.profile = VelocityProfile::linear();
    add_flow_panel(
        figure, ++panel, flow,
        solve_flow(flow,
                   {.tolerance = 1e-4, .stations = {0.1, 0.5, 0.9}, .probes = flow_positions()}),
        160);
    figure.variables[fmt::format("heading_{}", panel)] = name_of(geometry);
  }
  return figure;
}

}  // namespace heapseg::figures
