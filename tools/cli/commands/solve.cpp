#include <fmt/format.h>

#include <cmath>
#include <memory>
#include <utility>

#include "heapseg/errors.hpp"
#include "support/system/progress.hpp"
#include "tools/cli/input/case_flags.hpp"
#include "tools/cli/input/flow_description.hpp"
#include "tools/cli/input/silo_flags.hpp"
#include "tools/cli/output/case_summary.hpp"
#include "tools/cli/output/flow_summary.hpp"
#include "tools/cli/output/solution_files.hpp"
#include "tools/cli/output/transient_summary.hpp"
#include "verification/cases/flows/figure.hpp"
#include "verification/prediction/wall_band.hpp"

namespace heapseg::cli {
namespace {

struct SolveFlags {
  CaseFlags case_flags{/*takes_flows=*/true};
  SiloFlags silo;
  std::vector<std::string> stations{"0.1,0.25,0.5,0.75,0.9"};
  std::optional<double> band_threshold;
  std::optional<std::string> out;
};

Outcome summarise_solution(const CaseDescription& described, const Solution& solution) {
  const Case& problem = described.problem;
  const Timescales time = timescales(problem.groups);
  const std::string method = method_name(described.options.method);
  Outcome outcome{.json = case_fields(problem),
                  .passed = solution.status != Status::tolerance_missed};
  outcome.json.update({{"method", method},
                       {"status", status_name(solution.status)},
                       {"nx", solution.grid.nx},
                       {"nz", solution.grid.nz},
                       {"mean", solution.mean},
                       {"intensity", solution.intensity},
                       {"size_intensity", solution.intensity},
                       {"error_estimate", solution.error_estimate},
                       {"mass_error", solution.mass_error},
                       {"min", solution.min},
                       {"max", solution.max},
                       {"regime", regime(problem.groups)},
                       {"timescales",
                        {{"segregation", time.segregation},
                         {"diffusion", time.diffusion},
                         {"advection", time.advection}}}});
  outcome.text = fmt::format(
      "{}\n\n"
      "Segregation I_d   {:.7f} (0 is mixed, 1 is fully segregated)\n"
      "Small grains      {:.7g} of the feed\n"
      "Regime            {} (timescales: segregation {:.3g}, diffusion {:.3g}, advection {:.3g})\n"
      "Error estimate    {} ({}, {} by {} cells; mass error {:.0e})\n",
      case_sentence(problem), solution.intensity, solution.mean, regime(problem.groups),
      time.segregation, time.diffusion, time.advection, error_text(solution.error_estimate), method,
      solution.grid.nx, solution.grid.nz, solution.mass_error);
  return outcome;
}

void add_engineers_terms(Outcome& outcome, const CaseDescription& described, double band,
                         double threshold) {
  const HeapSizes& heap = described.heap;
  outcome.json["wall_band"] = {{"threshold", threshold},
                               {"fraction", band},
                               {"length_mm", band * heap.length.value_or(unknown)}};
  outcome.text += fmt::format(
      "Band at the wall  ΔL/L = {:.3f}{}, with under {:g} % small grains\n", band,
      heap.length ? fmt::format(" ({:.3g} mm)", band * *heap.length) : "", 100 * threshold);
  if (heap.percolation_length) outcome.json["percolation_length_mm"] = *heap.percolation_length;
  if (heap.percolation_length && !described.percolation_source.empty()) {
    outcome.json["percolation_length_source"] = described.percolation_source;
    outcome.text += fmt::format("S                 {:.3g} mm, from {}\n", *heap.percolation_length,
                                described.percolation_source);
  }
  if (const std::optional<double> unit = heap.time_unit()) {
    outcome.json["time_unit_s"] = *unit;
    outcome.text += fmt::format("Unit of time      δL/2q = {:.3g} s\n", *unit);
  }
}

void add_stations(Outcome& outcome, const std::vector<double>& stations, const Solution& solution,
                  std::optional<double> length) {
  Json& deposit = outcome.json["deposit"];
  outcome.text +=
      fmt::format("\nDeposit\n{:>8}{}  small-grain fraction\n", "x/L", length ? "    x (mm)" : "");
  for (std::size_t i = 0; i < stations.size(); ++i) {
    deposit["x"].push_back(stations[i]);
    deposit["c"].push_back(solution.deposit[i].value);
    deposit["error_estimate"].push_back(solution.deposit[i].error);
    if (length) deposit["x_mm"].push_back(stations[i] * *length);
    outcome.text += fmt::format("{:8.4g}{}  {:.7f}\n", stations[i],
                                length ? fmt::format("{:10.5g}", stations[i] * *length) : "",
                                solution.deposit[i].value);
  }
}

void warn_if_missed(const Outcome& outcome, double tolerance, double error) {
  if (std::isnan(error))
    warn(
        "this grid is too coarse for an error estimate, which needs a solution on a grid half as "
        "fine; do not rely on the result");
  if (outcome.passed) return;
  warn(
      fmt::format("the tolerance of {:g} was not reached; this is the best result, with an "
                  "estimated error of {:.1e}",
                  tolerance, error));
}

/// Shows the progress of each grid in turn.
TransientSolution solve_in_time(const FlowCase& flow, const Schedule& schedule,
                                const FlowOptions& in_space, bool with_frames) {
  std::optional<system::Progress> progress;
  double shown = 1;
  const auto show = [&](Grid grid, double done) {
    if (done <= shown) {
      progress.emplace(fmt::format("In time, on {} by {} cells", grid.nx, grid.nz), 1);
      shown = 0;
    }
    progress->advance(done - std::exchange(shown, done));
  };
  return solve_transient(flow, schedule,
                         {.tolerance = in_space.tolerance,
                          .grid = in_space.grid,
                          .stations = in_space.stations,
                          .probes = in_space.probes,
                          .frames = with_frames ? animation_frames : 0,
                          .progress = show});
}

Outcome solve_other_flow(const SolveFlags& flags, const CaseDescription& described,
                         const FlowCase& flow) {
  FlowOptions options{.tolerance = described.options.tolerance,
                      .grid = described.options.grid,
                      .stations = typed_stations(flags.stations, described.heap.length)};
  if (flags.out) options.probes = figures::flow_positions();
  if (flags.band_threshold)
    warn(
        "--band-threshold is not used, since the band at the wall is given only for two sizes in a "
        "steady heap");
  TransientSolution in_time;
  FlowSolution& solution = in_time.last;
  try {
    if (described.schedule) {
      in_time = solve_in_time(flow, *described.schedule, options, flags.out.has_value());
    } else {
      solution = solve_flow(flow, options);
    }
  } catch (const StallError& error) {
    warn(error.what());
    solution.intensity = {unknown, unknown};
    solution.sizes.assign(flow.diameters.size(),
                          {std::vector(options.stations.size(), solution.intensity)});
    Outcome unresolved = summarise_flow(described, options.stations, solution);
    unresolved.text = "The case could not be resolved.\n";
    return unresolved;
  }
  Outcome outcome = summarise_flow(described, options.stations, solution);
  if (described.schedule) add_history(outcome, described, in_time);
  warn_if_missed(outcome, options.tolerance, solution.error_estimate);
  if (flags.out) {
    write_flow(*flags.out, described, solution);
    if (described.schedule) write_history(*flags.out, described, in_time);
    outcome.text += fmt::format(
        "\nWrote {}deposit.csv, field.csv and solution.pdf in {}\n",
        described.schedule ? "history.csv, buried.csv, history.pdf, layer.gif, " : "", *flags.out);
  }
  return outcome;
}

Outcome solve_case(const SolveFlags& flags, const CaseDescription& described) {
  described.require_groups();
  const double threshold = flags.band_threshold.value_or(0.1);
  require_within("--band-threshold", threshold, 0, 1);
  if (described.flow && (described.schedule || !is_papers_model(*described.flow)))
    return solve_other_flow(flags, described, *described.flow);
  Options options = described.options;
  options.stations = typed_stations(flags.stations, described.heap.length);
  options.probes = deposit_points();
  const std::size_t along_bottom = options.probes.size();
  if (flags.out) {
    for (const Point& point : field_points()) options.probes.push_back(point);
  }
  const Solution solution = solve(described.problem, options);
  const auto deposit = std::span(solution.probes).first(along_bottom);

  Outcome outcome = summarise_solution(described, solution);
  add_engineers_terms(outcome, described, prediction::wall_band(deposit, threshold), threshold);
  add_stations(outcome, options.stations, solution, described.heap.length);
  if (described.flow) {
    std::vector<Estimate> large = solution.deposit;
    for (Estimate& c : large) c.value = 1 - c.value;
    add_flow_fields(outcome.json, described, options.stations, {{solution.deposit}, {large}});
  }
  warn_if_missed(outcome, options.tolerance, solution.error_estimate);
  if (flags.out) {
    write_solution(*flags.out, described, deposit,
                   std::span(solution.probes).subspan(along_bottom));
    outcome.text += fmt::format(
        "\nWrote deposit.csv, field.csv, field.vtk and solution.pdf in {}\n", *flags.out);
  }
  return outcome;
}

}  // namespace

Command solve_command() {
  const auto flags = std::make_shared<SolveFlags>();
  return {
      .name = "solve",
      .summary = "Solve a heap, cone, chute or drum: its deposit, and how segregated that is",
      .example =
          "heapseg solve --lambda 0.78 --pe 19 --at 0.1,0.5 --out heap\n"
          "  heapseg solve --feed-rate 360 --length 49cm --depth 11 --percolation-length 0.19 "
          "--diffusivity 8e-7m2/s\n"
          "  heapseg solve --lambda 0.78 --pe 19 --time 6 --initial steady --feed feed.csv --out "
          "run\n"
          "  heapseg solve --geometry drum --lambda 0.4 --pe 15 --diameters 3,4,5,6 --out drum",
      .flags = flags->silo.declare(flags->case_flags.declare(
          {{"--at", &flags->stations,
            "Where to give the deposit: x/L, or with a unit (default: " + flags->stations[0] + ")"},
           {"--band-threshold", &flags->band_threshold,
            "The small-grain fraction that ends the band at the wall (default: 0.1)"},
           {"--out", &flags->out, "A folder for the field, the deposit and a plot"}})),
      .run = [flags] {
        // The coarsest grains of a sieve analysis lie beyond the usual stations.
        if (flags->silo.has_sieves() && flags->stations == SolveFlags().stations)
          flags->stations.emplace_back("0.95,0.99");
        const CaseDescription described =
            flags->case_flags.describe([&](Settings& settings) { flags->silo.complete(settings); });
        Outcome outcome = solve_case(*flags, described);
        flags->silo.report(outcome, described);
        return outcome;
      }};
}

}  // namespace heapseg::cli
