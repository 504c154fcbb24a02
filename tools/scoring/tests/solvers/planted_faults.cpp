#include "tools/scoring/tests/solvers/planted_faults.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace heapseg::scoring {
namespace {

using Vector = std::vector<double>;

/// The equation's coefficients at one depth, but for their factors of 1-x.
struct Depth {
  double z, speed, w, percolation, diffusivity;
};

class PlantedSolver {
 public:
  PlantedSolver(Scheme scheme, const Mistakes& mistakes, const Case& problem, int cells)
      : scheme_(scheme), wrong_(mistakes), problem_(problem), cells_(cells) {
    if (mistakes.decay != Mistakes().decay)
      problem_.profile = VelocityProfile::exponential(mistakes.decay);
    const auto z_of = [&](double index) {
      const double s = index / cells;
      return scheme == Scheme::stretched ? std::tanh(1.2 * s) / std::tanh(1.2) - 1 : s - 1;
    };
    ghost_bottom_ = depth(-1 - 0.5 / cells);
    ghost_top_ = depth(0.5 / cells);
    const double offset = scheme == Scheme::cells ? 0.5 : 0;
    faces_.push_back(depth(-1));
    for (double index = offset; index <= cells; ++index) {
      points_.push_back(depth(z_of(index)));
      faces_.push_back(depth(z_of(std::min<double>(index + 0.5, cells))));
    }
  }

  [[nodiscard]] std::vector<Sample> solve(int steps, bool writes_field) const {
    const auto x_of = [&](double step) {
      const double s = step / steps;
      if (wrong_.even_steps) return s;
      return scheme_ == Scheme::stretched ? (1 - std::cos(std::numbers::pi * s)) / 2 : s * s;
    };
    Vector c;
    for (const Depth& point : points_) c.push_back(wrong_.inlet * problem_.inlet.at(point.z));
    Vector before = c;
    std::vector<Sample> samples;
    const bool is_midpoint = scheme_ != Scheme::cells && !wrong_.backward_euler;
    // All three methods solve u (y - start) / span = rate(y) for y. The last step would end at u =
    // 0.
    for (int step = 0; step < (is_midpoint ? steps : steps - 1); ++step) {
      const bool is_bdf2 = !is_midpoint && !wrong_.backward_euler && step > 1;
      const double x = is_midpoint ? (x_of(step) + x_of(step + 1)) / 2 : x_of(step + 1);
      const double span = is_bdf2 ? (x_of(step + 1.5) - x_of(step + 0.5)) * 2 / 3 : x - x_of(step);
      Vector start = c;
      for (std::size_t i = 0; is_bdf2 && i < c.size(); ++i) start[i] += (c[i] - before[i]) / 3;
      const Vector y = newton(x, span, start);
      if (writes_field) {
        for (std::size_t i = 0; i < c.size(); ++i) {
          if (points_[i].z > -1) samples.push_back({x, points_[i].z, y[i]});
        }
      }
      samples.push_back({x, -1, deposit(y)});
      before = c;
      for (std::size_t i = 0; i < c.size(); ++i) c[i] = is_midpoint ? 2 * y[i] - c[i] : y[i];
    }
    return samples;
  }

 private:
  [[nodiscard]] Depth depth(double z) const {
    const VelocityProfile& profile = problem_.profile;
    const double bulge = wrong_.diffusion_bulge * std::pow(std::sin(std::numbers::pi * z), 2);
    return {z, profile.streamwise(z), profile.normal(z),
            wrong_.lambda * problem_.groups.lambda * profile.shear(wrong_.shear_of_bottom ? -1 : z),
            (1 + bulge) / (wrong_.peclet * problem_.groups.peclet)};
  }

  [[nodiscard]] double segregation(const Depth& at, double x, double c) const {
    const double f = wrong_.linear_flux ? c : c * (1 - c) * (1 + problem_.asymmetry * (1 - 2 * c));
    return -at.percolation * (wrong_.segregation_lacks_taper ? 1 : 1 - x) * f;
  }

  /// c at z = -1 + height, by a parabola through the three nearest points.
  [[nodiscard]] double above_bottom(const Vector& c, double height) const {
    const double z = height - 1;
    std::size_t first = 0;
    while (points_[first + 2].z < z) ++first;
    double value = 0;
    for (std::size_t i = first; i < first + 3; ++i) {
      double weight = 1;
      for (std::size_t j = first; j < first + 3; ++j)
        weight *= i == j ? 1 : (z - points_[j].z) / (points_[i].z - points_[j].z);
      value += weight * c[i];
    }
    return value;
  }

  [[nodiscard]] double deposit(const Vector& c) const {
    return above_bottom(c, wrong_.read_height + wrong_.read_cells / cells_);
  }

