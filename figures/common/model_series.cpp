#include "figures/common/model_series.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace heapseg::figures {
namespace {

void add_case_row(Figure& figure, Groups groups, const Solution& solution) {
  if (solution.status != Status::converged) {
    throw std::runtime_error(figure.name + ": a solution missed the figures' tolerance");
  }
  auto cases = std::ranges::find(figure.series, "cases", &Series::name);
  if (cases == figure.series.end()) {
    cases = figure.series.insert(cases, {"cases", {"lambda", "pe", "mean", "intensity", "error"}});
  }
  cases->rows.push_back(
      {groups.lambda, groups.peclet, solution.mean, solution.intensity, solution.intensity_error});
  figure.discretisation_error = std::fmax(figure.discretisation_error, solution.error_estimate);
}

}  // namespace

void add_fields(Figure& figure, std::span<const std::string> names, const Case& problem,
                std::span<const Groups> points) {
  Options options{.tolerance = figure_tolerance, .probe_tolerance = pixel_tolerance};
  for (int i = 0; i < field_pixels.nx; ++i) {
    const double x = (i + 0.5) / field_pixels.nx;
    for (int j = 0; j < field_pixels.nz; ++j) {
      options.probes.push_back({x, (j + 0.5) / field_pixels.nz - 1});
    }
  }
  const std::vector<Solution> solutions = solve_many(problem, points, options);
  for (std::size_t k = 0; k < points.size(); ++k) {
    add_case_row(figure, points[k], solutions[k]);
    Series field{names[k], {"x", "z", "c", "error"}};
    double mean_error = 0;
    for (std::size_t p = 0; p < options.probes.size(); ++p) {
      const auto [c, error] = solutions[k].probes[p];
      field.rows.push_back({options.probes[p].x, options.probes[p].z, c, error});
      mean_error += error / static_cast<double>(options.probes.size());
    }
    figure.discretisation_error = std::max(figure.discretisation_error, mean_error);
    figure.series.push_back(std::move(field));
  }
}

void add_field(Figure& figure, const std::string& name, const Case& problem) {
  add_fields(figure, {&name, 1}, problem, {&problem.groups, 1});
}

void add_deposit(Figure& figure, const std::string& name, const Case& problem) {
  constexpr int intervals = 200;
  Options options{.tolerance = figure_tolerance};
  for (int i = 0; i <= intervals; ++i) options.stations.push_back(1.0 * i / intervals);
  const Solution solution = solve(problem, options);
  add_case_row(figure, problem.groups, solution);
  Series deposit{name, {"x", "c", "error"}};
  for (int i = 0; i <= intervals; ++i) {
    deposit.rows.push_back(
        {options.stations[i], solution.deposit[i].value, solution.deposit[i].error});
  }
  figure.series.push_back(std::move(deposit));
}

void add_experiment(Figure& figure, const std::string& name,
                    const std::vector<std::vector<double>>& rows) {
  figure.series.push_back({name, {"x", "c", "error"}, rows});
  const std::string note =
      rows.empty()
          ? "The paper's experimental points are not published as numbers, and are not drawn."
          : "The measured points are the user's own, not the paper's.";
  if (std::ranges::find(figure.notes, note) == figure.notes.end()) figure.notes.push_back(note);
}

}  // namespace heapseg::figures
