#include "cvode_peer.hpp"

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunmatrix/sunmatrix_band.h>

#include <algorithm>
#include <ctime>
#include <limits>
#include <numeric>
#include <sundials/sundials_context.hpp>

namespace heapseg::verification {
namespace {

using Values = std::vector<double>;

/// The state is I_d so far, if it is wanted, and then the nodes from the bottom up, which keeps the
/// Jacobian banded. Each node holds all sizes but the largest, which makes up the rest.
struct Lines {
  Lines(FlowCase problem, int cells)
      : flow(std::move(problem)), nz(cells), unknowns(std::ssize(flow.diameters) - 1) {
    const Values& d = flow.diameters;
    const auto sinks = [&](long i, long k) {  // -P
      return std::min(d[i], d[k]) * std::log(d[k] / d[i]) /
             (d.front() * std::log(d.back() / d.front()));
    };
    for (long i = 0; i < unknowns; ++i) {
      for (long k = 0; k <= unknowns; ++k)
        pairs.push_back(sinks(i, k) - (k < unknowns ? sinks(i, unknowns) : 0));
    }
    if (flow.diffusion == Diffusion::grain) set_grain_sizes(d);
    const VelocityProfile& profile = flow.profile;
    for (int i = 0; i <= nz; ++i) {
      const double high = edge(i + 1);
      inverse_flow.push_back(1 / (profile.normal(high) - profile.normal(edge(i))));
      half_sinking.push_back(-profile.normal(high) / 2);
      shear.push_back(profile.shear(high));
      conductance.push_back(
          nz * (flow.diffusion == Diffusion::constant ? 1 : shear[i] / profile.peak_shear()));
      start.insert(start.end(), flow.fractions.begin(), flow.fractions.end() - 1);
    }
  }

  [[nodiscard]] double edge(int i) const { return std::clamp((i - 0.5) / nz - 1, -1.0, 0.0); }
  void set_grain_sizes(const Values& d) {
    for (long k = 0; k <= unknowns; ++k)
      grain[k] = 2 * (d[k] - (k < unknowns ? d.back() : 0)) / (d.front() + d.back());
    is_by_grain = true;
  }

  FlowCase flow;
  int nz;
  long unknowns;
  long first = 0;  ///< 1 if the state starts with I_d
  double mean = 0;
  double asymmetry = 0;
  bool is_by_grain = false;
  // A sum over the sizes is its last entry, the largest size's, plus the others' times their c.
  Values pairs;
  std::array<double, most_sizes> grain{};
  Values inverse_flow, half_sinking, shear, conductance, start;
};

/// The factors of the three fluxes at one ξ, each times (dx/dξ)/Q.
struct Factors {
  Factors(const FlowCase& flow, double xi) : rest(std::exp(-xi)) {
    const bool constant = flow.diffusion == Diffusion::constant;
    percolation = flow.groups.lambda * rest;
    mixing = (constant ? 1 : rest) / flow.groups.peclet;
    if (flow.geometry == Geometry::heap && flow.depth_exponent == 0) return;
    const double x = 1 - rest;
    const double depth = flow.depth(x);
    const double stretch = rest / flow.flow(x);
    sinking = stretch * (flow.flow(x - 1) - flow.flow(x + 1)) / 2;  // Q is quadratic
    percolation /= depth * depth;
    mixing *= constant ? stretch * flow.breadth(x) / depth : std::pow(depth, -3);
  }

