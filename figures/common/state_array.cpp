#include "figures/common/state_array.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "figures/common/model_series.hpp"

namespace heapseg::figures {

namespace {

/// By marching squares: each row is a short line from (x, z), along (dx, dz).
Series contour_lines(const Series& field) {
  Series lines{
      .name = field.name + "_lines", .columns = {"x", "z", "dx", "dz"}, .is_derived = true};
  const auto& pixels = field.rows;
  const auto nz = static_cast<std::size_t>(
      std::ranges::count(pixels, pixels[0][0], [](const auto& pixel) { return pixel[0]; }));
  for (std::size_t first = 0; first + nz + 1 < pixels.size(); ++first) {
    if ((first + 1) % nz == 0) continue;
    const double* corners[]{pixels[first].data(), pixels[first + 1].data(),
                            pixels[first + nz + 1].data(), pixels[first + nz].data()};
    for (const double level : {0.25, 0.45, 0.55, 0.75}) {
      std::optional<Point> start;
      for (int side = 0; side < 4; ++side) {
        const double* from = corners[side];
        const double* to = corners[(side + 1) % 4];
        if ((from[2] < level) == (to[2] < level)) continue;
        const double share = (level - from[2]) / (to[2] - from[2]);
        const Point crossing{std::lerp(from[0], to[0], share), std::lerp(from[1], to[1], share)};
        if (start)
          lines.rows.push_back({start->x, start->z, crossing.x - start->x, crossing.z - start->z});
        start = start ? std::nullopt : std::optional(crossing);
      }
    }
  }
  return lines;
}

}  // namespace

std::string array_panel(std::size_t column, std::size_t row) {
  return fmt::format("field_{}_{}", column + 1, row + 1);
}

Figure state_array(std::string name, std::string caption, const Inlet& inlet,
                   const FigureInputs& inputs) {
  const std::vector<double> lambdas = inputs.lambdas.empty()
                                          ? std::vector(array_lambdas.begin(), array_lambdas.end())
                                          : inputs.lambdas;
  const std::vector<double> peclets = inputs.peclets.empty()
                                          ? std::vector(array_peclets.begin(), array_peclets.end())
                                          : inputs.peclets;
  Figure figure{.name = std::move(name),
                .script = resource("figures/common/state_array.gp"),
                .caption = std::move(caption),
                .notes = {"The paper's text does not give the panels' Λ and Pe. Ours include the "
                          "three cases of figure 9, and are the dashed box of figure 11."},
                .height = 1.5 + 1.4 * static_cast<double>(peclets.size()),
                .variables = {{"lambdas", fmt::format("{:g}", fmt::join(lambdas, " "))},
                              {"peclets", fmt::format("{:g}", fmt::join(peclets, " "))}}};
  if (!inputs.lambdas.empty() || !inputs.peclets.empty()) figure.notes.clear();
  mark_own_model(figure, inputs);
  std::vector<std::string> names;
  std::vector<Groups> points;
  for (std::size_t row = 0; row < peclets.size(); ++row) {
    for (std::size_t column = 0; column < lambdas.size(); ++column) {
      names.push_back(array_panel(column, row));
      points.push_back({lambdas[column], peclets[row]});
    }
  }
  Case model = inputs.model;
  model.inlet = inlet;
  add_fields(figure, names, model, points);
  for (const std::string& field : names) figure.series.push_back(contour_lines(figure.find(field)));
  return figure;
}

}  // namespace heapseg::figures
