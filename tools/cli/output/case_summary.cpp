#include "tools/cli/output/case_summary.hpp"

#include <fmt/core.h>
#include <array>

namespace heapseg::cli {

std::string method_name(Method method) {
  constexpr std::array names{"march", "splitting", "compact"};
  return names.at(static_cast<std::size_t>(method));
}

std::string status_name(Status status) {
  constexpr std::array names{"tolerance_missed", "converged", "fixed_grid"};
  return names.at(static_cast<std::size_t>(status));
}

std::string case_sentence(const Case& problem) {
  std::string sentence = fmt::format("Λ = {:.4g}, Pe = {:.4g}; {} profile, ", problem.groups.lambda,
                                     problem.groups.peclet, problem.profile.name());
  if (problem.diffusion == Diffusion::grain) {
    sentence += fmt::format("grain diffusion at size ratio {:.3g}", problem.size_ratio);
  } else {
    sentence += problem.diffusion == Diffusion::shear ? "shear-dependent" : "constant";
    sentence += " diffusion";
  }
  if (problem.percolation == Percolation::uniform) sentence += ", uniform percolation";
  if (problem.asymmetry != 0) sentence += fmt::format(", asymmetry {:.3g}", problem.asymmetry);
  if (problem.small_grains_rise) sentence += ", small grains rise";
  return sentence;
}

Json case_fields(const Case& problem) {
  const bool by_grain = problem.diffusion == Diffusion::grain;
  return {{"lambda", problem.groups.lambda},
          {"pe", problem.groups.peclet},
          {"profile", problem.profile.name()},
          {"diffusion", by_grain                                ? "grain"
                        : problem.diffusion == Diffusion::shear ? "shear"
                                                                : "constant"},
          {"percolation", problem.percolation == Percolation::shear ? "shear" : "uniform"},
          {"asymmetry", problem.asymmetry},
          {"size_ratio", by_grain ? problem.size_ratio : unknown},
          {"small_grains_rise", problem.small_grains_rise}};
}

}  // namespace heapseg::cli
