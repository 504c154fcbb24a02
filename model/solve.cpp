#include "heapseg/solve.hpp"

#include "heapseg/errors.hpp"
#include "refinement/heap_solver.hpp"

namespace heapseg {

void Options::validate() const {
  require_within("the tolerance", tolerance, 1e-12, 0.1);
  require_within("the probes' tolerance", probe_tolerance, 1e-12, 1);
  if (grid) {
    const double most_cells = method == Method::march ? 1 << 25 : 1 << 22;
    require_within("nx", grid->nx, 2, 1 << 20);
    require_within("nz", grid->nz, 2, 1 << 16);
    require_within("nx times nz", 1.0 * grid->nx * grid->nz, 4, most_cells);
  }
  for (const double x : stations) require_within("a station's x", x, 0, 1);
  for (const Point& probe : probes) {
    require_within("a point's x", probe.x, 0, 1);
    require_within("a point's z", probe.z, -1, 0);
  }
  if (source && method != Method::march) throw InputError("only the march takes a source");
}

Solution solve(const Case& problem, const Options& options) {
  return std::move(solve_many(problem, {&problem.groups, 1}, options).front());
}

std::vector<Solution> solve_many(const Case& problem, std::span<const Groups> points,
                                 const Options& options) {
  problem.validate();
  for (const Groups& point : points) point.validate();
  options.validate();
  return solve_heaps(problem, points, options).solutions;
}

}  // namespace heapseg
