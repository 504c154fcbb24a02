#include "figures/common/contour.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "figures/common/model_series.hpp"

namespace heapseg::figures {
namespace {

/// The search along one bracket. `along` runs from 0 at its start to 1 at its end.
struct Search {
  double low = 0, high = 1;
  double excess_low = 0, excess_high = 0;
  double along = 0;
  int last_side = 0;

  void narrow(double excess) {
    const int side = excess < 0 ? -1 : 1;
    (side < 0 ? low : high) = along;
    (side < 0 ? excess_low : excess_high) = excess;
    if (side == last_side) (side < 0 ? excess_high : excess_low) /= 2;
    last_side = side;
  }
};

Groups point_on(const Bracket& bracket, double along) {
  const auto between = [along](double from, double to) {
    return from == to ? from : from * std::pow(to / from, along);
  };
  return {between(bracket.from.lambda, bracket.to.lambda),
          between(bracket.from.peclet, bracket.to.peclet)};
}

std::vector<Search> start_searches(const Case& problem, double level,
                                   std::span<const Bracket> brackets) {
  std::vector<Groups> ends;
  for (const Bracket& bracket : brackets) ends.insert(ends.end(), {bracket.from, bracket.to});
  const std::vector<Solution> at_ends = solve_many(problem, ends, {.tolerance = 1e-2});
  std::vector<Search> searches;
  for (std::size_t i = 0; i < brackets.size(); ++i) {
    const Search& search =
        searches.emplace_back(Search{.excess_low = at_ends[2 * i].intensity - level,
                                     .excess_high = at_ends[2 * i + 1].intensity - level});
    if (!(search.excess_low < 0 && search.excess_high > 0)) {
      throw std::runtime_error("a bracket does not hold the contour I_d = " +
                               std::to_string(level));
    }
  }
  return searches;
}

}  // namespace

std::vector<Crossing> find_crossings(const Case& problem, double level,
                                     std::span<const Bracket> brackets) {
  std::vector<Search> searches = start_searches(problem, level, brackets);
  std::vector<Crossing> crossings(brackets.size(), {.error = 1});
  for (int round = 0; round < 40; ++round) {
    std::vector<std::size_t> open;
    std::vector<Groups> points;
    for (std::size_t i = 0; i < brackets.size(); ++i) {
      if (crossings[i].error <= figure_tolerance) continue;
      Search& search = searches[i];
      search.along = std::lerp(search.low, search.high,
                               search.excess_low / (search.excess_low - search.excess_high));
      open.push_back(i);
      points.push_back(point_on(brackets[i], search.along));
    }
    if (open.empty()) return crossings;
    const std::vector<Solution> found =
        solve_many(problem, points, {.tolerance = figure_tolerance / 4});
    for (std::size_t k = 0; k < open.size(); ++k) {
      const double excess = found[k].intensity - level;
      searches[open[k]].narrow(excess);
      crossings[open[k]] = {points[k], std::abs(excess) + found[k].error_estimate};
    }
  }
  throw std::runtime_error("the search for a contour of I_d did not settle");
}

Bracket mixed_bracket(double peclet) {
  return {{std::max(0.1, 2 / peclet), peclet}, {0.45 + 8 / peclet, peclet}};
}

Bracket inverted_bracket(double lambda) {
  return {{lambda, std::min(2.0, 1 / lambda)}, {lambda, lambda < 1 ? 60 : 30 / lambda}};
}

}  // namespace heapseg::figures
