#include <algorithm>
#include <cmath>

#include "drum.hpp"
#include "flow_solver.hpp"

namespace heapseg {
namespace flows {
namespace {

class SteadySolver final : public FlowSolver {
 public:
  using FlowSolver::FlowSolver;

  FlowSolution solve_case() {
    constexpr double most_work = 1e9;  // about 10 s
    may_be_rough = problem_.flux_function || problem_.diffusion_function;
    if (may_be_rough) series = ErrorSeries::all_powers;
    run(most_work);
    return std::move(solution_);
  }

 private:
  void solve_on(const FlowGrid& grid) override {
    const long size = std::ssize(grid.steps) * grid.grid.nz * (grid.sizes - 1);
    stride_ = options_.grid ? 1 : static_cast<int>(size >> 22) + 1;
    const PassInput input{.inlet = problem_.fractions,
                          .source = options_.source,
                          .state = &state_,
                          .stride = stride_};
    const bool drum = problem_.geometry == Geometry::drum;
    int passes = drum ? 0 : 1;
    // Extrapolation and a slowly converging bed each magnify what is left by some tens.
    const Pass pass =
        drum ? steady_drum(grid, input, std::max(options_.tolerance / 1e4, 1e-12), passes)
             : march_flow(grid, input);
    work = passes * grid.work();
    mass_error_ = pass.mass_error;
    if (drum && std::isnan(pass.min)) stall += " (the drum's bed did not converge)";
    if (!(pass.min > -most_undershoot)) return;
    sample(pass.bottom, problem_.fractions, problem_.fractions);
  }

  void keep(Status status, const std::vector<Estimate>& estimates) override {
    solution_ = assemble(status, estimates, state_, stride_);
    solution_.mass_error = mass_error_;
  }

  Values state_;
  int stride_ = 1;
  double mass_error_ = 0;
  FlowSolution solution_;
};

}  // namespace
}  // namespace flows

FlowSolution solve_flow(const FlowCase& problem, const FlowOptions& options) {
  return flows::SteadySolver(problem, options).solve_case();
}

}  // namespace heapseg
