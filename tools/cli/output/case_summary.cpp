#include "tools/cli/output/case_summary.hpp"

#include <fmt/core.h>
#include <array>
#include <cmath>

#include "tools/cli/input/expression.hpp"

namespace heapseg::cli {

std::string method_name(Method method) {
  constexpr std::array names{"march", "splitting", "compact"};
  return names.at(static_cast<std::size_t>(method));
}

std::string status_name(Status status) {
  constexpr std::array names{"tolerance_missed", "converged", "fixed_grid"};
  return names.at(static_cast<std::size_t>(status));
}

std::string error_text(double error) {
  return std::isnan(error) ? "none" : fmt::format("{:.1e}", error);
}

std::string case_sentence(const Case& problem) {
  return fmt::format("Λ = {:.4g}, Pe = {:.4g}; {}", problem.groups.lambda, problem.groups.peclet,
                     model_sentence(problem));
}

std::string model_sentence(const Case& problem) {
  std::string sentence = problem.profile.name() + " profile, ";
  if (problem.diffusion == Diffusion::grain) {
    sentence += fmt::format("grain diffusion at size ratio {:.3g}", problem.size_ratio);
  } else {
    sentence += problem.diffusion == Diffusion::shear ? "shear-dependent" : "constant";
    sentence += " diffusion";
  }
  if (problem.percolation == Percolation::uniform) sentence += ", uniform percolation";
  if (problem.asymmetry != 0) sentence += fmt::format(", asymmetry {:.3g}", problem.asymmetry);
  if (problem.small_grains_rise) sentence += ", small grains rise";
  if (problem.flux_function) sentence += ", f = " + Expression::text_of(problem.flux_function);
  if (problem.diffusion_function)
    sentence += ", m = " + Expression::text_of(problem.diffusion_function);
  return sentence;
}

std::string departure_from_paper(const Case& problem) {
  const Case papers;
  std::string text = model_sentence(problem);
  const VelocityProfile& profile = problem.profile;
  if (profile.name() == papers.profile.name() && profile.shear(0) != papers.profile.shear(0))
    text += fmt::format(", k = {:.4g}", profile.shear(0) / profile.streamwise(0));
  if (!problem.inlet.is_uniform()) {
    text += ", an inlet that varies with depth";
  } else if (problem.inlet.at(0) != papers.inlet.at(0)) {
    text += fmt::format(", mixed inlet {:.4g}", problem.inlet.at(0));
  }
  return text == model_sentence(papers) ? "" : text;
}

Json case_fields(const Case& problem) {
  const bool by_grain = problem.diffusion == Diffusion::grain;
  const auto text = [](const Law& law) { return law ? Json(Expression::text_of(law)) : Json(); };
  return {{"lambda", problem.groups.lambda},
          {"pe", problem.groups.peclet},
          {"profile", problem.profile.name()},
          {"diffusion", by_grain                                ? "grain"
                        : problem.diffusion == Diffusion::shear ? "shear"
                                                                : "constant"},
          {"percolation", problem.percolation == Percolation::shear ? "shear" : "uniform"},
          {"asymmetry", problem.asymmetry},
          {"size_ratio", by_grain ? problem.size_ratio : unknown},
          {"small_grains_rise", problem.small_grains_rise},
          {"flux_function", text(problem.flux_function)},
          {"diffusion_function", text(problem.diffusion_function)}};
}

}  // namespace heapseg::cli
