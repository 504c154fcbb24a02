#include "verification/cases/common/solutions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "heapseg/solve.hpp"
#include "reference_resources.hpp"
#include "support/system/parallel.hpp"
#include "support/system/progress.hpp"
#include "support/text/records.hpp"
#include "verification/claims/measures.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification {
namespace {

const std::array<independent::Problem, 5> steep_problems{
    {{.lambda = 1, .peclet = 1000},
     {.lambda = 10, .peclet = 100},
     {.lambda = 0.05, .peclet = 3000},
     {.lambda = 1, .peclet = 1000, .inverted = true},
     {.lambda = 0.01, .peclet = 3000, .inverted = true}}};

std::vector<double> read_deposit(const records::Record& row) {
  return each(reference_stations, [&](double x) { return row.number(fmt::format("c_{}", x)); });
}

std::vector<ReferenceSolution> read_solutions(std::string_view path) {
  std::vector<ReferenceSolution> solutions;
  for (const records::Record& row : records::parse_records(reference::resource(path))) {
    independent::Problem problem{.lambda = row.number("lambda"),
                                 .peclet = row.number("pe"),
                                 .linear = row.text("profile") == "linear",
                                 .inverted = row.text("inlet") == "inverted",
                                 .shear_diffusion = row.text("diffusion") == "shear"};
    if (!problem.linear) problem.k = row.number("k");
    if (!problem.inverted) problem.fraction = row.number("inlet");
    solutions.push_back({problem, row.number("mean"), row.number("intensity"), read_deposit(row),
                         row.number("uncertainty")});
  }
  return solutions;
}

std::string benchmark_row(const independent::Problem& problem, independent::SpectralSettings rough,
                          independent::SpectralSettings settings) {
  const auto coarse = independent::solve_spectral(problem, reference_stations, rough);
  const auto fine = independent::solve_spectral(problem, reference_stations, settings);
  const double change =
      distance(coarse.intensity, coarse.deposit, {problem, 0, fine.intensity, fine.deposit});
  const double uncertainty = std::pow(10, std::ceil(std::log10(std::max(2 * change, 1e-10))));
  // Adding 0 turns the -0 of a value that rounds to nothing into 0.
  std::vector<double> deposit = fine.deposit;
  for (double& c : deposit) c = std::round(c * 1e11) / 1e11 + 0.0;
  return fmt::format("{},{},{},{},{},{},{:.11f},{:.11f},{:.11f},{:.0e}\n", problem.lambda,
                     problem.peclet, problem.linear ? "linear" : "exponential",
                     problem.linear ? "" : fmt::format("{}", problem.k),
                     problem.inverted ? "inverted" : fmt::format("{}", problem.fraction),
                     problem.shear_diffusion ? "shear" : "constant", fine.mean, fine.intensity,
                     fmt::join(deposit, ","), uncertainty);
}

Inlet inlet_of(const independent::Problem& problem) {
  if (!problem.smooth_inlet)
    return problem.inverted ? Inlet::inverted() : Inlet::uniform(problem.fraction);
  // So many rows get no nodes of their own, and their straight lines miss by only 1e-9 c''.
  constexpr int intervals = 10000;
  std::vector<DepthValue> table(intervals + 1);
  for (int j = 0; j <= intervals; ++j)
    table[j] = {1.0 * j / intervals - 1, problem.smooth_inlet(1.0 * j / intervals - 1)};
  return Inlet::tabulated(table);
}

}  // namespace

const std::vector<ReferenceSolution>& outside_solutions() {
  static const auto solutions = read_solutions("reference_data/steady_solutions.csv");
  return solutions;
}

const std::vector<ReferenceSolution>& benchmark_solutions() {
  static const auto solutions = [] {
    auto rows = read_solutions("reference_data/benchmark_solutions.csv");
    rows.resize(outside_solutions().size());
    return rows;
  }();
  return solutions;
}

const std::vector<ReferenceSolution>& steep_solutions() {
  static const auto solutions = [] {
    auto rows = read_solutions("reference_data/benchmark_solutions.csv");
    rows.erase(rows.begin(), rows.begin() + std::ssize(outside_solutions()));
    return rows;
  }();
  return solutions;
}

const std::vector<ReferenceSolution>& general_law_solutions() {
  static const auto solutions = [] {
    std::vector<ReferenceSolution> rows;
    for (const records::Record& row :
         records::parse_records(reference::resource("reference_data/general_law_solutions.csv"))) {
      const independent::Problem problem{.lambda = row.number("lambda"),
                                         .peclet = row.number("pe"),
                                         .k = row.number("k"),
                                         .fraction = row.number("inlet"),
                                         .shear_diffusion = true,
                                         .asymmetry = row.number("asymmetry"),
                                         .size_ratio = row.number("size_ratio")};
      rows.push_back({problem, unknown, unknown, read_deposit(row), row.number("uncertainty")});
    }
    return rows;
  }();
  return solutions;
}

std::string remake_benchmark_solutions(int threads) {
  const std::vector<ReferenceSolution>& cases = outside_solutions();
  std::vector<std::string> rows(cases.size() + steep_problems.size());
  system::Progress progress("Solving", static_cast<double>(rows.size()));
  system::parallel_for(rows.size(), threads, [&](std::size_t i) {
    rows[i] = i < cases.size()
                  ? benchmark_row(cases[i].problem, {32, 1e-11}, {64, 1e-12})
                  : benchmark_row(steep_problems[i - cases.size()], {128, 1e-9}, {192, 1e-10});
    progress.advance();
  });
  return fmt::format(
      "# Benchmark solutions of (3.5) in Fan et al., J. Fluid Mech. 741 (2014). Format version "
      "1.\n# Method: 64 Legendre elements of degree 8, graded at the corners, integrated in "
      "-ln(1-x) by\n# sixth-order extrapolation at 1e-12 a step. The uncertainty is twice the "
      "largest change from\n# 32 elements at 1e-11, rounded up to a power of ten. c_X is the "
      "deposit at x = X.\n# The last five rows are steep. They have 192 elements at 1e-10, against "
      "128 at 1e-9.\n# With shear diffusion, Pe is built on D_m.\n# Remake with: heapseg renew "
      "solutions --out "
      "reference_data/"
      "benchmark_solutions.csv\nlambda,pe,profile,k,inlet,diffusion,mean,intensity,c_{},"
      "uncertainty\n{}",
      fmt::join(reference_stations, ",c_"), fmt::join(rows, ""));
}

Case model_case(const independent::Problem& problem) {
  return {.groups = {std::abs(problem.lambda), problem.peclet},
          .profile =
              problem.linear ? VelocityProfile::linear() : VelocityProfile::exponential(problem.k),
          .inlet = inlet_of(problem),
          .diffusion = problem.size_ratio != 1   ? Diffusion::grain
                       : problem.shear_diffusion ? Diffusion::shear
                                                 : Diffusion::constant,
          .percolation = problem.uniform_percolation ? Percolation::uniform : Percolation::shear,
          .asymmetry = problem.asymmetry,
          .size_ratio = problem.size_ratio,
          .small_grains_rise = problem.lambda < 0};
}

double distance(double intensity, const std::vector<double>& deposit,
                const ReferenceSolution& reference) {
  return largest(
      {std::abs(intensity - reference.intensity), largest_gap(deposit, reference.deposit)});
}

}  // namespace heapseg::verification
