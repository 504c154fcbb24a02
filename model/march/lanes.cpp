#include "lanes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include "../own_laws.hpp"
#include "heapseg/errors.hpp"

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

/// The narrowest kernel that holds the cases, or else the widest that the settings allow. A single
/// case fills the lanes with its faces instead.
Kernel kernel_for(std::size_t cases, const MarchSettings& settings) {
  const int widest = cases == 1 ? std::min(settings.lanes, settings.nz) : settings.lanes;
  Kernel chosen = kernels().front();
  for (const Kernel& kernel : kernels()) {
    const bool enough = cases > 1 && static_cast<std::size_t>(chosen.width) >= cases;
    if (kernel.width <= widest && !enough) chosen = kernel;
  }
  return chosen;
}

/// What the kernel calls back, through plain function pointers.
struct Callbacks {
  static double source_at_node(void* context, double x, int node) {
    const auto& self = *static_cast<Callbacks*>(context);
    return self.settings.source(x, self.layer.edges[node], self.layer.edges[node + 1]);
  }
  static void move_layer(void* context, const StepSpan& step) {
    static_cast<Callbacks*>(context)->move(step);
  }
  static const double* own_laws_on_faces(void* context, double x, const double* c) {
    auto& self = *static_cast<Callbacks*>(context);
    const std::size_t nz = self.settings.nz;
    self.factors.resize(4 * nz);
    for (std::size_t i = 0; i < nz; ++i) {
      const LawFactors found = self.laws.at((c[i] + c[i + 1]) / 2, x, self.layer.edges[i + 1]);
      self.factors[i] = found.segregation;
      self.factors[nz + i] = found.segregation_by_c;
      self.factors[2 * nz + i] = found.diffusivity;
      self.factors[3 * nz + i] = found.diffusivity_by_c;
    }
    return self.factors.data();
  }

  const MarchSettings& settings;
  const Layer& layer;
  const std::function<void(const StepSpan&)>& move;
  OwnLaws laws;
  std::vector<double> factors;
};

/// The c (1-c) below which a node takes damped steps of first order. Its constants were found by
/// trial, and decide only the cost of a tolerance. It falls
/// as h^6, so that those steps do not disturb the extrapolation, down to a floor that keeps mere
/// traces from splitting steps. On moving nodes, where only the h² term is extrapolated away, it
/// falls as h², which keeps the tails of a front from ringing. It scales with the feed's own
/// c (1-c), so that a dilute feed is not taken as pure.
double damping_threshold(const Layer& layer, int nx, int nz, bool moving) {
  double mean = 0;
  for (int i = 0; i <= nz; ++i) mean += 2 * layer.flow[i] * layer.inlet[i];
  const double share =
      moving ? std::pow(6.0 / nz, 2) : std::pow(6.0 / std::min(nx, 2 * nz), 6) + 1e-9;
  return std::max(mean * (1 - mean), 1e-100) * share;
}

FluxForm form_on_fixed_nodes(const FluxLaw& law, const Layer& layer) {
  const bool small_grains_fall = std::ranges::min(layer.shear) >= 0;
  return law.is_bilinear && small_grains_fall ? FluxForm::paper : FluxForm::general;
}

GridSolution blank_solution(std::span<const double> x, const std::vector<double>& z,
                            const MarchSettings& settings) {
  GridSolution blank{.deposit = std::vector<double>(x.size() - 1),
                     .effort = std::vector<double>(x.size() - 1)};
  if (!settings.keep_field) return blank;
  for (std::size_t k = 0; k < x.size(); k += settings.field_stride) blank.field.x.push_back(x[k]);
  blank.field.z = z;
  blank.field.c.resize(blank.field.x.size() * z.size());
  return blank;
}

}  // namespace

std::span<const int> lane_widths() {
  static constexpr std::array all{1, 2, 4, 8};
  return std::span(all).first(kernels().size());
}

std::vector<GridSolution> march_on_nodes(const Case& problem, std::span<const MarchInput> inputs,
                                         const MarchSettings& settings,
                                         const std::vector<double>& z, const Layer& layer,
                                         const std::function<void(const StepSpan&)>& move) {
  struct alignas(most_lanes * sizeof(double)) CacheLine {
    std::array<double, most_lanes> values;
  };
  if (inputs.empty()) return {};
  const int nx = static_cast<int>(inputs.front().x.size()) - 1;
  const auto scratch = std::make_unique_for_overwrite<CacheLine[]>(
      scratch_columns * z.size() / (inputs.size() == 1 ? most_lanes : 1) + 1);
  Callbacks callbacks{settings, layer, move, OwnLaws::of(problem)};
  std::array<Lane, most_lanes> lanes{};
  const FluxLaw law(problem);
  MarchJob job{.nx = nx,
               .nz = settings.nz,
               .field_stride = settings.field_stride,
               // A front needs some tens of steps for each cell that it crosses, and it crosses few
               // on a grid that follows it.
               .most_steps = move ? 10.0 * nx + 2e4 : 1e4 * (nx + settings.nz),
               .flow = layer.flow.data(),
               .inlet = layer.inlet.data(),
               .sinking = layer.sinking.data(),
               .shear = layer.shear.data(),
               .resistance = layer.resistance.data(),
               .diffusion_follows_shear = layer.diffusion_follows_shear,
               .law = law,
               .form = move ? FluxForm::sharp : form_on_fixed_nodes(law, layer),
               .damping_threshold = damping_threshold(layer, nx, settings.nz, move != nullptr),
               .source = settings.source ? Callbacks::source_at_node : nullptr,
               .move = move ? Callbacks::move_layer : nullptr,
               .own_laws = callbacks.laws ? Callbacks::own_laws_on_faces : nullptr,
               .context = &callbacks,
               .scratch = scratch[0].values.data(),
               .lanes = lanes.data()};

  std::vector<GridSolution> solutions;
  solutions.reserve(inputs.size());
  for (const MarchInput& input : inputs) solutions.push_back(blank_solution(input.x, z, settings));
  for (std::size_t first = 0; first < inputs.size(); first += job.cases) {
    const std::size_t together = callbacks.laws ? 1 : inputs.size() - first;
    const Kernel kernel = kernel_for(together, settings);
    job.cases = together == 1 ? 1 : kernel.width;
    // Spare lanes repeat the last case.
    const auto case_in = [&](int lane) { return std::min(first + lane, inputs.size() - 1); };
    for (int l = 0; l < job.cases; ++l) {
      const MarchInput& input = inputs[case_in(l)];
      GridSolution& solution = solutions[case_in(l)];
      lanes[l] = {.lambda = input.groups.lambda,
                  .peclet = input.groups.peclet,
                  .x = input.x.data(),
                  .deposit = solution.deposit.data(),
                  .effort = solution.effort.data(),
                  .field = settings.keep_field ? solution.field.c.data() : nullptr};
    }
    if (!kernel.run(job)) throw StallError("the march found no step that keeps c within [0, 1]");
    for (int l = 0; l < job.cases; ++l) {
      GridSolution& solution = solutions[case_in(l)];
      solution.min = lanes[l].min;
      solution.max = lanes[l].max;
      solution.mass_error = lanes[l].mass_error;
      solution.work = lanes[l].steps * (settings.nz + 1);
    }
  }
  return solutions;
}

}  // namespace heapseg
