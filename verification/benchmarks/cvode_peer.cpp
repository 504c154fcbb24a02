#include "cvode_peer.hpp"

#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunmatrix/sunmatrix_band.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <limits>
#include <sundials/sundials_context.hpp>
#include <vector>

#include "march/dual.hpp"
#include "march/flux_law.hpp"

namespace heapseg::verification {
namespace {

/// The unknowns are I_d so far, then c from the bottom up, which keeps the Jacobian tridiagonal.
struct Lines {
  Lines(const Case& problem, int cells)
      : nz(cells),
        mean(problem.inlet.mean(problem.profile)),
        fades(problem.diffusion != Diffusion::constant),
        law(problem) {
    const VelocityProfile& profile = problem.profile;
    for (int i = 0; i <= nz; ++i) {
      const double low = std::max(-1.0, (i - 0.5) / nz - 1);
      const double high = std::min(0.0, (i + 0.5) / nz - 1);
      inverse_flow.push_back(1 / (profile.normal(high) - profile.normal(low)));
      inlet.push_back(problem.inlet.mean(profile, low, high));
      half_sinking.push_back(-profile.normal(high) / 2);
      percolation.push_back(problem.groups.lambda * profile.shear(high));
      conductance.push_back(nz / problem.groups.peclet *
                            (fades ? profile.shear(high) / profile.peak_shear() : 1));
    }
  }

  int nz;
  double mean;
  bool fades;
  FluxLaw law;
  std::vector<double> inverse_flow, inlet, half_sinking, percolation, conductance;
};

/// The paper's model, which is not `wide`, does not pay for the factors of the wider one.
template <bool wide>
int peer_rates(double xi, N_Vector state, N_Vector rates, void* data) {
  const Lines& lines = *static_cast<const Lines*>(data);
  const double* c = N_VGetArrayPointer(state) + 1;
  double* rate = N_VGetArrayPointer(rates) + 1;
  const double rest = std::exp(-xi);
  const double fade = lines.fades ? rest : 1;
  rate[-1] = rest * (c[0] - lines.mean) * (c[0] - lines.mean) / (lines.mean * (1 - lines.mean));
  double from_below = 0;
  for (int i = 0; i < lines.nz; ++i) {
    const double jump = c[i + 1] - c[i];
    const double middle = (c[i + 1] + c[i]) / 2;
    const double falling =
        rest * lines.percolation[i] * middle * (1 - middle) *
            (wide ? lines.law.segregation(middle) : 1) +
        fade * lines.conductance[i] * jump * (wide ? lines.law.diffusivity(middle) : 1);
    rate[i] = (from_below + lines.half_sinking[i] * jump + falling) * lines.inverse_flow[i];
    from_below = lines.half_sinking[i] * jump - falling;
  }
  rate[lines.nz] = from_below * lines.inverse_flow[lines.nz];
  return 0;
}

template <bool wide>
int peer_jacobian(double xi, N_Vector state, N_Vector /*rates*/, SUNMatrix matrix, void* data,
                  N_Vector /*scratch*/, N_Vector /*scratch*/, N_Vector /*scratch*/) {
  const Lines& lines = *static_cast<const Lines*>(data);
  const double* c = N_VGetArrayPointer(state) + 1;
  const double rest = std::exp(-xi);
  const double fade = lines.fades ? rest : 1;
  SM_ELEMENT_B(matrix, 0, 1) = 2 * rest * (c[0] - lines.mean) / (lines.mean * (1 - lines.mean));
  for (int i = 0; i < lines.nz; ++i) {
    double drift = rest * lines.percolation[i] * (1 - c[i] - c[i + 1]) / 2;
    double mixing = fade * lines.conductance[i];
    if constexpr (wide) {
      const Dual<double> middle{(c[i] + c[i + 1]) / 2, 0.5, 0.5};
      const Dual<double> diffusivity = lines.law.diffusivity(middle) * mixing;
      const Dual<double> flux = lines.law.segregation(middle) * middle * (1.0 - middle);
      drift =
          rest * lines.percolation[i] * flux.by_below + diffusivity.by_below * (c[i + 1] - c[i]);
      mixing = diffusivity.value;
    }
    const double sinking = lines.half_sinking[i];
    SM_ELEMENT_B(matrix, i + 1, i + 1) += (drift - mixing - sinking) * lines.inverse_flow[i];
    SM_ELEMENT_B(matrix, i + 1, i + 2) += (drift + mixing + sinking) * lines.inverse_flow[i];
    SM_ELEMENT_B(matrix, i + 2, i + 1) += (mixing - drift - sinking) * lines.inverse_flow[i + 1];
    SM_ELEMENT_B(matrix, i + 2, i + 2) += (sinking - drift - mixing) * lines.inverse_flow[i + 1];
  }
  return 0;
}

double peer_on_grid(const Case& problem, int nz, double tolerance) {
  Lines lines(problem, nz);
  std::vector<double> state{0};
  state.insert(state.end(), lines.inlet.begin(), lines.inlet.end());
  // Past this ξ the deposit has settled to O(1-x), so the rest of the integral is known to
  // O((1-x)²).
  const double end = -std::log(tolerance) / 2;
  const bool plain = lines.law.is_bilinear;
  state = integrate({plain ? peer_rates<false> : peer_rates<true>,
                     plain ? peer_jacobian<false> : peer_jacobian<true>, &lines, 1},
                    state, {end}, tolerance)[0];
  return state[0] +
         std::exp(-end) * std::pow(state[1] - lines.mean, 2) / (lines.mean * (1 - lines.mean));
}

}  // namespace

std::vector<std::vector<double>> integrate(const BandedSystem& system, std::vector<double> start,
                                           const std::vector<double>& ends, double tolerance) {
  const sundials::Context context;
  N_Vector state = N_VMake_Serial(std::ssize(start), start.data(), context);
  SUNMatrix matrix = SUNBandMatrix(std::ssize(start), system.band, system.band, context);
  SUNLinearSolver solver = SUNLinSol_Band(state, matrix, context);
  void* cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, system.rates, 0, state);
  // The search for settings meets many that fail, so CVODE's complaints are switched off.
#if SUNDIALS_VERSION_MAJOR < 7
  CVodeSetErrFile(cvode, nullptr);
#else
  SUNContext_ClearErrHandlers(context);
#endif
  CVodeSetUserData(cvode, system.data);
  CVodeSStolerances(cvode, tolerance, tolerance);
  CVodeSetLinearSolver(cvode, solver, matrix);
  CVodeSetJacFn(cvode, system.jacobian);
  CVodeSetMaxNumSteps(cvode, 20000);
  std::vector<std::vector<double>> states;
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

std::vector<double> extrapolated(const PeerSettings& settings,
                                 const std::function<std::vector<double>(int)>& on_grid) {
  std::vector<double> values = on_grid(2 * settings.nz);
  const std::vector<double> coarse = on_grid(settings.nz);
  const std::vector<double> middle = settings.grids == 3 ? on_grid(3 * settings.nz / 2) : coarse;
  for (std::size_t i = 0; i < values.size(); ++i) {
    // Lagrange's weights at h = 0, for h² = 1 and 1/4, or for 1, 4/9 and 1/4.
    values[i] = settings.grids == 2 ? (4 * values[i] - coarse[i]) / 3
                                    : (28 * coarse[i] - 243 * middle[i] + 320 * values[i]) / 105;
  }
  return values;
}

double cvode_intensity(const Case& problem, const PeerSettings& settings) {
  return extrapolated(settings, [&](int nz) {
    return std::vector{peer_on_grid(problem, nz, settings.tolerance)};
  })[0];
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
