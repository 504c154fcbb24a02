#include "pass.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "../own_laws.hpp"

namespace heapseg::flows {
namespace {

/// α in time. It was found by trial, and decides only the cost of a tolerance.
constexpr double share_of_midpoint_rule = 0.7;

/// `fixed` is the number of unknowns at a node, which lets the compiler unroll the small blocks, or
/// 0 for any number.
template <int fixed>
class LayerColumn {
  static constexpr int room = fixed > 0 ? fixed : most_sizes - 1;
  using Vector = std::array<double, room>;
  using Block = std::array<Vector, room>;

  /// J through a face, and its derivatives by c at the nodes on either side.
  struct Flux {
    Vector value;
    Block by_below, by_above;
  };

 public:
  explicit LayerColumn(const FlowGrid& grid)
      : grid_(grid),
        laws_(OwnLaws::of(grid.problem)),
        solved_(1L * (grid.grid.nz + 1) * n() * (n() + 1)) {
    const Values& d = grid.problem.diameters;
    const double least = std::ranges::min(d);
    const double most = std::ranges::max(d);
    const auto pair = [&](int i, int k) {
      return d[i] == d[k]
                 ? 0
                 : std::min(d[i], d[k]) * std::log(d[i] / d[k]) / (least * std::log(most / least));
    };
    const bool by_grain = grid.problem.diffusion == Diffusion::grain;
    last_diameter_ = by_grain ? 2 * d.back() / (least + most) : 1;
    for (int i = 0; i < n(); ++i) {
      diameters_[i] = by_grain ? 2 * (d[i] - d.back()) / (least + most) : 0;
      last_pair_[i] = pair(i, n());
      for (int k = 0; k < n(); ++k) pairs_[i][k] = pair(i, k) - pair(i, n());
    }
  }

  [[nodiscard]] int n() const { return fixed > 0 ? fixed : grid_.sizes - 1; }

  /// Solves [storage - ∂R/∂c] y = R(p) + y by block elimination from the bottom up.
  void solve(const FlowGrid::Step& step, const double* p, const Values& storage, Values& y) {
    const int nz = grid_.grid.nz;
    Flux flux{};
    // A node's equations: [diagonal block | block of the node above | right side].
    std::array<std::array<double, 2 * room + 1>, room> rows{};
    for (long node = 0; node <= nz; ++node) {
      // J enters through the face below, and the node below is eliminated.
      std::array<std::array<double, room + 1>, room> carried;
      for (int i = 0; i < n(); ++i) {
        for (int j = 0; j <= n(); ++j) carried[i][j] = 0;
        for (int k = 0; k < n(); ++k) {
          for (int j = 0; j <= n(); ++j) carried[i][j] += flux.by_below[i][k] * rows[k][n() + j];
        }
      }
      for (int i = 0; i < n(); ++i) {
        for (int k = 0; k < n(); ++k)
          rows[i][k] = (i == k ? storage[node] : 0) - flux.by_above[i][k];
        rows[i][2 * n()] = y[node * n() + i] + flux.value[i];
      }
      // J leaves through the face above.
      if (node < nz) {
        linearise_flux(step, p + node * n(), node, flux);
      } else {
        flux = {};
      }
      for (int i = 0; i < n(); ++i) {
        for (int k = 0; k < n(); ++k) {
          rows[i][k] = (rows[i][k] + flux.by_below[i][k]) + carried[i][k];
          rows[i][n() + k] = flux.by_above[i][k];
        }
        rows[i][2 * n()] = (rows[i][2 * n()] - flux.value[i]) + carried[i][n()];
      }
      reduce(rows);
      for (int i = 0; i < n(); ++i) {
        for (int j = 0; j <= n(); ++j) solved_[(node * n() + i) * (n() + 1) + j] = rows[i][n() + j];
      }
    }
    for (long node = nz; node >= 0; --node) {
      for (int i = 0; i < n(); ++i) {
        const double* const row = &solved_[(node * n() + i) * (n() + 1)];
        double change = row[n()];
        for (int k = 0; node < nz && k < n(); ++k) change -= row[k] * y[(node + 1) * n() + k];
        y[node * n() + i] = change;
      }
    }
  }

