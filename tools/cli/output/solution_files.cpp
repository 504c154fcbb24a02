#include "tools/cli/output/solution_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "cli_resources.hpp"
#include "figures/plot/gnuplot.hpp"
#include "support/system/files.hpp"
#include "tools/cli/output/case_summary.hpp"

namespace heapseg::cli {
namespace {

constexpr int deposit_intervals = 1000;
constexpr Grid field_lattice{.nx = 200, .nz = 80};

/// Far from a front c can be so small that it is a subnormal number, which VTK and some CSV readers
/// refuse. The limit also suits readers that work in single precision.
double readable(double value) { return std::abs(value) < 1e-30 ? 0 : value; }

/// Adds the columns x_mm and z_mm if the heap's size is known.
plot::Series point_series(const std::string& name, const std::vector<Point>& points,
                          std::span<const Estimate> values, const HeapSizes& heap) {
  const bool has_z = points.back().z > -1;
  plot::Series series{name, {"x", "c", "error_estimate"}};
  if (has_z) series.columns.insert(series.columns.begin() + 1, "z");
  if (heap.length) series.columns.emplace_back("x_mm");
  if (heap.depth && has_z) series.columns.emplace_back("z_mm");
  for (std::size_t i = 0; i < points.size(); ++i) {
    std::vector<double> row{points[i].x, readable(values[i].value), readable(values[i].error)};
    if (has_z) row.insert(row.begin() + 1, points[i].z);
    if (heap.length) row.push_back(points[i].x * *heap.length);
    if (heap.depth && has_z) row.push_back(points[i].z * *heap.depth);
    series.rows.push_back(std::move(row));
  }
  return series;
}

/// VTK's legacy format, with x/L and z/δ as its first two axes. It has no way to write NaN, so an
/// unknown error is 1, the most that it can be.
std::string field_vtk(const Case& problem, std::span<const Estimate> field) {
  std::string text = fmt::format(
      "# vtk DataFile Version 3.0\nheapseg: small-grain fraction, Lambda = {:g}, Pe = {:g}\nASCII\n"
      "DATASET STRUCTURED_POINTS\nDIMENSIONS {} {} 1\nORIGIN 0 -1 0\nSPACING {} {} 1\n"
      "POINT_DATA {}\nSCALARS c double 1\nLOOKUP_TABLE default\n",
      problem.groups.lambda, problem.groups.peclet, field_lattice.nx + 1, field_lattice.nz + 1,
      1.0 / field_lattice.nx, 1.0 / field_lattice.nz, field.size());
  for (const Estimate& c : field) text += fmt::format("{:.12g}\n", readable(c.value));
  text += "SCALARS error_estimate double 1\nLOOKUP_TABLE default\n";
  for (const Estimate& c : field)
    text += fmt::format("{:.3g}\n", c.error < 1 ? readable(c.error) : 1);
  return text;
}

}  // namespace

std::string series_csv(const plot::Series& series) {
  std::string text = fmt::format("{}\n", fmt::join(series.columns, ","));
  for (const std::vector<double>& row : series.rows)
    text += fmt::format("{:.12g}\n", fmt::join(row, ","));
  return text;
}

std::vector<Point> deposit_points() {
  std::vector<Point> points;
  for (int i = 0; i <= deposit_intervals; ++i) points.push_back({1.0 * i / deposit_intervals, -1});
  return points;
}

std::vector<Point> field_points() {
  std::vector<Point> points;
  for (int j = 0; j <= field_lattice.nz; ++j) {
    for (int i = 0; i <= field_lattice.nx; ++i) {
      points.push_back({1.0 * i / field_lattice.nx, 1.0 * j / field_lattice.nz - 1});
    }
  }
  return points;
}

void write_solution(const std::filesystem::path& folder, const CaseDescription& described,
                    std::span<const Estimate> deposit, std::span<const Estimate> field) {
  const Case& problem = described.problem;
  const HeapSizes& heap = described.heap;
  const plot::Figure figure{.name = "solution",
                            .script = resource("tools/cli/output/solution.gp"),
                            .height = 10,
                            .series = {point_series("deposit", deposit_points(), deposit, heap),
                                       point_series("field", field_points(), field, heap)},
                            .variables = {{"heading", plot::literal_text(case_sentence(problem))},
                                          {"mean", problem.inlet.mean(problem.profile)},
                                          {"heap_length", heap.length.value_or(0)}}};
  for (const plot::Series& series : figure.series)
    system::write_file(folder / (series.name + ".csv"), series_csv(series));
  system::write_file(folder / "field.vtk", field_vtk(problem, field));
  plot::draw(figure, folder);
}

}  // namespace heapseg::cli