  double rest;  ///< 1 - x
  double sinking = 1;
  double percolation, mixing;
};

/// Calls visit(face, k, advected, falling, slopes) for each size's downward flux through each face.
/// slopes(j) gives that flux's derivatives by the mean of size j on the face and by its jump, and
/// that of `advected` by the jump. `fixed` is the number of unknowns, or 0 for any.
template <int fixed, bool wide>
void for_each_flux(const Lines& lines, const Factors& now, const double* c, const auto& visit) {
  const long n = fixed > 0 ? fixed : lines.unknowns;
  std::array<double, (fixed > 0 ? fixed : most_sizes)> face{};
  for (int i = 0; i < lines.nz; ++i, c += n) {
    for (long k = 0; k < n; ++k) face[k] = (c[k] + c[k + n]) / 2;
    const auto sum = [&](const double* terms) {
      return std::inner_product(terms, terms + n, face.begin(), terms[n]);
    };
    const double diameter = wide && lines.is_by_grain ? sum(lines.grain.data()) : 1;
    const double skew = wide ? 1 + lines.asymmetry * (1 - 2 * face[0]) : 1;
    const double sinking = now.sinking * lines.half_sinking[i];
    const double percolation = now.percolation * lines.shear[i];
    const double mixing = now.mixing * lines.conductance[i] * diameter;
    for (long k = 0; k < n; ++k) {
      const double jump = c[k + n] - c[k];
      const double speed = fixed == 1 ? 1 - face[0] : sum(&lines.pairs[k * (n + 1)]);
      const auto slopes = [&](long j) {
        const double own = j == k ? 1 : 0;
        double by_mean =
            percolation * skew * (own * speed + face[k] * lines.pairs[k * (n + 1) + j]);
        if (wide)
          by_mean += 2 * (mixing * jump * lines.grain[j] -
                          percolation * face[k] * speed * lines.asymmetry);
        return std::array{by_mean, own * mixing * diameter, own * sinking};
      };
      visit(i, k, sinking * jump, percolation * face[k] * speed * skew + mixing * diameter * jump,
            slopes);
    }
  }
}

template <int fixed, bool wide>
int peer_rates(double xi, N_Vector state, N_Vector rates, void* data) {
  const Lines& lines = *static_cast<const Lines*>(data);
  const long n = fixed > 0 ? fixed : lines.unknowns;
  const double* c = N_VGetArrayPointer(state) + lines.first;
  double* rate = N_VGetArrayPointer(rates) + lines.first;
  const Factors now(lines.flow, xi);
  if (lines.first > 0)
    rate[-1] = now.rest * std::pow(c[0] - lines.mean, 2) / (lines.mean * (1 - lines.mean));
  std::array<double, (fixed > 0 ? fixed : most_sizes)> from_below{};
  for_each_flux<fixed, wide>(
      lines, now, c, [&](int i, long k, double advected, double falling, const auto&) {
        rate[i * n + k] = (from_below[k] + advected + falling) * lines.inverse_flow[i];
        from_below[k] = advected - falling;
      });
  for (long k = 0; k < n; ++k) rate[lines.nz * n + k] = from_below[k] * lines.inverse_flow.back();
  return 0;
}

template <int fixed, bool wide>
int peer_jacobian(double xi, N_Vector state, N_Vector /*rates*/, SUNMatrix matrix, void* data,
                  N_Vector /*scratch*/, N_Vector /*scratch*/, N_Vector /*scratch*/) {
  const Lines& lines = *static_cast<const Lines*>(data);
  const long n = fixed > 0 ? fixed : lines.unknowns;
  const double* c = N_VGetArrayPointer(state) + lines.first;
  const Factors now(lines.flow, xi);
  if (lines.first > 0)
    SM_ELEMENT_B(matrix, 0, 1) =
        2 * now.rest * (c[0] - lines.mean) / (lines.mean * (1 - lines.mean));
  for_each_flux<fixed, wide>(lines, now, c, [&](int i, long k, double, double, const auto& slopes) {
    const long below = lines.first + i * n;
    const long above = below + n;
    for (long j = 0; j < n; ++j) {
      const auto [by_mean, mixing, sinking] = slopes(j);
      const double drift = by_mean / 2;
      SM_ELEMENT_B(matrix, below + k, below + j) +=
          (drift - mixing - sinking) * lines.inverse_flow[i];
      SM_ELEMENT_B(matrix, below + k, above + j) +=
          (drift + mixing + sinking) * lines.inverse_flow[i];
      SM_ELEMENT_B(matrix, above + k, below + j) +=
          (mixing - drift - sinking) * lines.inverse_flow[i + 1];
      SM_ELEMENT_B(matrix, above + k, above + j) +=
          (sinking - drift - mixing) * lines.inverse_flow[i + 1];
    }
  });
  return 0;
}

/// The state at each ξ of `ends`; NaN if CVODE gives up.
std::vector<Values> integrate(Lines& lines, const Values& ends, double tolerance) {
  Values start = lines.start;
  const long band = 2 * lines.unknowns - 1;
  // The paper's model does not pay for many sizes, nor for the factors of the wider model.
  using Pair = std::pair<CVRhsFn, CVLsJacFn>;
  const auto [rates, jacobian] = lines.unknowns > 1
                                     ? Pair{peer_rates<0, true>, peer_jacobian<0, true>}
                                 : lines.asymmetry != 0 || lines.flow.diffusion == Diffusion::grain
                                     ? Pair{peer_rates<1, true>, peer_jacobian<1, true>}
                                     : Pair{peer_rates<1, false>, peer_jacobian<1, false>};
  const sundials::Context context;
  N_Vector state = N_VMake_Serial(std::ssize(start), start.data(), context);
  SUNMatrix matrix = SUNBandMatrix(std::ssize(start), band, band, context);
  SUNLinearSolver solver = SUNLinSol_Band(state, matrix, context);
  void* cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, rates, 0, state);
  // The search for settings meets many that fail, so CVODE's complaints are switched off.
#if SUNDIALS_VERSION_MAJOR < 7
  CVodeSetErrFile(cvode, nullptr);
#else
  SUNContext_ClearErrHandlers(context);
#endif
  CVodeSetUserData(cvode, &lines);
  CVodeSStolerances(cvode, tolerance, tolerance);
  CVodeSetLinearSolver(cvode, solver, matrix);
  CVodeSetJacFn(cvode, jacobian);
  CVodeSetMaxNumSteps(cvode, 20000);
  std::vector<Values> states;
  for (const double end : ends) {
    double reached = 0;
    const bool solved = CVode(cvode, end, state, &reached, CV_NORMAL) == CV_SUCCESS;
    states.push_back(solved ? start : std::vector(start.size(), unknown));
  }
  CVodeFree(&cvode);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  N_VDestroy(state);
  return states;
}

/// Richardson extrapolation over the grids of `settings`.
Values extrapolated(const PeerSettings& settings, const std::function<Values(int)>& on_grid) {
  Values values = on_grid(2 * settings.nz);
  const Values coarse = on_grid(settings.nz);
  const Values middle = settings.grids == 3 ? on_grid(3 * settings.nz / 2) : coarse;
  for (std::size_t i = 0; i < values.size(); ++i) {
    // Lagrange's weights at h = 0, for h² = 1 and 1/4, or for 1, 4/9 and 1/4.
    values[i] = settings.grids == 2 ? (4 * values[i] - coarse[i]) / 3
                                    : (28 * coarse[i] - 243 * middle[i] + 320 * values[i]) / 105;
  }
  return values;
}

}  // namespace

