#include "figures/common/model_series.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"

namespace heapseg::figures {
namespace {

/// A user's model is drawn as well as it can be solved, and has no baseline to be exact for.
bool is_own_model(const Figure& figure) { return figure.variables.contains("own_model"); }

void add_case_row(Figure& figure, Groups groups, const Solution& solution) {
  if (solution.status != Status::converged) {
    const std::string miss = fmt::format(
        "The solution at Λ = {:g}, Pe = {:g} missed the figures' tolerance; its data hold its "
        "errors.",
        groups.lambda, groups.peclet);
    if (!is_own_model(figure)) throw StallError(figure.name + ": " + miss);
    figure.notes.push_back(miss);
  }
  auto cases = std::ranges::find(figure.series, "cases", &Series::name);
  if (cases == figure.series.end()) {
    cases = figure.series.insert(cases, {"cases", {"lambda", "pe", "mean", "intensity", "error"}});
  }
  cases->rows.push_back(
      {groups.lambda, groups.peclet, solution.mean, solution.intensity, solution.intensity_error});
  cases->errors["intensity"] = std::max(cases->errors["intensity"], solution.intensity_error);
  figure.discretisation_error = std::fmax(figure.discretisation_error, solution.error_estimate);
}

/// Two such errors stay below 1e-3, so that a baseline catches a fault of that size.
constexpr double smooth_pixel_tolerance = pixel_tolerance / 5;

/// Such a front is about as thin as a pixel, and would look like a staircase.
bool is_steep(Groups groups) { return groups.lambda * groups.peclet >= 100; }

std::vector<Point> pixel_centres(bool steep, int fineness) {
  const int factor = std::max(fineness, steep ? 2 : 1);
  const int nx = field_pixels.nx * factor;
  const int nz = field_pixels.nz * factor;
  std::vector<Point> centres;
  for (int i = 0; i < nx; ++i) {
    for (int j = 0; j < nz; ++j) centres.push_back({(i + 0.5) / nx, (j + 0.5) / nz - 1});
  }
  return centres;
}

}  // namespace

void add_fields(Figure& figure, std::span<const std::string> names, const Case& problem,
                std::span<const Groups> points, int fineness) {
  const bool own = is_own_model(figure);
  // Fields with the same pixels are solved side by side.
  std::vector<Solution> solutions(points.size());
  for (const bool steep : {false, true}) {
    std::vector<Groups> batch;
    std::ranges::copy_if(points, std::back_inserter(batch),
                         [&](Groups groups) { return is_steep(groups) == steep; });
    std::vector<Solution> solved =
        solve_many(problem, batch,
                   {.tolerance = own ? pixel_tolerance : figure_tolerance,
                    .probes = pixel_centres(steep, fineness),
                    .probe_tolerance = steep || own ? pixel_tolerance : smooth_pixel_tolerance});
    for (std::size_t k = 0, next = 0; k < points.size(); ++k) {
      if (is_steep(points[k]) == steep) solutions[k] = std::move(solved[next++]);
    }
  }
  for (std::size_t k = 0; k < points.size(); ++k) {
    const std::vector<Point> pixels = pixel_centres(is_steep(points[k]), fineness);
    add_case_row(figure, points[k], solutions[k]);
    Series field{names[k], {"x", "z", "c", "error"}};
    double mean_error = 0;
    for (std::size_t p = 0; p < pixels.size(); ++p) {
      const auto [c, error] = solutions[k].probes[p];
      field.rows.push_back({pixels[p].x, pixels[p].z, c, error});
      mean_error += error / static_cast<double>(pixels.size());
    }
    figure.discretisation_error = std::max(figure.discretisation_error, mean_error);
    field.errors["c"] = mean_error;
    figure.series.push_back(std::move(field));
  }
}

void add_field(Figure& figure, const std::string& name, const Case& problem, int fineness) {
  add_fields(figure, {&name, 1}, problem, {&problem.groups, 1}, fineness);
}

void add_deposit(Figure& figure, const std::string& name, const Case& problem) {
  constexpr int intervals = 200;
  Options options{.tolerance = figure_tolerance};
  for (int i = 0; i <= intervals; ++i) options.stations.push_back(1.0 * i / intervals);
  const Solution solution = solve(problem, options);
  add_case_row(figure, problem.groups, solution);
  Series deposit{
      .name = name, .columns = {"x", "c", "error"}, .errors = {{"c", solution.error_estimate}}};
  for (int i = 0; i <= intervals; ++i) {
    deposit.rows.push_back(
        {options.stations[i], solution.deposit[i].value, solution.deposit[i].error});
  }
  figure.series.push_back(std::move(deposit));
}

void add_experiment(Figure& figure, const std::string& name,
                    const std::vector<std::vector<double>>& rows) {
  figure.series.push_back({name, {"x", "c", "error"}, rows});
  const std::string note = rows.empty()
                               ? "We do not have the paper's experimental points, so none is drawn."
                               : "The measured points are the user's own, not the paper's.";
  if (std::ranges::find(figure.notes, note) == figure.notes.end()) figure.notes.push_back(note);
}

}  // namespace heapseg::figures
