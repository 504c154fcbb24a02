#include "verification/independent/solutions.hpp"

#include <fmt/format.h>

#include "reference_resources.hpp"
#include "system/parallel.hpp"
#include "system/progress.hpp"
#include "tables/records.hpp"
#include "verification/claims/measures.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification {
namespace {

std::vector<ReferenceSolution> read_solutions(std::string_view path) {
  std::vector<ReferenceSolution> solutions;
  for (const tables::Record& row : tables::parse_records(reference::resource(path))) {
    independent::Problem problem{.lambda = row.number("lambda"),
                                 .peclet = row.number("pe"),
                                 .linear = row.text("profile") == "linear",
                                 .inverted = row.text("inlet") == "inverted",
                                 .shear_diffusion = row.text("diffusion") == "shear"};
    if (!problem.linear) problem.k = row.number("k");
    if (!problem.inverted) problem.fraction = row.number("inlet");
    ReferenceSolution& solution = solutions.emplace_back(ReferenceSolution{
        problem, row.number("mean"), row.number("intensity"), {}, row.number("uncertainty")});
    for (const double x : reference_stations)
      solution.deposit.push_back(row.number(fmt::format("c_{}", x)));
  }
  return solutions;
}

std::string benchmark_row(const independent::Problem& problem) {
  const auto coarse = independent::solve_spectral(problem, reference_stations, {32, 1e-11});
  const auto fine = independent::solve_spectral(problem, reference_stations, {64, 1e-12});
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

}  // namespace

const std::vector<ReferenceSolution>& outside_solutions() {
  static const auto solutions = read_solutions("reference_data/steady_solutions.csv");
  return solutions;
}

const std::vector<ReferenceSolution>& benchmark_solutions() {
  static const auto solutions = read_solutions("reference_data/benchmark_solutions.csv");
  return solutions;
}

std::string remake_benchmark_solutions(int threads) {
  const std::vector<ReferenceSolution>& cases = outside_solutions();
  std::vector<std::string> rows(cases.size());
  system::Progress progress("Solving", static_cast<double>(cases.size()));
  system::parallel_for(cases.size(), threads, [&](std::size_t i) {
    rows[i] = benchmark_row(cases[i].problem);
    progress.advance();
  });
  return fmt::format(
      "# Benchmark solutions of (3.5) in Fan et al., J. Fluid Mech. 741 (2014). Format version 1.\n"
      "# Method: 64 Legendre elements of degree 8, graded at the corners, integrated in -ln(1-x) "
      "by\n"
      "# sixth-order extrapolation at 1e-12 a step. The uncertainty is twice the largest change "
      "from\n"
      "# 32 elements at 1e-11, rounded up to a power of ten. c_X is the deposit at x = X.\n"
      "# With shear diffusion, Pe is built on D_m.\n"
      "# Remake with: heapseg renew solutions --out reference_data/benchmark_solutions.csv\n"
      "lambda,pe,profile,k,inlet,diffusion,mean,intensity,c_{},uncertainty\n{}",
      fmt::join(reference_stations, ",c_"), fmt::join(rows, ""));
}

Case model_case(const independent::Problem& problem) {
  return {.groups = {problem.lambda, problem.peclet},
          .profile =
              problem.linear ? VelocityProfile::linear() : VelocityProfile::exponential(problem.k),
          .inlet = problem.inverted ? Inlet::inverted() : Inlet::uniform(problem.fraction),
          .diffusion = problem.shear_diffusion ? Diffusion::shear : Diffusion::constant,
          .percolation = problem.uniform_percolation ? Percolation::uniform : Percolation::shear};
}

double distance(double intensity, const std::vector<double>& deposit,
                const ReferenceSolution& reference) {
  return largest(
      {std::abs(intensity - reference.intensity), largest_gap(deposit, reference.deposit)});
}

}  // namespace heapseg::verification
