#include "depth_grid.hpp"

#include <algorithm>
#include <cmath>

namespace heapseg {

DepthGrid::DepthGrid(const Case& problem) : breaks_{-1}, cells_below_{0} {
  std::vector<double> rows;
  for (const std::vector<double>& depths :
       {problem.profile.kinks(), problem.inlet.kinks(), problem.inlet.jumps()}) {
    if (depths.size() <= most_rows_with_nodes)
      rows.insert(rows.end(), depths.begin(), depths.end());
  }
  std::ranges::sort(rows);
  // Rows that differ by rounding alone count as one.
  for (const double z : rows) {
    if (z - breaks_.back() > 1e-9 && z < -1e-9) breaks_.push_back(z);
  }
  breaks_.push_back(0);
  for (std::size_t p = 1; p < breaks_.size(); ++p) {
    const auto cells = static_cast<int>(std::lround(4 * (breaks_[p] - breaks_[p - 1])));
    cells_below_.push_back(cells_below_.back() + std::max(1, cells));
  }
}

std::vector<double> DepthGrid::nodes(int nz) const {
  if (nz < base_nz()) return even_depths(nz);
  std::vector<double> z;
  z.reserve(nz + 1);
  for (std::size_t p = 1; p < breaks_.size(); ++p) {
    const long cells = (1L * nz * cells_below_[p] + base_nz() / 2) / base_nz() - std::ssize(z);
    const double size = (breaks_[p] - breaks_[p - 1]) / static_cast<double>(cells);
    for (int i = 0; i < cells; ++i) z.push_back(breaks_[p - 1] + i * size);
  }
  z.push_back(0);
  return z;
}

std::vector<double> even_depths(int nz) {
  std::vector<double> z(nz + 1);
  for (int i = 0; i <= nz; ++i) z[i] = 1.0 * i / nz - 1;
  return z;
}

}  // namespace heapseg
