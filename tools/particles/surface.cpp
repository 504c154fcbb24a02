#include "tools/particles/surface.hpp"

#include <algorithm>
#include <map>

#include "support/numerics/fits.hpp"
#include "tools/particles/slices.hpp"

namespace heapseg::particles {
namespace {

/// The solid fraction in the cells of one upright column. Only cells that hold something are
/// stored, so a stray grain far away costs nothing.
using SparseColumn = std::map<double, double>;

/// The top of the highest packed cell, in cell heights. By chance a cell above the surface can be
/// packed, and one below it not; so each loose cell among the next few down lowers the result.
std::optional<double> column_top(const SparseColumn& column) {
  const auto is_packed = [](const auto& cell) { return cell.second >= surface_packing; };
  const auto highest = std::find_if(column.rbegin(), column.rend(), is_packed);
  if (highest == column.rend()) return std::nullopt;
  const auto packing = [&](double cell) { return column.contains(cell) ? column.at(cell) : 0; };
  const std::array pair{highest->second, packing(highest->first + 1)};
  double top = highest->first + surface_crossing(pair).value_or(1);
  const double lowest = std::ranges::find_if(column, is_packed)->first;
  for (int below = 1; below <= 6 && highest->first - below > lowest; ++below) {
    if (packing(highest->first - below) < surface_packing) top -= 1;
  }
  return top;
}

}  // namespace

std::optional<double> surface_crossing(std::span<const double> packing) {
  for (std::size_t above = packing.size(); above-- > 1;) {
    const double lower = packing[above - 1];
    if (lower >= surface_packing && packing[above] < surface_packing) {
      return above - 0.5 + (lower - surface_packing) / (lower - packing[above]);
    }
  }
  return std::nullopt;
}

std::optional<Surface> fit_surface(std::span<const Grain> grains, double from, double to,
                                   double gap) {
  if (grains.empty()) return std::nullopt;
  // Cells as high as the largest grain and about three times as wide: one grain cannot fill one.
  const double height = 2 * std::ranges::max(grains, {}, &Grain::radius).radius;
  const double count = std::clamp(std::floor((to - from) / (3 * height)), 2.0, 1e4);
  const double width = (to - from) / count;
  std::vector<SparseColumn> columns(static_cast<std::size_t>(count));
  for (const Grain& grain : grains) {
    const double place = (grain.position[0] - from) / width;
    if (!(place >= 0 && place < count)) continue;
    SparseColumn& column = columns[static_cast<std::size_t>(place)];
    const double upper = std::round(grain.position[2] / height);
    const double share = grain.radius * grain.radius * grain.radius / (width * height * gap);
    const double below = volume_below((upper * height - grain.position[2]) / grain.radius);
    column[upper - 1] += share * below;
    column[upper] += share * (sphere_volume(1) - below);
  }
  numerics::LineFit line;
  for (const SparseColumn& column : columns) {
    const std::optional<double> top = column_top(column);
    if (!top) return std::nullopt;
    line.add(from + (line.count() + 0.5) * width, *top * height);
  }
  return Surface{line.at(0), -line.slope()};
}

double band_packing(std::span<const Grain> grains, const Surface& top, double thickness,
                    double width, double gap) {
  double solid = 0;
  for (const Grain& grain : grains) {
    const auto& [x, y, z] = grain.position;
    if (x < 0 || x > width) continue;
    const double depth = (top.at(x) - z) * top.cosine();
    const double radius = grain.radius;
    solid += radius * radius * radius *
             (volume_below(depth / radius) - volume_below((depth - thickness) / radius));
  }
  return solid * top.cosine() / (thickness * width * gap);
}

}  // namespace heapseg::particles
