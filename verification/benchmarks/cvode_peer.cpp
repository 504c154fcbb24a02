#include "cvode_peer.hpp"

#include <cvode/cvode.h>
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
  const sundials::Context context;
  N_Vector state = N_VNew_Serial(nz + 2, context);
  double* values = N_VGetArrayPointer(state);
  values[0] = 0;
  std::ranges::copy(lines.inlet, values + 1);
  SUNMatrix matrix = SUNBandMatrix(nz + 2, 1, 1, context);
  SUNLinearSolver solver = SUNLinSol_Band(state, matrix, context);
  void* cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, lines.law.is_bilinear ? peer_rates<false> : peer_rates<true>, 0, state);
  // The search for settings meets many that fail, so CVODE's complaints are switched off.
#if SUNDIALS_VERSION_MAJOR < 7
  CVodeSetErrFile(cvode, nullptr);
#else
  SUNContext_ClearErrHandlers(context);
#endif
  CVodeSetUserData(cvode, &lines);
  CVodeSStolerances(cvode, tolerance, tolerance);
  CVodeSetLinearSolver(cvode, solver, matrix);
  CVodeSetJacFn(cvode, lines.law.is_bilinear ? peer_jacobian<false> : peer_jacobian<true>);
  CVodeSetMaxNumSteps(cvode, 20000);

  // Past this ξ the deposit has settled to O(1-x), so the rest of the integral is known to
  // O((1-x)²).
  const double end = -std::log(tolerance) / 2;
  double reached = 0;
  const bool solved = CVode(cvode, end, state, &reached, CV_NORMAL) == CV_SUCCESS;
  const double rest = std::exp(-end) * std::pow(values[1] - lines.mean, 2);
  const double intensity = values[0] + rest / (lines.mean * (1 - lines.mean));

  CVodeFree(&cvode);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  N_VDestroy(state);
  return solved ? intensity : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace

double cvode_intensity(const Case& problem, const PeerSettings& settings) {
  const double coarse = peer_on_grid(problem, settings.nz, settings.tolerance);
  const double fine = peer_on_grid(problem, 2 * settings.nz, settings.tolerance);
  if (settings.grids == 2) return (4 * fine - coarse) / 3;
  // Lagrange's weights at h = 0 for h² = 1, 4/9 and 1/4.
  const double middle = peer_on_grid(problem, 3 * settings.nz / 2, settings.tolerance);
  return (28 * coarse - 243 * middle + 320 * fine) / 105;
}

PeerSettings best_peer_settings(const Case& problem, double exact, double error) {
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
        if (!(std::abs(cvode_intensity(problem, trial) - exact) <= error)) break;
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