 private:
  /// In [A | B], overwrites B with A⁻¹B, by Gauss-Jordan elimination. On a grid that resolves the
  /// case A is diagonally dominant, so it needs no pivoting.
  void reduce(auto& rows) const {
    for (int k = 0; k < n(); ++k) {
      const double inverse = 1 / rows[k][k];
      for (int j = k + 1; j <= 2 * n(); ++j) rows[k][j] *= inverse;
      for (int i = 0; i < n(); ++i) {
        const double factor = i == k ? 0 : rows[i][k];
        for (int j = k + 1; i != k && j <= 2 * n(); ++j) rows[i][j] -= factor * rows[k][j];
      }
    }
  }

  /// `below` points to c at the node below the face, which that of the node above follows.
  void linearise_flux(const FlowGrid::Step& step, const double* below, long face,
                      Flux& flux) const {
    const double* const above = below + n();
    Vector c;
    double diameter = last_diameter_;
    for (int k = 0; k < n(); ++k) {
      c[k] = (below[k] + above[k]) / 2;
      diameter += diameters_[k] * c[k];
    }
    const LawFactors own = fixed == 1 && laws_ ? own_factors(c[0], step.x, face) : LawFactors{};
    const double percolation = step.percolation * grid_.g[face];
    const double diffusion = step.diffusion * grid_.mixing[face] * grid_.grid.nz;
    const double conductance = diffusion * diameter * diameter * own.diffusivity;
    for (int i = 0; i < n(); ++i) {
      double rising = last_pair_[i];  // Σ P_ik c_k
      for (int k = 0; k < n(); ++k) rising += pairs_[i][k] * c[k];
      const double velocity =
          step.settling * grid_.w[face] + percolation * rising * own.segregation;
      const double jump = above[i] - below[i];
      flux.value[i] = velocity * c[i] - conductance * jump;
      for (int k = 0; k < n(); ++k) {
        const double by_c =
            (i == k ? velocity : 0) +
            percolation * c[i] * (pairs_[i][k] * own.segregation + rising * own.segregation_by_c) -
            diffusion * jump * diameter *
                (2 * diameters_[k] * own.diffusivity + diameter * own.diffusivity_by_c);
        flux.by_below[i][k] = by_c / 2 + (i == k ? conductance : 0);
        flux.by_above[i][k] = by_c / 2 - (i == k ? conductance : 0);
      }
    }
  }

  /// With derivatives by the fraction of the first of two sizes, which may be the larger.
  [[nodiscard]] LawFactors own_factors(double first, double x, long face) const {
    const double z = grid_.edge(static_cast<int>(face) + 1);
    if (last_pair_[0] <= 0) return laws_.at(first, x, z);
    const auto [s, s_by_c, m, m_by_c] = laws_.at(1 - first, x, z);
    return {s, -s_by_c, m, -m_by_c};
  }

