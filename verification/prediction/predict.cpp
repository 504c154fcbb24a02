#include "verification/prediction/predict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "heapseg/errors.hpp"
#include "heapseg/flows.hpp"
#include "support/numerics/fits.hpp"
#include "support/numerics/values.hpp"
#include "verification/prediction/wall_band.hpp"

namespace heapseg::prediction {
namespace {

constexpr int intervals = 200;
constexpr const char* composition = "the feed's small-grain fraction";
/// A fiftieth of the error of the laws themselves.
constexpr double solver_tolerance = 1e-3;

/// Without the outermost sizes that make up under 1 % at either end. They change no share by more
/// than that, and so should not decide whether the heap is like those that were tried.
Pour without_traces(Pour pour) {
  constexpr double trace = 0.01;
  Mixture bulk{std::move(pour.mixture.diameters), std::move(pour.mixture.fractions)};
  if (bulk.diameters.empty()) return pour;
  for (int end = 0; end < 2; ++end) {
    for (double left_out = bulk.fractions.back(); left_out < trace && bulk.fractions.size() > 2;
         left_out += bulk.fractions.back()) {
      bulk.diameters.pop_back();
      bulk.fractions.pop_back();
    }
    std::ranges::reverse(bulk.diameters);
    std::ranges::reverse(bulk.fractions);
  }
  const double sum = std::reduce(bulk.fractions.begin(), bulk.fractions.end());
  for (double& fraction : bulk.fractions) fraction /= sum;
  pour.set_mixture(bulk);
  return pour;
}

void add_doubts(const Pour& pour, const Calibration& calibration, Prediction& found) {
  std::vector<std::string>& doubts = found.warnings;
  const std::map<std::string, double> own = scales(pour);
  for (const auto& [name, range] : calibration.tried) {
    const auto [least, largest] = range;
    const double value = own.at(name);
    // A heap within 1 % of one that was tried counts as tried.
    if (value >= 0.99 * least && value <= 1.01 * largest) continue;
    // The feed's composition has no scale: a trace of one size is no extrapolation of the flow.
    const bool far =
        name != composition && (value < least / far_factor || value > largest * far_factor);
    found.extrapolated |= far;
    found.tested = false;
    doubts.push_back(
        fmt::format("{} is {:.3g}, {}outside the {:.3g} to {:.3g} that was tried, so {}", name,
                    value, far ? "far " : "", least, largest,
                    far ? "this is an extrapolation" : "the band may not hold"));
  }
  if (const auto doubt = avalanche_warning(pour.flow_number(pour.large_diameter), calibration))
    doubts.push_back(*doubt);
  if (pour.density_ratio != 1) {
    found.tested = false;
    doubts.emplace_back("the band was sized on grains of one density, and may not hold for these");
  }
}

/// A simulated deposit strays most where the predicted one is steep or evenly mixed.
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

/// Each size's share at `x` of the model. Many sizes take the same Λ and Pe, but no asymmetry.
std::vector<std::vector<Estimate>> deposits_at(const std::vector<double>& x, const Case& problem,
                                               const Mixture& mixture) {
  std::vector<std::vector<Estimate>> deposits;
  if (mixture.diameters.size() == 2) {
    Options options{.tolerance = solver_tolerance, .probe_tolerance = solver_tolerance};
    for (const double position : x) options.probes.push_back({position, -1});
    deposits.resize(2, solve(problem, options).probes);
    for (Estimate& large : deposits[1]) large.value = 1 - large.value;
    return deposits;
  }
  const FlowCase flow{.groups = problem.groups,
                      .diameters = mixture.diameters,
                      .fractions = mixture.fractions,
                      .profile = problem.profile,
                      .diffusion = problem.diffusion};
  FlowOptions options{.tolerance = solver_tolerance, .probes = x};
  for (std::size_t i = 0; i <= intervals; i += intervals / 10)
    options.stations.push_back(std::min(x[i], 0.98));
  for (const SizeSolution& size : solve_flow(flow, options).sizes) deposits.push_back(size.probes);
  return deposits;
}

void add_band(PredictedSize& size, double factor) {
  for (int i = 0; i <= intervals; ++i) {
    const int before = std::max(i - 1, 0);
    const int after = std::min(i + 1, intervals);
    size.spread.push_back(
        band_shape(size.c[i], (size.c[after] - size.c[before]) * intervals / (after - before)));
    size.low.push_back(std::clamp(size.c[i] - factor * size.spread[i], 0.0, 1.0));
    size.high.push_back(std::clamp(size.c[i] + factor * size.spread[i], 0.0, 1.0));
  }
}

/// Σ variance / Σ mean (1 - mean), by the trapezoid rule.
double intensity_of(const std::vector<PredictedSize>& sizes) {
  double variance = 0;
  double most = 0;
  for (const PredictedSize& size : sizes) {
    numerics::Mean mean;
    numerics::Mean mean_square;
    for (int i = 1; i <= intervals; ++i) {
      mean.add((size.c[i - 1] + size.c[i]) / 2);
      mean_square.add((size.c[i - 1] * size.c[i - 1] + size.c[i] * size.c[i]) / 2);
    }
    variance += std::max(mean_square.value() - mean.value() * mean.value(), 0.0);
    most += mean.value() * (1 - mean.value());
  }
  return most > 0 ? variance / most : 0;
}

/// The edges of steps that shrink toward the wall. A trace of coarse grains gathers there in a
/// sliver, to which even steps would give far too much weight.
double graded_edge(double i) { return 1 - std::pow(1 - i / intervals, 3); }

/// By the midpoint rule on the graded steps, whose values follow the even ones in `deposits`.
double size_intensity_of(const std::vector<std::vector<Estimate>>& deposits, Mixture local) {
  Mixture whole{local.diameters, std::vector<double>(deposits.size())};
  double within = 0;  // The variance between places is that of the whole less that within them.
  for (int i = 0; i < intervals; ++i) {
    const double weight = graded_edge(i + 1) - graded_edge(i);
    local.fractions =
        numerics::each(deposits, [i](const auto& size) { return size[intervals + 1 + i].value; });
    within += weight * local.diameter_variance();
    for (std::size_t k = 0; k < deposits.size(); ++k)
      whole.fractions[k] += weight * local.fractions[k];
  }
  return local.diameters.back() > local.diameters.front() ? 1 - within / whole.diameter_variance()
                                                          : 0;
}

}  // namespace

std::map<std::string, double> scales(const Pour& pour) {
  const double diameter = pour.mean_diameter();
  return {{"the small diameter in mm", pour.small_diameter},
          {"the size ratio", pour.size_ratio()},
          {composition, pour.inlet},
          {"the flow number q/√(g d³)", pour.flow_number(diameter)},
          {"the width in mean diameters", pour.width / diameter},
          {"the gap in mean diameters", pour.gap / diameter}};
}

std::optional<std::string> avalanche_warning(double flow_number, const Calibration& calibration) {
  if (flow_number > calibration.stalling_flow) return {};
  return fmt::format(
      "the flow may avalanche, which the model does not describe: q/√(g d_l³) is "
      "{:.2g}, and simulated heaps have stalled at up to {:.2g}",
      flow_number, calibration.stalling_flow);
}

Prediction predict(const Pour& pour, const Calibration& calibration) {
  const Case problem = checked_model(pour, calibration.laws);
  const Mixture mixture =
      pour.mixture.diameters.empty()
          ? Mixture{{pour.small_diameter, pour.large_diameter}, {pour.inlet, 1 - pour.inlet}}
          : pour.mixture;
  Prediction found{.groups = problem.groups};
  add_doubts(without_traces(pour), calibration, found);
  for (int i = 0; i <= intervals; ++i) found.x.push_back(1.0 * i / intervals);
  const bool has_two_sizes = mixture.diameters.size() == 2;
  std::vector<double> places = found.x;
  for (int i = 0; i < intervals && !has_two_sizes; ++i)
    places.push_back((graded_edge(i) + graded_edge(i + 1)) / 2);
  const auto deposits = deposits_at(
      numerics::each(places, [&](double x) { return pour.model_position(x); }), problem, mixture);

  numerics::Mean error;
  for (std::size_t k = 0; k < deposits.size(); ++k) {
    PredictedSize& size =
        found.sizes.emplace_back(PredictedSize{mixture.diameters[k], mixture.fractions[k]});
    for (const Estimate& point : std::span(deposits[k]).first(found.x.size())) {
      size.c.push_back(std::clamp(point.value, 0.0, 1.0));
      error.add(size.error.emplace_back(point.error));
    }
    add_band(size, found.extrapolated ? unknown : calibration.band);
  }
  found.solver_error = error.value();
  if (!(found.solver_error <= solver_tolerance))
    found.warnings.push_back(fmt::format("the solver's own error is {:.1e}", found.solver_error));
  Mixture local = mixture;
  for (int i = 0; i <= intervals; ++i) {
    local.fractions =
        numerics::each(found.sizes, [i](const PredictedSize& size) { return size.c[i]; });
    found.median.push_back(local.median_diameter());
  }
  found.intensity = intensity_of(found.sizes);
  found.size_intensity = has_two_sizes ? found.intensity : size_intensity_of(deposits, mixture);
  if (has_two_sizes) found.wall_band = wall_band(deposits.front(), wall_band_threshold);
  return found;
}

}  // namespace heapseg::prediction
