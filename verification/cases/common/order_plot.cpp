#include "verification/cases/common/order_plot.hpp"

#include <fmt/core.h>

#include <cmath>

#include "verification/claims/measures.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {

namespace {

/// A line below the figure's last `curves` series, with the whole slope nearest to that of the
/// first of them.
void add_reference_slope(Figure& figure, std::size_t panel, std::size_t curves) {
  const auto own = std::span(figure.series).last(curves);
  const double slope = std::round(observed_order(own.front()));
  double factor = HUGE_VAL;
  double from = HUGE_VAL;
  for (const Series& series : own) {
    for (const Values& row : series.rows) {
      factor = std::min(factor, row[1] / std::pow(row[0], slope) / 2.5);
      from = std::min(from, row[0]);
    }
  }
  const auto at = [&](double size) { return Values{size, factor * std::pow(size, slope)}; };
  figure.variables[fmt::format("slope_{}", panel)] = slope;
  figure.variables[fmt::format("slope_x_{}", panel)] = 2 * from;
  figure.variables[fmt::format("slope_y_{}", panel)] = at(2 * from)[1];
  figure.series.push_back({.name = fmt::format("slope_line_{}", panel),
                           .columns = {"size", "error"},
                           .rows = {at(from), at(4 * from)},
                           .is_derived = true});
}

}  // namespace

Figure study_figure(std::string name, std::string caption, const std::vector<StudyPanel>& panels) {
  Figure figure{
      .name = std::move(name),
      .script = resource("verification/cases/common/order_plot.gp"),
      .caption = std::move(caption) + " In brackets: the slope between the two leftmost points.",
      .width = 17,
      .height = 8,
      .stacked_height = 7.0 * static_cast<double>(panels.size()),
      .variables = {{"panels", static_cast<double>(panels.size())}}};
  for (std::size_t p = 0; p < panels.size(); ++p) {
    std::string names;
    for (const StudyCurve& curve : panels[p].curves) {
      Series series{curve.name, {"size", "error"}};
      if (curve.tolerance > 0) series.errors["error"] = curve.tolerance;
      for (const double size : curve.sizes) series.rows.push_back({size, curve.error(size)});
      figure.variables["title_" + curve.name] =
          plot::with_symbols(fmt::format("{} ({:.2f})", curve.title, observed_order(series)));
      figure.series.push_back(std::move(series));
      names += curve.name + " ";
    }
    figure.variables[fmt::format("curves_{}", p + 1)] = names;
    figure.variables[fmt::format("size_{}", p + 1)] = plot::with_symbols(panels[p].size_label);
    figure.variables[fmt::format("error_{}", p + 1)] = plot::with_symbols(panels[p].error_label);
    add_reference_slope(figure, p + 1, panels[p].curves.size());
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
