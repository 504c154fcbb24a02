#include "tools/cli/output/transient_summary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli_resources.hpp"
#include "figures/plot/gnuplot.hpp"
#include "support/numerics/values.hpp"
#include "support/system/files.hpp"
#include "tools/cli/output/flow_summary.hpp"
#include "tools/cli/output/solution_files.hpp"

namespace heapseg::cli {
namespace {

/// Bilinear in the field's points, and constant beyond them.
double fraction_at(const Field& field, double x, double z) {
  const auto place = [](const std::vector<double>& lines, double value) {
    const std::size_t i =
        std::upper_bound(lines.begin() + 1, lines.end() - 1, value) - lines.begin() - 1;
    return std::pair(i, std::fmin(std::fmax((value - lines[i]) / (lines[i + 1] - lines[i]), 0), 1));
  };
  const auto [i, along] = place(field.x, x);
  const auto [j, up] = place(field.z, z);
  return std::clamp(std::lerp(std::lerp(field.at(i, j), field.at(i, j + 1), up),
                              std::lerp(field.at(i + 1, j), field.at(i + 1, j + 1), up), along),
                    0.0, 1.0);
}

/// What the pictures show: c for two sizes, and the mean diameter for more.
double shade_at(const std::vector<Field>& sizes, const FlowCase& flow, double x, double z) {
  if (sizes.size() == 2) return fraction_at(sizes[0], x, z);
  double diameter = 0;
  for (std::size_t k = 0; k < sizes.size(); ++k)
    diameter += flow.diameters[k] * fraction_at(sizes[k], x, z);
  return diameter;
}

constexpr int pixels_in_x = 100;

plot::Series layer_frames(const FlowCase& flow, const TransientSolution& solution) {
  constexpr int pixels_in_z = 32;
  plot::Series layer{"frames", {"x", "z"}};
  for (std::size_t i = 0; i < solution.frames.size(); ++i)
    layer.columns.push_back(fmt::format("frame_{}", i));
  for (int i = 0; i < pixels_in_x * pixels_in_z; ++i) {
    std::vector<double>& row = layer.rows.emplace_back();
    row = {(i % pixels_in_x + 0.5) / pixels_in_x,
           (std::floor(1.0 * i / pixels_in_x) + 0.5) / pixels_in_z - 1};
    for (const std::vector<Field>& frame : solution.frames)
      row.push_back(std::round(1e4 * shade_at(frame, flow, row[0], row[1])) / 1e4);
  }
  return layer;
}

}  // namespace

void add_history(Outcome& outcome, const CaseDescription& described,
                 const TransientSolution& solution) {
  const std::optional<double> unit = described.heap.time_unit();
  const std::vector<double>& smallest = solution.last.sizes.front().field.c;
  Json& json = outcome.json;
  json.update({{"time", solution.history.back().t},
               {"nt", solution.steps},
               {"mean", solution.history.back().mean.value},
               {"min", numerics::smallest(smallest)},
               {"max", numerics::largest(smallest)}});
  if (unit) json.update({{"time_unit_s", *unit}, {"time_s", *unit * solution.history.back().t}});
  for (std::size_t k = 0; k < solution.balances.size(); ++k) {
    const auto [held_at_start, fed, held, laid_down] = solution.balances[k];
    json["species"][k]["balance"] = {
        {"held_at_start", held_at_start}, {"fed", fed}, {"held", held}, {"laid_down", laid_down}};
  }
  json["balance"] = json["species"][0]["balance"];
  const Balance& first = solution.balances.front();
  outcome.text += fmt::format(
      "\nThe smallest grains, in {} steps of time\n"
      "Volume: {:.6g} at the start + {:.6g} fed = {:.6g} held + {:.6g} {}\n\n"
      "       t{}       I_d  mean share at the bottom\n",
      solution.steps, first.held_at_start, first.fed, first.held, first.laid_down,
      described.flow.value().geometry == Geometry::chute ? "carried out" : "laid down",
      unit ? "     t (s)" : "");
  for (std::size_t i = 0; i < solution.history.size(); ++i) {
    const auto& [t, intensity, mean] = solution.history[i];
    Json& history = json["history"];
    history["t"].push_back(t);
    history["intensity"].push_back(intensity.value);
    history["mean"].push_back(mean.value);
    history["intensity_error"].push_back(intensity.error);
    history["mean_error"].push_back(mean.error);
    if (unit) history["t_s"].push_back(t * *unit);
    if (i % 40 != 0) continue;
    outcome.text +=
        fmt::format("{:8.4g}{}{:10.4f}{:8.4f}\n", t, unit ? fmt::format("{:10.4g}", t * *unit) : "",
                    intensity.value, mean.value);
  }
}

void write_history(const std::filesystem::path& folder, const CaseDescription& described,
                   const TransientSolution& solution) {
  const FlowCase& flow = described.flow.value();
  const std::optional<double> unit = described.heap.time_unit();
  plot::Series history{"deposit", {"t", "intensity", "mean", "intensity_error", "mean_error"}};
  plot::Series buried{"buried", {"x", "t"}};
  plot::Series picture{"buried", {"x", "t", "shade"}};
  if (unit) history.columns.emplace_back("t_s");
  for (std::size_t k = 1; k <= flow.diameters.size(); ++k)
    buried.columns.push_back(fmt::format("c_{}", k));
  for (const auto& [t, intensity, mean] : solution.history) {
    history.rows.push_back({t, intensity.value, mean.value, intensity.error, mean.error});
    if (unit) history.rows.back().push_back(t * *unit);
    for (int i = 0; i < pixels_in_x; ++i) {
      const double x = (i + 0.5) / pixels_in_x;
      picture.rows.push_back({x, t, shade_at(solution.buried, flow, x, t)});
      buried.rows.push_back({x, t});
      for (const Field& size : solution.buried)
        buried.rows.back().push_back(fraction_at(size, x, t));
    }
  }
  plot::Figure figure{
      .name = "history",
      .script = resource("tools/cli/output/history.gp"),
      .height = 7.5,
      .series = {history, picture},
      .variables = {{"heading", flow_heading(described)},
                    {"last", solution.history.back().t * unit.value_or(1)},
                    {"stretch", unit.value_or(1)},
                    {"in_seconds", unit ? 1.0 : 0.0},
                    {"finest", flow.diameters.size() > 2 ? flow.diameters.front() : 0},
                    {"coarsest", flow.diameters.back()},
                    {"frames", 0.0}}};
  system::write_file(folder / "history.csv", series_csv(history));
  system::write_file(folder / "buried.csv", series_csv(buried));
  plot::draw(figure, folder);
  figure.name = "layer";
  figure.height = 5.5;
  figure.is_animation = true;
  figure.series = {layer_frames(flow, solution)};
  figure.variables["frames"] = static_cast<double>(solution.frames.size());
  plot::draw(figure, folder);
}

}  // namespace heapseg::cli
