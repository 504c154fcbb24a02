#include "tools/cli/output/flow_summary.hpp"

#include <fmt/core.h>

#include "figures/plot/gnuplot.hpp"
#include "support/numerics/values.hpp"
#include "support/system/files.hpp"
#include "tools/cli/output/case_summary.hpp"
#include "verification/cases/flows/figure.hpp"

namespace heapseg::cli {
namespace {

const FlowCase& flow_of(const CaseDescription& described) { return described.flow.value(); }

bool has_diameters(const CaseDescription& described) {
  return described.heap.small_diameter && described.heap.large_diameter;
}

std::vector<std::string> size_names(const CaseDescription& described) {
  if (!has_diameters(described)) return {"small", "large"};
  std::vector<std::string> names;
  for (const double diameter : flow_of(described).diameters)
    names.push_back(fmt::format("{:.3g} mm", diameter));
  return names;
}

std::string flow_sentence(const CaseDescription& described) {
  const FlowCase& flow = flow_of(described);
  std::string text = fmt::format("A {}", name_of(flow.geometry));
  if (flow.geometry == Geometry::cone)
    text += fmt::format(" fed over {:g} of its radius", flow.feed_radius);
  if (flow.depth_exponent != 0 && flow.geometry != Geometry::drum)
    text += fmt::format(", depth exponent {:g}", flow.depth_exponent);
  return text;
}

/// Empty for a steady flow.
std::string time_words(const CaseDescription& described) {
  if (!described.schedule) return "";
  const double time = described.schedule->time;
  const std::optional<double> unit = described.heap.time_unit();
  return fmt::format(" at t = {:.4g}{}", time,
                     unit ? fmt::format(" ({:.4g} s)", time * *unit) : "");
}

}  // namespace

plot::Label flow_heading(const CaseDescription& described, std::string_view ending) {
  const FlowCase& flow = flow_of(described);
  return plot::literal_text(fmt::format(
      "{}; Λ = {:.4g}, Pe = {:.4g}{}{}", flow_sentence(described), flow.groups.lambda,
      flow.groups.peclet,
      flow.flux_function || flow.diffusion_function ? "; not the paper's laws" : "", ending));
}

void add_flow_fields(Json& json, const CaseDescription& described,
                     const std::vector<double>& stations, const std::vector<SizeSolution>& sizes) {
  const FlowCase& flow = flow_of(described);
  json["geometry"] = name_of(flow.geometry);
  json["feed_radius"] = flow.geometry == Geometry::cone ? flow.feed_radius : unknown;
  json["depth_exponent"] = flow.depth_exponent;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    json["species"].push_back({{"diameter", has_diameters(described) ? flow.diameters[i] : unknown},
                               {"fraction", flow.fractions[i]},
                               {"deposit",
                                {{"x", stations},
                                 {"c", numerics::values_of(sizes[i].deposit)},
                                 {"error", numerics::errors_of(sizes[i].deposit)}}}});
  }
}

Outcome summarise_flow(const CaseDescription& described, const std::vector<double>& stations,
                       const FlowSolution& solution) {
  const FlowCase& flow = flow_of(described);
  Outcome outcome{.json = case_fields(described.problem),
                  .passed = solution.status != Status::tolerance_missed};
  const std::vector<Estimate>& smallest = solution.sizes.front().deposit;
  outcome.json.update({{"status", status_name(solution.status)},
                       {"nx", solution.grid.nx},
                       {"nz", solution.grid.nz},
                       {"mean", flow.fractions.front()},
                       {"intensity", solution.intensity.value},
                       {"size_intensity", solution.size_intensity.value},
                       {"error_estimate", solution.error_estimate},
                       {"mass_error", solution.mass_error},
                       {"deposit",
                        {{"x", stations},
                         {"c", numerics::values_of(smallest)},
                         {"error_estimate", numerics::errors_of(smallest)}}}});
  add_flow_fields(outcome.json, described, stations, solution.sizes);

  std::string& text = outcome.text;
  text = fmt::format("{}{}; {}\n", flow_sentence(described), time_words(described),
                     case_sentence(described.problem));
  if (flow.geometry != Geometry::heap)
    text += "This flow is verified as mathematics, and not validated against grains.\n";
  if (solution.sizes.size() > 2)
    text += fmt::format(
        "\nSize intensity    {:.4f} (as I_d, but the same however a size is split into classes)",
        solution.size_intensity.value);
  text += fmt::format(
      "\nSegregation I_d   {:.7f} (0 is mixed, {})\n"
      "Error estimate    {} ({} by {} cells; mass error {:.0e})\n",
      solution.intensity.value,
      flow.geometry == Geometry::chute ? "and in a chute it can exceed 1" : "1 is fully segregated",
      error_text(solution.error_estimate), solution.grid.nx, solution.grid.nz, solution.mass_error);
  if (described.heap.percolation_length && !described.percolation_source.empty()) {
    outcome.json["percolation_length_mm"] = *described.heap.percolation_length;
    text += fmt::format("S                 {:.3g} mm, from {}\n",
                        *described.heap.percolation_length, described.percolation_source);
  }
  text += flow.geometry == Geometry::drum    ? "\nShare of each size in the bed, at the radius x\n"
          : flow.geometry == Geometry::chute ? "\nShare of each size at the bottom of the flow\n"
                                             : "\nShare of each size in the deposit\n";
  text += "     x/L";
  for (const std::string& name : size_names(described)) text += fmt::format("{:>11}", name);
  for (std::size_t i = 0; i < stations.size(); ++i) {
    text += fmt::format("\n{:8.4g}", stations[i]);
    for (const SizeSolution& size : solution.sizes)
      text += fmt::format("{:11.7f}", size.deposit[i].value);
    if (described.heap.length)
      outcome.json["deposit"]["x_mm"].push_back(stations[i] * *described.heap.length);
  }
  text += "\n";
  return outcome;
}

void write_flow(const std::filesystem::path& folder, const CaseDescription& described,
                const FlowSolution& solution) {
  std::string columns;
  for (std::size_t k = 1; k <= solution.sizes.size(); ++k) columns += fmt::format(",c_{}", k);
  std::string deposit = "x" + columns + ",error_estimate";
  const std::vector<double> x = figures::flow_positions();
  for (std::size_t i = 0; i < x.size(); ++i) {
    deposit += fmt::format("\n{:g}", x[i]);
    for (const SizeSolution& size : solution.sizes)
      deposit += fmt::format(",{:.10f}", size.probes[i].value);
    deposit += fmt::format(
        ",{:.3g}", numerics::largest(numerics::each(solution.sizes, [i](const SizeSolution& size) {
          return size.probes[i].error;
        })));
  }
  std::string field = "x,z" + columns;
  const Field& grid = solution.sizes.front().field;
  for (std::size_t i = 0; i < grid.c.size(); ++i) {
    field += fmt::format("\n{:.10g},{:.10g}", grid.x[i / grid.z.size()], grid.z[i % grid.z.size()]);
    for (const SizeSolution& size : solution.sizes)
      field += fmt::format(",{:.10f}", size.field.c[i]);
  }
  const FlowCase& flow = flow_of(described);
  plot::Figure figure = figures::flow_figure(flow, solution, size_names(described));
  figure.variables["heading_1"] = flow_heading(
      described, ";" + time_words(described) + (described.schedule ? "," : "") + " not to scale");
  system::write_file(folder / "deposit.csv", deposit + "\n");
  system::write_file(folder / "field.csv", field + "\n");
  plot::draw(figure, folder);
}

}  // namespace heapseg::cli
