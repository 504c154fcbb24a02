#include "heapseg/march.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "depth_grid.hpp"
#include "heapseg/errors.hpp"
#include "kernel.hpp"
#include "layer.hpp"

namespace heapseg {
namespace {

struct Kernel {
  int width;
  bool (*run)(const MarchJob&);
};

/// Two lanes are SSE2 or NEON, which every x86-64 or 64-bit ARM processor has.
const std::vector<Kernel>& kernels() {
  static const std::vector<Kernel> usable = [] {
    std::vector<Kernel> found{{1, march_lanes<1>}, {2, march_lanes<2>}};
#ifdef HEAPSEG_X86_KERNELS
    if (__builtin_cpu_supports("avx2")) found.push_back({4, march_lanes<4>});
    if (__builtin_cpu_supports("avx512dq")) found.push_back({8, march_lanes<8>});
#endif
    return found;
  }();
  return usable;
}

/// The narrowest kernel that holds `cases`, or else the widest of at most `lanes`.
Kernel kernel_for(std::size_t cases, int lanes) {
  Kernel chosen = kernels().front();
  for (const Kernel& kernel : kernels()) {
    if (kernel.width <= lanes && static_cast<std::size_t>(chosen.width) < cases) chosen = kernel;
  }
  return chosen;
}

struct SourceContext {
  const MarchSettings& settings;
  const Layer& layer;
};

double source_at_node(const void* context, double x, int node) {
  const auto& [settings, layer] = *static_cast<const SourceContext*>(context);
  return settings.source(x, layer.edges[node], layer.edges[node + 1]);
}

/// The first-order steps taken where c(1-c) is below this cost O(h^7) + 1e-9 O(h), too little to
/// disturb the extrapolation. The floor keeps traces and rounding from splitting steps. The whole
/// scales with the inlet's variance, so that a dilute mixture is not taken as pure.
double purity_threshold(const Layer& layer, int nx, int nz) {
  double mean = 0;
  for (int i = 0; i <= nz; ++i) mean += 2 * layer.flow[i] * layer.inlet[i];
  return std::max(mean * (1 - mean), 1e-100) * (std::pow(6.0 / std::min(nx, 2 * nz), 6) + 1e-9);
}

GridSolution blank_solution(const MarchSettings& settings, const std::vector<double>& z) {
  GridSolution blank{.deposit = std::vector<double>(settings.x.size() - 1)};
  if (!settings.keep_field) return blank;
  for (std::size_t k = 0; k < settings.x.size(); k += settings.field_stride) {
    blank.field.x.push_back(settings.x[k]);
  }
  blank.field.z = z;
  blank.field.c.resize(blank.field.x.size() * blank.field.z.size());
  return blank;
}

}  // namespace

double march_position(double s) {
  const double ahead = 2 * s * s * s;
  return ahead / (ahead + (1 - s) * std::sqrt(1 - s));
}

std::vector<double> march_positions(int nx) {
  std::vector<double> x(nx + 1);
  for (int k = 0; k <= nx; ++k) x[k] = march_position(1.0 * k / nx);
  return x;
}

std::span<const int> lane_widths() {
  static constexpr std::array all{1, 2, 4, 8};
  return std::span(all).first(kernels().size());
}

std::vector<GridSolution> march(const Case& problem, std::span<const Groups> points,
                                const MarchSettings& settings) {
  struct alignas(most_lanes * sizeof(double)) Vector {
    std::array<double, most_lanes> lanes;
  };
  const int nx = static_cast<int>(settings.x.size()) - 1;
  const std::vector<double> z = DepthGrid(problem).nodes(settings.nz);
  const Layer layer(problem, z);
  const SourceContext context{settings, layer};
  const std::size_t widest = kernel_for(points.size(), settings.lanes).width;
  std::vector<Vector> scratch(scratch_columns * layer.flow.size() * widest / most_lanes + 1);
  std::array<Lane, most_lanes> lanes{};
  const MarchJob job{.nx = nx,
                     .nz = settings.nz,
                     .field_stride = settings.field_stride,
                     .x = settings.x.data(),
                     .flow = layer.flow.data(),
                     .inlet = layer.inlet.data(),
                     .sinking = layer.sinking.data(),
                     .shear = layer.shear.data(),
                     .resistance = layer.resistance.data(),
                     .diffusion_fades = layer.diffusion_fades,
                     .inverse_purity = 1 / purity_threshold(layer, nx, settings.nz),
                     .source = settings.source ? source_at_node : nullptr,
                     .context = &context,
                     .scratch = scratch.data(),
                     .lanes = lanes.data()};

  std::vector<GridSolution> solutions(points.size());
  std::ranges::generate(solutions, [&] { return blank_solution(settings, z); });
  for (std::size_t first = 0; first < points.size();) {
    const Kernel kernel = kernel_for(points.size() - first, settings.lanes);
    // Spare lanes repeat the last case.
    const auto case_in = [&](int lane) { return std::min(first + lane, points.size() - 1); };
    for (int l = 0; l < kernel.width; ++l) {
      GridSolution& solution = solutions[case_in(l)];
      lanes[l] = {.lambda = points[case_in(l)].lambda,
                  .peclet = points[case_in(l)].peclet,
                  .deposit = solution.deposit.data(),
                  .field = settings.keep_field ? solution.field.c.data() : nullptr};
    }
    if (!kernel.run(job)) throw StallError("the march found no step that keeps c within [0, 1]");
    for (int l = 0; l < kernel.width; ++l) {
      GridSolution& solution = solutions[case_in(l)];
      solution.min = lanes[l].min;
      solution.max = lanes[l].max;
      solution.mass_error = lanes[l].mass_error;
      solution.work = lanes[l].steps * (settings.nz + 1);
    }
    first += kernel.width;
  }
  return solutions;
}

}  // namespace heapseg
