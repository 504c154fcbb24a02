#include "compact_method.hpp"

#include "heapseg/compact.hpp"
#include "heapseg/errors.hpp"

namespace heapseg {

compact::Parameters compact_parameters(const Case& problem) {
  const auto refuse_if = [](bool used, const std::string& what) {
    if (used) throw InputError("the compact model has no " + what + "; use the march");
  };
  const VelocityProfile& profile = problem.profile;
  refuse_if(profile.name() == "table" || profile.peak_shear() == 0, "velocity table or plug flow");
  refuse_if(!problem.inlet.jumps().empty(), "inlet with a jump");
  refuse_if(problem.diffusion != Diffusion::constant, "varying diffusivity");
  refuse_if(problem.percolation != Percolation::shear || problem.asymmetry != 0 ||
                problem.small_grains_rise,
            "other percolation law than (2.10)");
  refuse_if(problem.flux_function || problem.diffusion_function, "flux or diffusion function");
  return {.lambda = problem.groups.lambda,
          .peclet = problem.groups.peclet,
          .inlet = problem.inlet.at(0),
          .k = profile.shear(0) / profile.streamwise(0),
          .linear = profile.name() == "linear",
          .inlet_at = problem.inlet.is_uniform()
                          ? nullptr
                          : std::function<double(double)>(
                                [inlet = problem.inlet](double z) { return inlet.at(z); })};
}

double compact_position(double s) { return compact::grid_line(s); }

GridSolution solve_compact(const Case& problem, Grid grid) {
  const compact::Parameters parameters = compact_parameters(problem);
  const compact::Solution found = compact::solve(parameters, grid.nz, grid.nx);
  // Values beyond [-1, 2] are no approximation of a fraction.
  if (!((found.c - 0.5).abs() < 1.5).all())
    throw StallError("the compact model needs more cells for this case");
  const auto list = [](const auto& array) {
    return std::vector<double>(array.data(), array.data() + array.size());
  };

  const Eigen::ArrayXd flow = compact::flow_through_slabs(parameters, found.z);
  double undeposited = 2 * (flow * found.c.col(0)).sum();
  double imbalance = 0;
  for (int n = 0; n < grid.nx; ++n) {
    undeposited -= found.deposit(n) * (found.x(n + 1) - found.x(n));
    const double flowing = 2 * (1 - found.x(n + 1)) * (flow * found.c.col(n + 1)).sum();
    imbalance = std::max(imbalance, std::abs(undeposited - flowing));
  }
  return {.deposit = list(found.deposit),
          .field = {list(found.x), list(found.z), list(found.c)},
          .min = found.c.minCoeff(),
          .max = found.c.maxCoeff(),
          .mass_error = imbalance,
          .work = (grid.nz + 1.0) * grid.nx};
}

}  // namespace heapseg