  const FlowGrid& grid_;
  OwnLaws laws_;
  Values solved_;  ///< each node's last n + 1 columns, once they are reduced
  // Sums over all sizes are written as the last size's term, and the others' differences from it.
  Vector last_pair_{};
  Block pairs_{};
  double last_diameter_;  ///< over (d_min + d_max)/2; 1 unless the diffusivity follows the grains
  Vector diameters_{};
};

template <int fixed>
Pass march_with(const FlowGrid& grid, const PassInput& input) {
  LayerColumn<fixed> column(grid);
  const long n = column.n();
  const long nodes = grid.grid.nz + 1;
  Values c(nodes * n), middle(nodes * n), y(nodes * n), storage(nodes), undeposited(n);
  for (long j = 0; j < nodes * n; ++j) c[j] = input.inlet[j % n];
  const double first_flow = grid.problem.geometry == Geometry::drum ? 0 : 1;
  for (long k = 0; k < n; ++k) undeposited[k] = first_flow / 2 * input.inlet[k];
  Pass pass{.bottom = Values(grid.steps.size() * (n + 1)), .leaving = Values(n)};

  for (long s = 0; s < std::ssize(grid.steps); ++s) {
    const FlowGrid::Step step = grid.steps[s];
    const double* const p = input.before ? &(*input.state)[s * nodes * n] : c.data();
    const double* const before = input.before ? &(*input.before)[s * nodes * n] : p;
    const double own = input.before && s > 0 ? share_of_midpoint_rule : 1;
    const double upwind = own < 1 ? (1 - own) * step.dx / (step.dx + grid.steps[s - 1].dx) : 0;
    const double in_x = step.end_flow / step.dx;
    const double in_time = input.rate * step.section;
    for (long i = 0; i < nodes; ++i) {
      storage[i] = (1 + own + upwind) * in_x * grid.m[i] + in_time * grid.thickness[i];
      for (long j = i * n; j < i * n + n; ++j) {
        y[j] = grid.m[i] * (step.settling * c[j] +
                            in_x * ((1 + own) * (c[j] - p[j]) + upwind * (middle[j] - p[j]))) +
               in_time * grid.thickness[i] * (before[j] - p[j]);
      }
    }
    const auto add = [&](long i, long k, double gain) {
      y[i * n + k] += gain;
      undeposited[k] += step.dx * gain;
    };
    const double outflow = std::max(step.settling, 0.0) / 2;  // -w(-1) = 1/2
    storage[0] += outflow;
    for (int k = 0; k < n; ++k) {
      y[k] -= outflow * p[k];
      if (s * (n + 1) < std::ssize(input.entering))
        add(0, k, -step.settling / 2 * input.entering[s * (n + 1) + k]);
      for (int i = 0; input.source && i < nodes; ++i)
        add(i, k, input.source(k, step.x, grid.edge(i), grid.edge(i + 1)));
    }
    column.solve(step, p, storage, y);

    for (long j = 0; j < nodes * n; ++j) {
      const double u = p[j] + y[j];
      c[j] = u + own * (u - c[j]) + upwind * (u - middle[j]);
      middle[j] = u;
    }
    double least = pass.min;
    for (long i = 0; i < nodes; ++i) {
      double last = 1;
      for (long k = 0; k < n; ++k) {
        last -= middle[i * n + k];
        least = std::min(least, middle[i * n + k]);
      }
      least = std::min(least, last);
      if (i == 0) pass.bottom[s * (n + 1) + n] = last;
    }
    // The elimination carries a NaN at any node down to the bottom.
    if (!(least > input.least) || std::isnan(middle[0])) return {.min = unknown};
    pass.min = least;
    std::copy_n(middle.begin(), n, &pass.bottom[s * (n + 1)]);
    if (input.state && s % input.stride == 0)
      std::ranges::copy(middle, &(*input.state)[s / input.stride * nodes * n]);

    const bool is_last = s + 1 == std::ssize(grid.steps);
    for (long k = 0; k < n; ++k) {
      pass.leaving[k] += step.dx * outflow * middle[k];
      if (input.before && !is_last) continue;
      double flowing = 0;
      for (long i = 0; i < nodes; ++i) flowing += step.end_flow * grid.m[i] * c[i * n + k];
      pass.mass_error =
          std::max(pass.mass_error, 2 * std::abs(undeposited[k] - pass.leaving[k] - flowing));
      if (is_last) pass.leaving[k] += flowing;
    }
  }
  return pass;
}

}  // namespace

Pass march_flow(const FlowGrid& grid, const PassInput& input) {
  if (input.state != nullptr) {
    input.state->resize((grid.steps.size() + input.stride - 1) / input.stride * grid.m.size() *
                        (grid.sizes - 1));
  }
  switch (grid.sizes) {
    case 2:
      return march_with<1>(grid, input);
    case 3:
      return march_with<2>(grid, input);
    case 4:
      return march_with<3>(grid, input);
    default:
      return march_with<0>(grid, input);
  }
}

}  // namespace heapseg::flows
