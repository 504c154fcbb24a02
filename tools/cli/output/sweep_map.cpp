#include "tools/cli/output/sweep_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "cli_resources.hpp"
#include "support/numerics/values.hpp"

namespace heapseg::cli {
namespace {

/// The map has one pixel a point, so any list of values fits it. This gives "label position" pairs:
/// the values themselves if they are few, and otherwise round numbers placed between them.
std::string map_tics(const numerics::Values& values, std::size_t stride) {
  std::string tics;
  const auto add = [&](double value, double index) {
    tics += fmt::format("{:.4g} {}  ", value, index / static_cast<double>(stride));
  };
  if (values.size() <= 10 || values.front() == 0 || values.back() < 10 * values.front()) {
    for (std::size_t i = 0; i < values.size(); i += (values.size() + 9) / 10)
      add(values[i], static_cast<double>(i));
    return tics;
  }
  numerics::Values indices(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) indices[i] = static_cast<double>(i);
  const numerics::Values logs =
      numerics::each(values, [](double value) { return std::log10(value); });
  for (int decade = static_cast<int>(std::floor(logs.front())); decade <= logs.back(); ++decade) {
    for (const double digit :
         logs.back() - logs.front() > 3 ? numerics::Values{1} : numerics::Values{1, 2, 5}) {
      const double value = digit * std::pow(10, decade);
      if (const double index = numerics::interpolate(logs, indices, std::log10(value));
          !std::isnan(index))
        add(value, index);
    }
  }
  return tics;
}

}  // namespace

plot::Figure sweep_map(const std::filesystem::path& result, const std::vector<double>& lambdas,
                       const std::vector<double>& peclets,
                       std::span<const sweep::SweepPoint> points) {
  constexpr std::size_t most_pixels = 512;
  const std::size_t across = (lambdas.size() + most_pixels - 1) / most_pixels;
  const std::size_t up = (peclets.size() + most_pixels - 1) / most_pixels;
  plot::Series map{"map", {"column", "row", "intensity", "lambda", "pe"}};
  plot::Series missed{"missed", map.columns};
  for (std::size_t i = 0; i * across < lambdas.size(); ++i) {
    for (std::size_t j = 0; j * up < peclets.size(); ++j) {
      const sweep::SweepPoint& point = points[i * across * peclets.size() + j * up];
      map.rows.push_back({static_cast<double>(i), static_cast<double>(j), point.intensity,
                          point.groups.lambda, point.groups.peclet});
      if (!point.converged) missed.rows.push_back(map.rows.back());
    }
  }
  // gnuplot takes a file name that starts with '<' or '|' as a command.
  std::string name = result.stem().string() + "_intensity";
  std::ranges::replace_if(
      name, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
  return {.name = name,
          .script = resource("tools/cli/output/sweep_map.gp"),
          .caption = "The intensity of segregation over Λ and Pe. Crosses missed the tolerance.",
          .height = 10.5,
          .series = {std::move(map), std::move(missed)},
          .variables = {{"lambda_tics", map_tics(lambdas, across)},
                        {"pe_tics", map_tics(peclets, up)}}};
}

}  // namespace heapseg::cli
