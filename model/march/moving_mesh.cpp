#include "moving_mesh.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "../own_laws.hpp"
#include "depth_grid.hpp"
#include "flux_law.hpp"
#include "lanes.hpp"

namespace heapseg {

// The sizes and weights here were found by trial, and decide only how much work a tolerance takes.
// The finest cells are of the order of 1e-7, and a front that is thinner still adds no more than
// that to I_d. The upper front's path is known only roughly, so cells much finer than 1e-3 would be
// wasted there.
MovingMesh::MovingMesh(const Case& problem, const Groups& groups, double front_thickness)
    : problem_(problem),
      groups_(groups),
      lower_scale_(std::clamp(8 * front_thickness, 1e-5, 0.025)),
      upper_scale_(std::max(lower_scale_, 1e-3)),
      lower_(lower_edge(problem, groups.lambda)),
      blocks_{{{.quarters = lower_.x.empty() ? 0 : 1, .toward_top = {1, lower_scale_}},
               {.quarters = lower_.x.empty() ? 3 : 2,
                .toward_bottom = {1, lower_scale_},
                .toward_top = {0.5, upper_scale_}},
               {.quarters = 1, .toward_bottom = {2, upper_scale_}}}} {}

double MovingMesh::Block::cells_below(double y) const {
  const auto within = [](const Clustering& clustering, double distance) {
    if (clustering.weight == 0) return 0.0;
    return clustering.weight * std::log1p(distance / clustering.size) /
           std::log1p(1 / clustering.size);
  };
  return (y + within(toward_bottom, y) + (toward_top.weight - within(toward_top, 1 - y))) /
         (1 + toward_bottom.weight + toward_top.weight);
}

std::array<double, 4> MovingMesh::ends(double x) const {
  // No block may close. A front that comes too near a wall or the other leaves its node behind.
  const double gap = std::max(0.02, 4 * lower_scale_);
  const double ceiling = 1 - upper_scale_;
  const double lower =
      lower_.x.empty() ? 0 : std::clamp(lower_.at(x), 4 * lower_scale_, ceiling - gap);
  return {0, lower, std::min(std::max(upper_.at(x), lower + gap), ceiling), 1};
}

std::vector<double> MovingMesh::shares(int nz) const {
  std::vector<double> all;
  all.reserve(nz);
  for (const Block& block : blocks_) {
    const int cells = nz / 4 * block.quarters;
    for (int i = 0; i < cells; ++i) {
      double& y = all.emplace_back(0);
      for (double step = 0.5; step > 1e-13; step /= 2) {
        if (block.cells_below(y + step) * cells <= i) y += step;
      }
    }
  }
  return all;
}

void MovingMesh::place_nodes(const std::vector<double>& shares, double x,
                             std::vector<double>& z) const {
  const std::array<double, 4> end = ends(x);
  std::size_t i = 0;
  for (std::size_t s = 0; s < blocks_.size(); ++s) {
    const std::size_t last = i + shares.size() / 4 * blocks_[s].quarters;
    for (; i < last; ++i) z[i] = end[s] + (end[s + 1] - end[s]) * shares[i] - 1;
  }
  z.back() = 0;
}

std::vector<double> MovingMesh::nodes(double x, int nz) const {
  std::vector<double> z(nz + 1);
  place_nodes(shares(nz), x, z);
  return z;
}

NodePosition MovingMesh::locate(Point point, int nz) const {
  const std::array<double, 4> end = ends(point.x);
  const double height = point.z + 1;
  int first = 0;
  std::size_t s = 0;
  for (; s + 1 < blocks_.size() && height >= end[s + 1]; ++s) first += nz / 4 * blocks_[s].quarters;
  const int cells = nz / 4 * blocks_[s].quarters;
  const double y = (height - end[s]) / (end[s + 1] - end[s]);
  return {first + cells * blocks_[s].cells_below(y), first, first + cells};
}

/// The flow above a face is (1-x) σ, where σ = -w at the face's depth. So what sinks through a
/// moving face during a step is s dx = [(1-x) σ]_before - [(1-x) σ]_after. With that s, and the
/// nodes' flows at the end of the step, the kernel conserves exactly and keeps a uniform c uniform.
GridSolution MovingMesh::march(const MarchSettings& settings) const {
  const std::vector<double> layout = shares(settings.nz);
  std::vector<double> z(settings.nz + 1);
  place_nodes(layout, 0, z);
  Layer layer(problem_, z);

  struct Line {
    double x;
    std::vector<double> z, flow_above;
  };
  Line before{0, z, layer.sinking};
  Line after = before;
  std::vector<double> midway = z;
  bool resting = true;
  const auto move = [&](const StepSpan& step) {
    if (step.from != before.x) std::swap(before, after);  // the last step was accepted
    after.x = step.to;
    place_nodes(layout, step.to, after.z);
    const bool rested = std::exchange(resting, after.z == before.z);
    if (rested && resting) {
      after.flow_above = before.flow_above;
      return;
    }
    for (std::size_t i = 0; i < z.size(); ++i) midway[i] = (before.z[i] + after.z[i]) / 2;
    layer.measure_faces(problem_, midway);
    layer.measure_flow(problem_, after.z);
    after.flow_above = layer.sinking;
    const double rate = step.one_minus_x / step.length;
    for (int i = 0; i < settings.nz; ++i) {
      const double above = before.flow_above[i];
      layer.sinking[i] = above + rate * (above - after.flow_above[i]);
    }
  };
  const MarchInput input{groups_, settings.x};
  return std::move(march_on_nodes(problem_, {&input, 1}, settings, z, layer, move).front());
}

/// The front is the highest point at which the sinking species has half of its share of the feed.
/// Its path is never allowed to rise, so that the nodes cannot jitter.
void MovingMesh::track_front(const Field& moving) {
  const double mean = problem_.inlet.mean(problem_.profile);
  const double own = OwnLaws::of(problem_).at(mean, 0, -0.5).segregation;
  const bool small_sink =
      (FluxLaw(problem_).segregation(mean) * own >= 0) != problem_.small_grains_rise;
  std::vector<double> z(moving.z.size());
  const std::vector<double> layout = shares(static_cast<int>(z.size()) - 1);
  FrontPath path{.x = moving.x};
  double height = 1;
  for (std::size_t k = 0; k < moving.x.size(); ++k) {
    const auto excess = [&](std::size_t i) {
      return small_sink ? moving.at(k, i) - mean / 2 : (1 + mean) / 2 - moving.at(k, i);
    };
    place_nodes(layout, moving.x[k], z);
    std::size_t above = z.size();
    while (above > 0 && excess(above - 1) < 0) --above;
    if (above == 0) {
      height = 0;
    } else if (above < z.size()) {
      const double part = excess(above - 1) / (excess(above - 1) - excess(above));
      height = std::min(height, 1 + std::lerp(z[above - 1], z[above], part));
    }
    path.height.push_back(height);
  }
  upper_ = std::move(path);
}

Field MovingMesh::on_fixed_nodes(const Field& moving) const {
  std::vector<double> z(moving.z.size());
  const int nz = static_cast<int>(z.size()) - 1;
  const std::vector<double> layout = shares(nz);
  Field field{.x = moving.x, .z = DepthGrid(problem_).nodes(nz)};
  field.c.reserve(moving.c.size());
  for (std::size_t k = 0; k < field.x.size(); ++k) {
    place_nodes(layout, field.x[k], z);
    std::size_t i = 0;
    for (const double depth : field.z) {
      while (z[i + 1] < depth) ++i;
      const double part = (depth - z[i]) / (z[i + 1] - z[i]);
      field.c.push_back(std::lerp(moving.at(k, i), moving.at(k, i + 1), part));
    }
  }
  return field;
}

}  // namespace heapseg
