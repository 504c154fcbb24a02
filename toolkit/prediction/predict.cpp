#include "prediction/predict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "numerics/fits.hpp"
#include "prediction/wall_band.hpp"

namespace heapseg::prediction {
namespace {

constexpr int intervals = 200;
/// A fiftieth of the error of the laws themselves.
constexpr double solver_tolerance = 1e-3;

std::vector<std::string> doubts_about(const Pour& pour, const Calibration& calibration) {
  std::vector<std::string> doubts;
  const std::map<std::string, double> own = scales(pour);
  for (const auto& [name, range] : calibration.tried) {
    const auto [least, largest] = range;
    const double value = own.at(name);
    // A heap within 1 % of one that was tried counts as tried.
    if (value >= 0.99 * least && value <= 1.01 * largest) continue;
    doubts.push_back(fmt::format(
        "{} is {:.3g}, outside the {:.3g} to {:.3g} that was tried, so the band may not hold", name,
        value, least, largest));
  }
  if (pour.flow_number(pour.large_diameter) <= calibration.stalling_flow) {
    doubts.push_back(
        fmt::format("the flow may avalanche, which the model does not describe: q/√(g d_l³) is "
                    "{:.2g}, and simulated heaps have stalled at up to {:.2g}",
                    pour.flow_number(pour.large_diameter), calibration.stalling_flow));
  }
  if (pour.density_ratio != 1) {
    doubts.emplace_back("the band was sized on grains of one density, and may not hold for these");
  }
  return doubts;
}

/// A real deposit strays most where the predicted one is steep or evenly mixed.
double band_shape(double c, double slope) {
  return 0.25 + 2 * c * (1 - c) + 0.15 * std::abs(slope);
}

Case checked_model(const Pour& pour, const Laws& laws) {
  pour.validate();
  try {
    Case problem = laws.model(pour);
    problem.validate();
    return problem;
  } catch (const InputError& error) {
    throw InputError(fmt::format("this heap lies outside the model's range: {}", error.what()));
  }
}

}  // namespace

std::map<std::string, double> scales(const Pour& pour) {
  const double diameter = pour.mean_diameter();
  return {{"the small diameter in mm", pour.small_diameter},
          {"the size ratio", pour.size_ratio()},
          {"the feed's small-grain fraction", pour.inlet},
          {"the flow number q/√(g d³)", pour.flow_number(diameter)},
          {"the width in mean diameters", pour.width / diameter},
          {"the gap in mean diameters", pour.gap / diameter}};
}

Prediction predict(const Pour& pour, const Calibration& calibration) {
  Prediction found{.problem = checked_model(pour, calibration.laws),
                   .warnings = doubts_about(pour, calibration)};
  Options options{.tolerance = solver_tolerance, .probe_tolerance = solver_tolerance};
  for (int i = 0; i <= intervals; ++i) {
    found.x.push_back(1.0 * i / intervals);
    options.probes.push_back({pour.model_position(found.x.back()), -1});
  }
  const Solution solution = solve(found.problem, options);
  if (solution.status != Status::converged) {
    found.warnings.push_back(
        fmt::format("the solver's own error is {:.1e}", solution.error_estimate));
  }
  for (const Estimate& point : solution.probes)
    found.c.push_back(std::clamp(point.value, 0.0, 1.0));

  numerics::Mean mean;
  numerics::Mean mean_square;
  for (int i = 0; i <= intervals; ++i) {
    const int before = std::max(i - 1, 0);
    const int after = std::min(i + 1, intervals);
    const double slope = (found.c[after] - found.c[before]) / (found.x[after] - found.x[before]);
    found.spread.push_back(band_shape(found.c[i], slope));
    const double half_width = calibration.band * found.spread.back();
    found.low.push_back(std::max(found.c[i] - half_width, 0.0));
    found.high.push_back(std::min(found.c[i] + half_width, 1.0));
    if (i == 0) continue;
    mean.add((found.c[before] + found.c[i]) / 2);
    mean_square.add((found.c[before] * found.c[before] + found.c[i] * found.c[i]) / 2);
  }
  const double variance = std::max(mean_square.value() - mean.value() * mean.value(), 0.0);
  found.intensity =
      pour.inlet == 0 || pour.inlet == 1 ? 0 : variance / (mean.value() * (1 - mean.value()));
  found.wall_band = wall_band(solution.probes, wall_band_threshold);
  return found;
}

}  // namespace heapseg::prediction