double cvode_intensity(const Case& problem, const PeerSettings& settings) {
  const double mean = problem.inlet.mean(problem.profile);
  // Past this ξ the deposit has settled to O(1-x), so the rest of the integral is known to
  // O((1-x)²).
  const double end = -std::log(settings.tolerance) / 2;
  return extrapolated(settings, [&](int nz) {
    Lines lines(
        {.groups = problem.groups, .profile = problem.profile, .diffusion = problem.diffusion}, nz);
    if (lines.is_by_grain) lines.set_grain_sizes({1, problem.size_ratio});
    lines.asymmetry = problem.asymmetry;
    lines.first = 1;
    lines.mean = mean;
    lines.start.assign(1, 0);
    for (int i = 0; i <= nz; ++i)
      lines.start.push_back(problem.inlet.mean(problem.profile, lines.edge(i), lines.edge(i + 1)));
    const Values state = integrate(lines, {end}, settings.tolerance)[0];
    return Values{state[0] + std::exp(-end) * std::pow(state[1] - mean, 2) / (mean * (1 - mean))};
  })[0];
}

Values cvode_deposits(const FlowCase& flow, const Values& stations, const PeerSettings& settings) {
  Values ends;
  for (const double x : stations) ends.push_back(-std::log1p(-x));
  return extrapolated(settings, [&](int nz) {
    Lines lines(flow, nz);
    const std::vector<Values> states = integrate(lines, ends, settings.tolerance);
    const long n = lines.unknowns;
    Values deposits;
    for (long k = 0; k <= n; ++k) {
      for (const Values& c : states)
        deposits.push_back(k < n ? c[k] : 1 - std::reduce(c.begin(), c.begin() + n));
    }
    return deposits;
  });
}

PeerSettings best_peer_settings(const std::function<double(const PeerSettings&)>& error_with,
                                double error) {
  PeerSettings best;
  std::clock_t least_time = std::numeric_limits<std::clock_t>::max();
  for (const int grids : {2, 3}) {
    // Beyond the second grid that is fine enough, a looser tolerance no longer pays for the cells.
    int sufficient = 0;
    for (const int nz : {4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512}) {
      if (sufficient == 2) break;
      for (int loosening = 0; loosening <= 8; ++loosening) {
        const PeerSettings trial{nz, grids, error / 1000 * std::pow(10, loosening / 2.0)};
        const std::clock_t start = std::clock();
        if (!(error_with(trial) <= error)) break;
        sufficient += loosening == 0 ? 1 : 0;
        if (const std::clock_t time = std::clock() - start; time < least_time) {
          least_time = time;
          best = trial;
        }
      }
    }
  }
  return best;
}

}  // namespace heapseg::verification