  /// -(w ∂c/∂z + ∂j/∂z), where each point sees only its two neighbours.
  void rate(double x, const Vector& c, Vector& result) const {
    const std::size_t last = c.size() - 1;
    const bool is_centred = scheme_ == Scheme::cells;
    const double bottom = is_centred ? 1.5 * c[0] - 0.5 * c[1] : c[0];
    const double top = is_centred ? 1.5 * c[last] - 0.5 * c[last - 1] : c[last];
    const double j_bottom =
        wrong_.bottom_share * segregation(faces_[0], x, bottom) - wrong_.bottom_leak * bottom;
    const double j_top = wrong_.surface_share * segregation(faces_[last + 1], x, top);
    if (scheme_ == Scheme::nodes) return differences(x, c, j_bottom, j_top, result);
    double below = wrong_.w * faces_[0].w * bottom + j_bottom;
    for (std::size_t i = 0; i <= last; ++i) {
      const Depth& face = faces_[i + 1];
      double above = j_top;
      if (i < last) {
        const double mean = (c[i] + c[i + 1]) / 2;
        above = wrong_.w * face.w * (wrong_.upwind ? c[i + 1] : mean) + segregation(face, x, mean) -
                face.diffusivity * (c[i + 1] - c[i]) / (points_[i + 1].z - points_[i].z);
      }
      // ∂(uc)/∂x = u ∂c/∂x + c ∂u/∂x. The cells take ∂u/∂x from u, and the others from continuity.
      const double spread = !is_centred ? wrong_.w : wrong_.u_lacks_taper ? 0 : wrong_.u;
      result[i] = (below - above + spread * (face.w - faces_[i].w) * c[i]) / (face.z - faces_[i].z);
      below = above;
    }
  }

  void differences(double x, const Vector& c, double j_bottom, double j_top, Vector& result) const {
    const std::size_t last = c.size() - 1;
    const double h = 1.0 / cells_;
    const auto slope_for = [&](double j, std::size_t i) {
      return (segregation(points_[i], x, c[i]) - j) / points_[i].diffusivity;
    };
    for (std::size_t i = 0; i <= last; ++i) {
      const double lower = i > 0 ? c[i - 1] : c[1] - 2 * h * slope_for(j_bottom, 0);
      const double upper = i < last ? c[i + 1] : c[last - 1] + 2 * h * slope_for(j_top, last);
      const auto flux = [&](const Depth& face, double low, double high) {
        return segregation(face, x, (low + high) / 2) - face.diffusivity * (high - low) / h;
      };
      const double slope = wrong_.upwind ? (upper - c[i]) / h : (upper - lower) / (2 * h);
      result[i] = -wrong_.w * points_[i].w * slope -
                  (flux(i < last ? faces_[i + 1] : ghost_top_, c[i], upper) -
                   flux(i > 0 ? faces_[i] : ghost_bottom_, lower, c[i])) /
                      h;
    }
  }

  /// Newton's method. Nudging every third point at once gives the tridiagonal Jacobian.
  [[nodiscard]] Vector newton(double x, double span, const Vector& start) const {
    const std::size_t count = start.size();
    Vector y = start;
    Vector right(count);
    std::array<Vector, 3> nudged{right, right, right};
    Vector upper(count);
    for (int iteration = 0; iteration < 2; ++iteration) {
      rate(x, y, right);
      for (std::size_t colour = 0; colour < 3; ++colour) {
        Vector other = y;
        for (std::size_t i = colour; i < count; i += 3) other[i] += 1e-7;
        rate(x, other, nudged[colour]);
      }
      for (std::size_t i = 0; i < count; ++i) {
        const auto by = [&](std::size_t j) { return (right[i] - nudged[j % 3][i]) / 1e-7; };
        const double inertia =
            wrong_.u * (wrong_.u_lacks_taper ? 1 : 1 - x) * points_[i].speed / span;
        const double lower = by(i + 2);
        const double pivot = inertia + by(i) - (i > 0 ? lower * upper[i - 1] : 0);
        upper[i] = by(i + 1) / pivot;
        right[i] =
            (right[i] - inertia * (y[i] - start[i]) - (i > 0 ? lower * right[i - 1] : 0)) / pivot;
      }
      for (std::size_t i = count - 1; i-- > 0;) right[i] -= upper[i] * right[i + 1];
      for (std::size_t i = 0; i < count; ++i) y[i] += right[i];
    }
    return y;
  }

  Scheme scheme_;
  Mistakes wrong_;
  Case problem_;
  int cells_;
  std::vector<Depth> points_, faces_;
  Depth ghost_bottom_{}, ghost_top_{};
};

}  // namespace

Solver test_solver(Scheme scheme, const Mistakes& mistakes, bool writes_field) {
  return [=](const GateCase& one, Grid grid) {
    return SolverOutput{
        PlantedSolver(scheme, mistakes, one.problem, grid.nz).solve(grid.nx, writes_field)};
  };
}

}  // namespace heapseg::scoring
