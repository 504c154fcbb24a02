#include "verification/cases/flows/flow_references.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "reference_resources.hpp"
#include "support/numerics/fits.hpp"
#include "support/text/number.hpp"
#include "support/text/records.hpp"
#include "support/text/words.hpp"
#include "verification/cases/common/solutions.hpp"

namespace heapseg::verification {
namespace {

FlowCase flow_of_row(const records::Record& row) {
  const auto list = [&](const char* name) {
    return numerics::each(split_list(row.text(name), ' '), typed_number);
  };
  FlowCase flow{
      .groups = {row.number("lambda"), row.number("pe")},
      .geometry = static_cast<Geometry>(std::ranges::find(geometry_names, row.text("geometry")) -
                                        geometry_names.begin()),
      .diameters = list("diameters"),
      .fractions = list("fractions")};
  if (row.text("profile") == "linear") flow.profile = VelocityProfile::linear();
  if (row.text("diffusion") != "constant")
    flow.diffusion = row.text("diffusion") == "shear" ? Diffusion::shear : Diffusion::grain;
  if (!row.text("feed_radius").empty()) flow.feed_radius = row.number("feed_radius");
  if (!row.text("depth_exponent").empty()) flow.depth_exponent = row.number("depth_exponent");
  return flow;
}

/// c_i = f_i + A_i x² cos(πz) with the linear profile. The equation is written out here again, and
/// shares nothing with the solver.
struct ManufacturedCone {
  static constexpr double pi = std::numbers::pi;
  static constexpr double lambda = 0.8, peclet = 3, a = 0.3, p = 0.25;
  static constexpr std::array d{1.0, 1.5, 2.5}, f{0.3, 0.3, 0.4}, amplitude{0.2, -0.05, -0.15};

  static double c(int i, double x, double z) {
    return f[i] + amplitude[i] * x * x * std::cos(pi * z);
  }

  static double source(int i, double x, double low, double high) {
    const double r = a + (1 - a) * x;
    const double flow = (1 - r * r) / (1 - a * a);
    const double flow_slope = -2 * r / (1 + a);
    const double depth = std::pow(flow * a / r, p);
    // The antiderivative in z of the whole left side.
    const auto integral = [&](double z) {
      const double w = (std::pow(1 + z, 2) - 1) / 2;
      const double of_cosine =
          (1 + z) * std::sin(pi * z) / pi + std::cos(pi * z) / (pi * pi);  // ∫ F cos(πz) dz
      const double carried = flow_slope * (f[i] * w + amplitude[i] * x * x * of_cosine) +
                             flow * amplitude[i] * 2 * x * of_cosine - flow_slope * w * c(i, x, z);
      if (z == 0 || z == -1) return carried;  // j = 0
      double pairs = 0;
      double diameter = 0;
      for (int k = 0; k < 3; ++k) {
        pairs += std::min(d[i], d[k]) * std::log(d[i] / d[k]) / (d[0] * std::log(d[2] / d[0])) *
                 c(k, x, z);
        diameter += 2 * c(k, x, z) * d[k] / (d[0] + d[2]);
      }
      const double dc_dz = -pi * amplitude[i] * x * x * std::sin(pi * z);
      return carried + lambda * flow / (depth * depth) * c(i, x, z) * pairs -
             flow / std::pow(depth, 3) * diameter * diameter / peclet * dc_dz;
    };
    return integral(high) - integral(low);
  }
};

}  // namespace

const std::vector<ReferenceFlow>& reference_flows() {
  static const auto all = [] {
    std::vector<ReferenceFlow> flows;
    for (const records::Record& row :
         records::parse_records(reference::resource("reference_data/flow_solutions.csv"))) {
      if (row.number("species") == 1) flows.push_back({flow_of_row(row)});
      for (const double x : reference_stations)
        flows.back().deposit.push_back(row.number(fmt::format("c_{}", x)));
    }
    return flows;
  }();
  return all;
}

numerics::Values all_deposits(const FlowSolution& solution) {
  numerics::Values values;
  for (const SizeSolution& size : solution.sizes) {
    for (const Estimate& c : size.deposit) values.push_back(c.value);
  }
  return values;
}

double manufactured_flow_error(int nz) {
  using Exact = ManufacturedCone;
  const FlowCase cone{.groups = {Exact::lambda, Exact::peclet},
                      .geometry = Geometry::cone,
                      .diameters = {Exact::d.begin(), Exact::d.end()},
                      .fractions = {Exact::f.begin(), Exact::f.end()},
                      .profile = VelocityProfile::linear(),
                      .diffusion = Diffusion::grain,
                      .feed_radius = Exact::a,
                      .depth_exponent = Exact::p};
  const FlowSolution found = solve_flow(cone, {.grid = Grid{2 * nz, nz}, .source = Exact::source});
  numerics::RootMeanSquare error;
  for (int k = 0; k < 3; ++k) {
    const Field& field = found.sizes[k].field;
    for (std::size_t i = 0; i < field.x.size(); ++i) {
      for (std::size_t j = 0; j < field.z.size(); ++j)
        error.add(cone.flow(field.x[i]) * (field.at(i, j) - Exact::c(k, field.x[i], field.z[j])));
    }
  }
  return error.value();
}

}  // namespace heapseg::verification
