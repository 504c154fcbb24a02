#include "heapseg/march.hpp"

#include <algorithm>
#include <cmath>

#include "depth_grid.hpp"
#include "heapseg/errors.hpp"
#include "lanes.hpp"

namespace heapseg {

double march_position(double s) {
  const double ahead = 2 * s * s * s;
  return ahead / (ahead + (1 - s) * std::sqrt(1 - s));
}

std::vector<double> march_positions(int nx) {
  std::vector<double> x(nx + 1);
  for (int k = 0; k <= nx; ++k) x[k] = march_position(1.0 * k / nx);
  return x;
}

void MarchSettings::validate() const {
  const double nx = static_cast<double>(x.size()) - 1;
  require_within("the number of intervals in x", nx, 1, 1 << 24);
  require_within("nz", nz, 1, 1 << 20);
  require_within("the first grid line", x.front(), 0, 0);
  if (!(x.back() <= 1) || std::ranges::adjacent_find(x, std::not_fn(std::less())) != x.end())
    throw InputError("the grid lines must rise from 0 to at most 1");
  require_within("the field's stride", field_stride, 1, std::numeric_limits<int>::max());
  require_within("the number of lanes", lanes, 1, std::numeric_limits<int>::max());
}

std::vector<GridSolution> march(const Case& problem, std::span<const Groups> points,
                                const MarchSettings& settings) {
  // Λ and Pe may lie beyond the range of solve(), since the grid is the caller's.
  for (const auto& [lambda, peclet] : points) {
    require_within("lambda", lambda, 0, std::numeric_limits<double>::max());
    require_within("Pe", peclet, std::numeric_limits<double>::min(),
                   std::numeric_limits<double>::max());
  }
  settings.validate();
  std::vector<MarchInput> inputs;
  inputs.reserve(points.size());
  for (const Groups& point : points) inputs.push_back({point, settings.x});
  const std::vector<double> z = DepthGrid(problem).nodes(settings.nz);
  return march_on_nodes(problem, inputs, settings, z, Layer(problem, z));
}

}  // namespace heapseg
