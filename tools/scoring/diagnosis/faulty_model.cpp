#include "tools/scoring/diagnosis/faulty_model.hpp"

#include "heapseg/compact.hpp"
#include "tools/scoring/diagnosis/stencil.hpp"
#include "tools/scoring/diagnosis/terms.hpp"

namespace heapseg::scoring {

using Eigen::ArrayXd;

/// The faulty terms' dependence on z.
struct FaultyModel::Coefficients {
  ArrayXd flow;                              ///< ∫ F dz over each node's cell
  ArrayXd normal, percolation, diffusivity;  ///< on the faces
};

/// One step's tridiagonal system for y, half of the change of c.
struct FaultyModel::System {
  ArrayXd c, lower, diagonal, upper, right;
  double w_scale, s_scale, d_scale;  ///< the faulty terms' dependence on x
  double lateness;  ///< c at x + a Δx, with the user's Δx, is c + (1 + a lateness) y
};

namespace {

constexpr double nudge = 1e-7;  ///< in c, for derivatives of the laws

double faulty_flux_law(const Case& problem, const Fault& fault, double c, double x, double z) {
  c = std::clamp(c, -1.0, 2.0);  // or a fault that creates grains would blow up at the surface
  return flux_law(problem, c, x, z) + fault[f_small] * c * c +
         (1 - c) * (fault[f_large] * (1 - c) + fault[f_skew] * c * (1 - 2 * c));
}

double faulty_diffusion_law(const Case& problem, const Fault& fault, double c, double x, double z) {
  const double m = diffusion_law(problem, c, x, z);
  return fault[d_by_c] == 0 ? m : m * std::exp(fault[d_by_c] * (c - 0.5));
}

double upwind_diffusivity(const Fault& fault, double w, double v, double c, double z) {
  const double wave = v * (1 - 2 * c);
  return (fault[upwind_w] + fault[upwind_w_slope] * z) * std::abs(w) + fault[upwind_s] * v +
         fault[upwind_s_signed] * wave + fault[upwind_s_size] * std::abs(wave) +
         fault[upwind_wave] * std::abs(w - wave);
}

ArrayXd rises(const ArrayXd& values) {
  return values.tail(values.size() - 1) - values.head(values.size() - 1);
}

}  // namespace

FaultyModel::FaultyModel(const Case& problem, const Digest& run, int cells)
    : problem_(problem), run_(run), cells_(cells), nodes_(ArrayXd::LinSpaced(cells + 1, -1, 0)) {
  faces_ = (ArrayXd::LinSpaced(cells + 2, -0.5, cells + 0.5) / cells - 1).max(-1).min(0);
  const ArrayXd s = ArrayXd::LinSpaced(3 * cells / 2 + 1, 0, 1);
  // As s³ at the inlet, where longer steps would set off the midpoint rule's sawtooth.
  const ArrayXd lines = 0.99 * 1.2 * s.cube() * (2 - s) / (s + 0.2);
  steps_ = rises(lines);
  middles_ = lines.head(steps_.size()) + steps_ / 2;
  user_steps_ = middles_.unaryExpr([&](double x) { return run.step(x); });
  Case other = problem;
  other.profile = problem.profile.name() == "linear" ? VelocityProfile::exponential()
                                                     : VelocityProfile::linear();
  own_ = profile_of(problem);
  other_ = profile_of(other);
  diffusivity_ = faces_.unaryExpr([&](double z) { return diffusivity_at(problem, z); });
  inlet_.resize(cells + 1);
  for (int i = 0; i <= cells; ++i)
    inlet_(i) = problem.inlet.mean(problem.profile, faces_(i), faces_(i + 1));
  right_ = solve({});
}

FaultyModel::Profile FaultyModel::profile_of(const Case& problem) const {
  return {faces_.unaryExpr([&](double z) { return problem.profile.streamwise(z); }),
          faces_.unaryExpr([&](double z) { return problem.profile.normal(z); }),
          faces_.unaryExpr([&](double z) { return percolation_speed(problem, z); })};
}

FaultyModel::Coefficients FaultyModel::coefficients(const Fault& fault) const {
  const auto tilt = [](double rate, const ArrayXd& z) -> ArrayXd { return (rate * z).exp(); };
  // Without a bound, an infinite u or D would imitate a missing segregation.
  const auto factor = [&](Change log) { return std::exp(std::min(fault[log], 8.0)); };
  const Profile& profile = fault[other_profile_on] != 0 ? other_ : own_;
  Coefficients with;
  with.flow = rises(profile.normal) * tilt(fault[flow_tilt] + fault[profile_tilt], nodes_);
  const double scale = 0.5 / with.flow.sum();
  with.flow *= scale * factor(flow_log);
  with.normal = ArrayXd::Zero(cells_ + 2);
  for (int i = cells_; i >= 0; --i) with.normal(i) = with.normal(i + 1) - with.flow(i);
  with.normal = (1 + fault[w_factor]) * tilt(fault[w_tilt], faces_) * with.normal +
                fault[w_shift] * profile.speed + fault[w_offset];
  with.flow *= factor(u_log) * tilt(fault[u_tilt], nodes_);
  with.percolation =
      (profile.percolation + fault[profile_tilt] * problem_.groups.lambda * profile.speed) *
      tilt(fault[profile_tilt] + fault[s_tilt], faces_) * (1 + fault[s_factor]) *
      (fault[profile_tilt] != 0 ? scale : 1);
  with.diffusivity = diffusivity_ * factor(d_log) * tilt(fault[d_tilt], faces_);
  return with;
}

/// The flux w c + S + D between each two nodes, linearised about the start of the step.
void FaultyModel::add_faces(const Fault& fault, const Coefficients& with, int step,
                            System& system) const {
  const double x = middles_(step);
  const double h = 1.0 / cells_;
  const double implicit = 1 + fault[late_c] * system.lateness;
  for (int i = 0; i < cells_; ++i) {
    const double z = faces_(i + 1);
    const double c = (system.c(i) + system.c(i + 1)) / 2;
    const double slope = (system.c(i + 1) - system.c(i)) * cells_;
    const double w = system.w_scale * with.normal(i + 1);
    const double v = system.s_scale * with.percolation(i + 1);
    const double f = faulty_flux_law(problem_, fault, c, x, z);
    const double f_slope = (faulty_flux_law(problem_, fault, c + nudge, x, z) - f) / nudge;
    const double m = faulty_diffusion_law(problem_, fault, c, x, z);
    const double m_slope = (faulty_diffusion_law(problem_, fault, c + nudge, x, z) - m) / nudge;
    const double d = system.d_scale * with.diffusivity(i + 1);
    // Where a fault leaves next to no diffusion, the cell's Péclet number is held to 8.
    const double diffusivity =
        std::max(d * m, std::abs(w - v * f_slope) * h / 8) + upwind_diffusivity(fault, w, v, c, z);
    const double flux = w * c - v * f - diffusivity * slope;
    const double by_mean = implicit * (w - v * f_slope - d * m_slope * slope) -
                           system.lateness * v * (fault[late_s] * f_slope - fault[late_large] * c);
    const double by_below = by_mean / 2 + implicit * diffusivity * cells_;
    const double by_above = by_mean / 2 - implicit * diffusivity * cells_;
    const double source = fault[s_source] * v * f * h / 2;
    system.right(i) += source - flux;
    system.right(i + 1) += source + flux;
    system.diagonal(i) += by_below;
    system.diagonal(i + 1) -= by_above;
    system.upper(i) = by_above;
    system.lower(i) = -by_below;
  }
}

void FaultyModel::add_boundary(const Fault& fault, const Coefficients& with, int step, bool is_top,
                               System& system) const {
  const auto own = [&](Change of_top) {
    return fault[is_top ? of_top : of_top - top_share + bottom_share];
  };
  const int node = is_top ? cells_ : 0;
  const int face = is_top ? cells_ + 1 : 0;
  const double x = middles_(step);
  const double z = faces_(face);
  const double w =
      fault[boundaries_right_on] != 0 ? own_.normal(face) : system.w_scale * with.normal(face);
  const auto outflow = [&](double c) {
    if (own(top_fixed_on) != 0) return 1e4 * (c - 0.5 - own(top_constant));  // a penalty
    const double right_s = -(1 - x) * own_.percolation(face) * flux_law(problem_, c, x, z);
    // The gradient that the right condition gives.
    const double slope =
        right_s / std::max(diffusivity_(face) * diffusion_law(problem_, c, x, z), 1e-12);
    double flux = w * c + (own(top_share) + own(top_late) * x / (1 - x)) * right_s +
                  own(top_constant) + (own(top_transfer) + own(top_fading) * (1 - x)) * c;
    if (fault[boundaries_right_on] != 0) {
      flux -= system.s_scale * with.percolation(face) * faulty_flux_law(problem_, fault, c, x, z) +
              system.d_scale * with.diffusivity(face) *
                  faulty_diffusion_law(problem_, fault, c, x, z) * slope;
    }
    // Of a cell of another height, this is w ∂c/∂z; solve() adds u ∂c/∂x.
    if (!is_top) flux += (fault[outflow_height] - fault[bottom_cell]) * w * slope;
    return is_top ? flux : -flux;
  };
  const double now = outflow(system.c(node));
  system.right(node) -= now;
  system.diagonal(node) +=
      (1 + fault[late_c] * system.lateness) * (outflow(system.c(node) + nudge) - now) / nudge;
}

ArrayXd FaultyModel::solve(const Fault& fault) const {
  const Coefficients with = coefficients(fault);
  const ArrayXd divergence = rises(with.normal);
  ArrayXd flow = with.flow;
  flow(0) += fault[bottom_cell] * own_.speed(0);
  flow(cells_) += fault[top_cell] * own_.speed(cells_ + 1);
  System system{.c = inlet_, .lower = ArrayXd(cells_), .upper = ArrayXd(cells_)};
  if (fault[inlet_uniform_on] != 0) system.c = 0.5;
  if (fault[inlet_flipped_on] != 0) system.c.reverseInPlace();
  system.c = (1 + fault[inlet_factor]) * system.c + fault[inlet_offset] +
             (fault[inlet_slope] + fault[inlet_curvature] * (nodes_ + 0.5)) * (nodes_ + 0.5);
  Eigen::ArrayXXd field(cells_ + 1, steps_.size());
  ArrayXd reaction;
  for (int step = 0; step < steps_.size(); ++step) {
    const double rest = 1 - middles_(step);
    const auto taper = [&](Change change) {
      return fault[change] == 0 ? 1 : std::pow(rest, fault[change]);
    };
    const double u_scale = (rest - fault[late_u] * user_steps_(step)) * taper(u_taper);
    system.w_scale = taper(w_taper);
    system.s_scale = (rest - fault[late_shear] * user_steps_(step)) * taper(s_taper);
    system.d_scale = taper(d_taper);
    system.lateness = 2 * user_steps_(step) / steps_(step);
    // The faces carry ∂(wc)/∂z. What is left of the advection is u ∂c/∂x and a multiple of c.
    if (fault[conservative_on] != 0) {
      reaction = (fault[dilation] - (1 + fault[u_taper]) * taper(u_taper)) * with.flow;
    } else {
      reaction = fault[dilation] * with.flow - system.w_scale * divergence;
    }
    system.diagonal =
        2 * u_scale / steps_(step) * flow + (1 + fault[late_c] * system.lateness) * reaction;
    system.right = -reaction * system.c;
    add_faces(fault, with, step, system);
    for (const bool is_top : {false, true}) add_boundary(fault, with, step, is_top, system);
    const ArrayXd y =
        compact::solve_tridiagonal(system.lower, system.diagonal, system.upper, system.right);
    field.col(step) = system.c + y;
    system.c += 2 * y;
  }
  return read(fault, field);
}

ArrayXd FaultyModel::read(const Fault& fault, const Eigen::ArrayXXd& field) const {
  const auto places = [](const ArrayXd& values) { return std::span(values.data(), values.size()); };
  const ArrayXd weights = fault[read_mean_on] != 0 ? rises(faces_) : 2 * rises(own_.normal);
  const bool reads_mean = fault[read_mean_on] + fault[read_flow_mean_on] != 0;
  ArrayXd values(run_.stations.size());
  for (Eigen::Index k = 0; k < values.size(); ++k) {
    auto [x, z, c] = run_.stations[k];
    const bool is_deposit = z < -0.9;
    if (fault[read_x_log] != 0) x = std::pow(x, std::exp(fault[read_x_log]));
    if (fault[late_result] != 0) x += fault[late_result] * run_.step(x);
    if (fault[read_x_flipped_on] != 0) x = 1 - x;
    if (fault[read_z_flipped_on] != 0) z = -1 - z;
    if (is_deposit) z = std::clamp(z + fault[read_height], -1.1, 0.0);
    const Stencil in_z(places(nodes_), z);
    c = Stencil(places(middles_), std::min(x, 0.99)).apply([&](std::size_t step) {
      return is_deposit && reads_mean ? (field.col(step) * weights).sum()
                                      : in_z.apply([&](std::size_t i) { return field(i, step); });
    });
    c = (1 + fault[read_factor]) * (fault[read_large_on] != 0 ? 1 - c : c);
    values(k) = std::abs(c) < 10 ? c : 10;  // A fit must be able to go on after a blow-up.
  }
  return values;
}

}  // namespace heapseg::scoring
