#include "app/output/case_summary.hpp"

#include <fmt/core.h>

namespace heapseg::app {

std::string method_name(Method method) { return method == Method::march ? "march" : "splitting"; }

std::string case_sentence(const Case& problem) {
  return fmt::format("Λ = {:.4g}, Pe = {:.4g}; {} profile, {} diffusion{}", problem.groups.lambda,
                     problem.groups.peclet, problem.profile.name(),
                     problem.diffusion == Diffusion::shear ? "shear-dependent" : "constant",
                     problem.percolation == Percolation::uniform ? ", uniform percolation" : "");
}

Json case_fields(const Case& problem) {
  return {{"lambda", problem.groups.lambda},
          {"pe", problem.groups.peclet},
          {"profile", problem.profile.name()},
          {"diffusion", problem.diffusion == Diffusion::shear ? "shear" : "constant"},
          {"percolation", problem.percolation == Percolation::shear ? "shear" : "uniform"}};
}

}  // namespace heapseg::app
