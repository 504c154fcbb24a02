#include "heapseg/march.hpp"

#include <cmath>

#include "depth_grid.hpp"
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

std::vector<GridSolution> march(const Case& problem, std::span<const Groups> points,
                                const MarchSettings& settings) {
  std::vector<Course> courses;
  courses.reserve(points.size());
  for (const Groups& point : points) courses.push_back({point, settings.x});
  const std::vector<double> z = DepthGrid(problem).nodes(settings.nz);
  return march_courses(problem, courses, settings, z, Layer(problem, z));
}

}  // namespace heapseg
