#include <fmt/core.h>

#include <cmath>
#include <memory>

#include "cli_resources.hpp"
#include "figures/plot/gnuplot.hpp"
#include "support/system/files.hpp"
#include "support/text/text_table.hpp"
#include "tools/cli/input/case_flags.hpp"
#include "tools/cli/input/samples.hpp"

namespace heapseg::cli {
namespace {

struct FitFlags {
  std::string file;
  CaseFlags case_flags;
  SampleFlags samples;
  std::optional<std::string> free;
  std::optional<std::string> out;
};

/// What the case gives is held fixed, unless --free names it.
fitting::FreeParameters free_parameters(const FitFlags& flags, const CaseDescription& described) {
  fitting::FreeParameters free{!described.has_lambda, !described.has_peclet, !described.has_inlet};
  for (const std::string_view word : flags.free ? split_list(*flags.free) : Words{}) {
    const std::string_view name = choose("a parameter", word, {"lambda", "pe", "inlet"});
    (name == "lambda" ? free.lambda : name == "pe" ? free.peclet : free.inlet) = true;
  }
  return free;
}

std::string interval_text(const fitting::Fitted& fitted) {
  if (!fitted.free) return "held fixed";
  if (std::isnan(fitted.low))
    return std::isnan(fitted.high) ? "any" : fmt::format("below {:.4g}", fitted.high);
  if (std::isnan(fitted.high)) return fmt::format("above {:.4g}", fitted.low);
  return fmt::format("{:.4g} to {:.4g}", fitted.low, fitted.high);
}

struct FittedRow {
  std::string key;
  std::string label;
  fitting::Fitted fitted;
};

/// S = Λ δ² / L and D = 2 q δ / (Pe L) follow where the heap's sizes are known, and taken as exact.
std::vector<FittedRow> fitted_rows(const fitting::Fit& fit, const HeapSizes& heap) {
  std::vector<FittedRow> rows{{"lambda", "Λ", fit.lambda},
                              {"pe", "Pe", fit.peclet},
                              {"lambda_pe", "ΛPe", fit.product},
                              {"inlet", "inlet fraction", fit.inlet}};
  if (!heap.length || !heap.depth) return rows;
  const double length = *heap.depth * *heap.depth / *heap.length;
  rows.push_back({"percolation_length_mm",
                  "S (mm)",
                  {length * fit.lambda.value, length * fit.lambda.low, length * fit.lambda.high,
                   fit.lambda.free}});
  if (!heap.feed_rate) return rows;
  const double rate = 2 * *heap.feed_rate * *heap.depth / *heap.length;
  rows.push_back(
      {"diffusivity_mm2_s",
       "D (mm²/s)",
       {rate / fit.peclet.value, rate / fit.peclet.high, rate / fit.peclet.low, fit.peclet.free}});
  return rows;
}

std::vector<std::string> fit_notes(const fitting::Fit& fit) {
  std::vector<std::string> notes;
  if (fit.only_product()) {
    notes.emplace_back(
        "only the product ΛPe is determined: segregation and diffusion are in balance "
        "all along this heap. Give --lambda or --pe to get the other");
  } else if (!fit.lambda.determined() || !fit.peclet.determined()) {
    notes.push_back(fmt::format("these data do not determine {}", fit.lambda.determined() ? "Pe"
                                                                  : fit.peclet.determined()
                                                                      ? "Λ"
                                                                      : "Λ or Pe"));
  }
  if (fit.bars_too_small) {
    notes.emplace_back(
        "the points scatter more than their error bars allow, so the intervals are widened to "
        "match");
  }
  if (fit.unresolved) {
    notes.emplace_back(
        "the front is too steep for the fit's grids, so its values and intervals are rough");
  }
  if (fit.systematic) {
    notes.emplace_back(
        "the residuals run in stretches: the model misses the deposit's shape, and the "
        "intervals are too narrow. Check the species, and that x counts from the feed");
  }
  return notes;
}

void write_fit(const std::filesystem::path& folder, const fitting::Fit& fit,
               std::span<const fitting::Measurement> data) {
  plot::Series points{"points", {"x", "c", "error", "residual"}};
  records::TextTable residuals{{"x", "c", "model", "residual"}};
  double largest = 1e-12;
  for (std::size_t i = 0; i < data.size(); ++i) {
    const auto [x, c, error] = data[i];
    const double residual = c - fit.deposit[i];
    points.rows.push_back({x, c, error, residual});
    residuals.rows.push_back({records::Figures{x}, records::Figures{c},
                              records::Figures{fit.deposit[i]}, records::Figures{residual}});
    largest = std::max(largest, std::abs(residual) + error);
  }
  system::write_file(folder / "residuals.csv", residuals.csv());

  Options options{.tolerance = 0.1, .probe_tolerance = fitting::least_scatter};
  for (int i = 0; i <= 400; ++i) options.probes.push_back({i / 400.0, -1});
  const Solution solution = solve(fit.problem, options);
  plot::Series model{"model", {"x", "c"}};
  for (std::size_t i = 0; i < options.probes.size(); ++i) {
    model.rows.push_back({options.probes[i].x, solution.probes[i].value});
  }
  const auto shown = [](const fitting::Fitted& fitted) {
    return fitted.determined() ? fmt::format("= {:.3g}", fitted.value) : "not determined";
  };
  const std::string heading = fit.only_product()
                                  ? "only ΛPe " + shown(fit.product) + " is determined"
                                  : "Λ " + shown(fit.lambda) + ", Pe " + shown(fit.peclet);
  plot::draw({.name = "fit",
              .script = resource("tools/cli/output/fit.gp"),
              .series = {points, model},
              .variables = {{"heading", heading}, {"largest", largest}}},
             folder);
}

Outcome fit_file(const FitFlags& flags) {
  const CaseDescription described = flags.case_flags.describe();
  const fitting::FreeParameters free = free_parameters(flags, described);
  const std::vector<fitting::Measurement> data =
      read_measured_deposit(flags.file, flags.samples, described.heap.length);
  const fitting::Fit fit = fitting::fit_deposit(described.problem, data, free);

  Outcome outcome;
  Json intervals;
  Json best_fit;
  records::TextTable table{{"parameter", "value", "95 % interval"}};
  for (const auto& [key, label, fitted] : fitted_rows(fit, described.heap)) {
    outcome.json[key] = fitted.determined() ? fitted.value : unknown;
    best_fit[key] = fitted.value;
    intervals[key] = fitted.free ? Json::array({fitted.low, fitted.high}) : Json();
    table.rows.push_back(
        {label,
         fitted.determined() ? records::Cell(records::Figures{fitted.value}) : "not determined",
         interval_text(fitted)});
  }
  const std::vector<std::string> notes = fit_notes(fit);
  outcome.json.update({{"intervals", intervals},
                       {"best_fit", best_fit},
                       {"only_product", fit.only_product()},
                       {"points", data.size()},
                       {"rms", fit.rms},
                       {"reduced_chi_squared", fit.chi_squared},
                       {"notes", notes}});
  outcome.text = fmt::format(
      "{}\n{} points, with an RMS residual of {:.2g}{}\n", table.aligned(), data.size(), fit.rms,
      data[0].error > 0 ? fmt::format(" and χ² of {:.3g} per degree of freedom", fit.chi_squared)
                        : "");
  for (const std::string& note : notes) warn(note);
  if (flags.out) {
    table.write(*flags.out, "parameters");
    write_fit(*flags.out, fit, data);
    outcome.text +=
        fmt::format("Wrote parameters.*, residuals.csv and fit.pdf in {}\n", *flags.out);
  }
  return outcome;
}

}  // namespace

Command fit_command() {
  const auto flags = std::make_shared<FitFlags>();
  return {
      .name = "fit",
      .summary =
          "Find Λ, Pe and the inlet fraction from a measured deposit; any given is held fixed",
      .example = "heapseg fit deposit.csv --feed-rate 360 --length 49cm --depth 11 --out fit",
      .flags = flags->case_flags.declare(
          flags->samples.declare_for_measurements(
              {{"FILE", &flags->file, "A table of x, c and, if known, c's error bars", true},
               {"--free", &flags->free, "Fit these even if the case gives them: lambda,pe,inlet"},
               {"--out", &flags->out, "A folder for the parameters, the residuals and a plot"}}),
          {"method", "tol", "nx", "nz"}),
      .run = [flags] { return fit_file(*flags); }};
}

}  // namespace heapseg::cli
