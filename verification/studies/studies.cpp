#include "verification/studies/studies.hpp"

#include <fmt/core.h>

#include <cmath>

#include "verification/claims/measures.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {

Figure study_figure(std::string name, std::string caption, const std::vector<StudyPanel>& panels) {
  Figure figure{
      .name = std::move(name),
      .script = resource("verification/studies/studies.gp"),
      .caption = std::move(caption) + " In brackets: the slope between the two leftmost points.",
      .width = 17,
      .height = 8,
      .variables = {{"panels", static_cast<double>(panels.size())}}};
  for (std::size_t p = 0; p < panels.size(); ++p) {
    std::string names;
    for (const StudyCurve& curve : panels[p].curves) {
      Series series{curve.name, {"size", "error"}};
      if (curve.tolerance > 0) series.errors["error"] = curve.tolerance;
      for (const double size : curve.sizes) series.rows.push_back({size, curve.error(size)});
      figure.variables["title_" + curve.name] =
          fmt::format("{} ({:.2f})", curve.title, observed_order(series));
      figure.series.push_back(std::move(series));
      names += curve.name + " ";
    }
    figure.variables[fmt::format("curves_{}", p + 1)] = names;
    figure.variables[fmt::format("size_{}", p + 1)] = panels[p].size_label;
    figure.variables[fmt::format("error_{}", p + 1)] = panels[p].error_label;
  }
  return figure;
}

double intensity_of(const GridSolution& solution, const Values& x) {
  const Values& c = solution.deposit;
  double intensity = 0;
  for (std::size_t k = 0; k < c.size(); ++k) {
    const double length = x.empty() ? 1 / static_cast<double>(c.size()) : x[k + 1] - x[k];
    intensity += length * std::pow(2 * c[k] - 1, 2);
  }
  return intensity;
}

std::vector<double> halving_sizes(int coarsest, int count) {
  std::vector<double> sizes(count);
  for (int i = 0; i < count; ++i) sizes[i] = 1.0 / (coarsest << i);
  return sizes;
}

int intervals_of(double size) { return static_cast<int>(std::lround(1 / size)); }

}  // namespace heapseg::verification
