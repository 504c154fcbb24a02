// One step of the march: the scheme of heapseg/compact.hpp, with monotone fluxes. kernel.cpp
// rejects a step that still leaves [0, 1]. Node i obeys
//
//   d/dx [(1-x) m_i c_i] = (s c_above + q) through its upper face - the same through its lower one,
//
// where m is the flow through its slab, s = -w, and q is the flux of face_flux.hpp. Fluxes
// here count downward, so s c_above + q is the -J of compact.hpp.
//
// The step is the linearly implicit θ-method. The fluxes are taken at c + y, y = θ (next - c), and
// linearised about c, which leaves one tridiagonal system for y. At θ = 1/2 it is of second order.
// The paper's flux is bilinear, which makes that Kahan's method: symmetric, with an error in even
// powers of dx. Where c (1-c) is below a threshold, θ rises to 1 (backward Euler), which damps
// what would otherwise oscillate about 0 or 1. It does so too once a step has been split six times,
// or four times on moving nodes.
//
// Real is a double for one case, and a SIMD vector for several; simd.hpp hides the difference. The
// elimination works on Real. θ and the fluxes work on a Wide, which holds one node in each case, or
// neighbouring nodes in one case. spread() turns a Real into a Wide.
#pragma once

#include "face_flux.hpp"
#include "kernel.hpp"
#include "tridiagonal.hpp"

namespace heapseg {
namespace {

template <class Real>
struct StepInput {
  Real lambda, peclet;
  Real dx;
  Real one_minus_x;        ///< at the end of the step
  Real damping_threshold;  ///< the c (1-c) below which θ rises; lanes.cpp sets it
};

template <class Real>
struct StepResult {
  Real deposit{};  ///< c + y at the bottom
  Real flowing{};  ///< Σ m next
  Real min = Real{} + 1.0;
  Real max{};
  Real squared_change{};  ///< the largest (next - c)²
  Real added{};           ///< by the source, per unit x
};

template <class Real>
struct StepArrays {
  TridiagonalSystem<Real> system;
  Column<Real> inverse_theta;
  Column<Real> next;
};

/// Sets θ at each node, and with it the storage term (1-x) m / (θ dx).
template <class Real>
void choose_theta(const MarchJob& job, const StepInput<Real>& step,
                  const StepArrays<Real>& arrays) {
  // The flow vanishes at the wall, so the last step's end value carries no mass. Taking θ = 1
  // there changes no deposit, and keeps that value within bounds.
  const Wide most_inverse_theta = spread(step.one_minus_x) > Wide{} ? spread(2.0) : spread(1.0);
  const Wide inverse_threshold = 1.0 / spread(step.damping_threshold);
  const Wide storage = spread(step.one_minus_x / step.dx);
  for_each_group<Real>(job.nz + 1, [&](int i) {
    const Wide c = arrays.system.c.group(i);
    const Wide inverse_theta = lesser(1.0 + c * (1.0 - c) * inverse_threshold, most_inverse_theta);
    store(arrays.inverse_theta.at(i), inverse_theta);
    store(arrays.system.storage.at(i), shared_group<Real>(job.flow, i) * storage * inverse_theta);
  });
}

/// Sets each face's flux and its derivatives, with the coefficients at the middle of the step.
template <class Real>
void linearise_fluxes(const MarchJob& job, const StepInput<Real>& step,
                      const TridiagonalSystem<Real>& system, const auto& flux_through) {
  const Real mid_flow = step.one_minus_x + 0.5 * step.dx;  // 1 - x
  const Wide percolation = spread(step.lambda * mid_flow);
  const Wide peclet = spread(job.diffusion_follows_shear ? step.peclet / mid_flow : step.peclet);
  for_each_group<Real>(job.nz, [&](int i) {
    const Face<Wide> face{.below = system.c.group(i),
                          .above = system.c.group(i + 1),
                          .sinking = shared_group<Real>(job.sinking, i),
                          .percolation = percolation * shared_group<Real>(job.shear, i),
                          .resistance = peclet * shared_group<Real>(job.resistance, i)};
    const Dual<Wide> flux = flux_through(face, i);
    store(system.flux.at(i), flux.value);
    store(system.down.at(i), face.sinking + flux.by_above);
    store(system.up.at(i), -flux.by_below);
  });
}

/// Rounds to 0 what is below 1e-266, and changes nothing above 1e-234. A trace that decayed into
/// the subnormal numbers would round to either side of 0, and so have every step rejected.
template <class Real>
Real flush_to_zero(Real c) {
  return (c + 1e-250) - 1e-250;
}

/// Fills arrays.next. The arguments are copies, so that the compiler knows that no store changes
/// them.
template <class Real>
StepResult<Real> take_step(const MarchJob job, const StepInput<Real> step,
                           const StepArrays<Real> arrays) {
  const TridiagonalSystem<Real>& system = arrays.system;
  choose_theta(job, step, arrays);

  const Wide threshold = spread(step.damping_threshold);
  const double* own = nullptr;
  if (lanes_of<Real> == 1 && job.own_laws != nullptr)
    own = job.own_laws(job.context, 1 - lane(step.one_minus_x + 0.5 * step.dx, 0), system.c.at(0));
  const auto own_laws_at = [&](int i) {
    return [&, i](Dual<Wide>& segregation, Dual<Wide>& diffusivity) {
      if (own == nullptr) return;
      const auto factor = [&](long row) {
        const Wide by_node = 0.5 * load<Wide>(own + (row + 1) * job.nz + i);
        return Dual<Wide>{load<Wide>(own + row * job.nz + i), by_node, by_node};
      };
      segregation = segregation * factor(0);
      diffusivity = diffusivity * factor(2);
    };
  };
  if (job.form == FluxForm::paper) {
    linearise_fluxes(job, step, system, [](auto face, int) { return paper_flux(face); });
  } else if (job.form == FluxForm::general) {
    linearise_fluxes(job, step, system, [&](auto face, int i) {
      return general_flux<false>(face, job.law, threshold, own_laws_at(i));
    });
  } else {
    linearise_fluxes(job, step, system, [&](auto face, int i) {
      return general_flux<true>(face, job.law, threshold, own_laws_at(i));
    });
  }

  StepResult<Real> result;
  const auto add_source = [&](Real& right_side, int i) {
    const Real supply = gather<Real>([&](int l) {
      return job.source(job.context, 1 - lane(step.one_minus_x + 0.5 * step.dx, l), i);
    });
    right_side += supply;
    result.added += supply;
  };
  const auto update = [&](int i, Real y) {
    const Real change = y * arrays.inverse_theta[i];
    const Real c = flush_to_zero(system.c[i] + change);
    store(arrays.next.at(i), c);
    result.flowing += job.flow[i] * c;
    result.min = lesser(result.min, c);
    result.max = greater(result.max, c);
    result.squared_change = greater(result.squared_change, change * change);
  };
  const Real y_bottom = job.source == nullptr ? solve_tridiagonal(
                                                    system, [](Real&, int) {}, update)
                                              : solve_tridiagonal(system, add_source, update);
  result.deposit = system.c[0] + y_bottom;
  return result;
}

}  // namespace
}  // namespace heapseg
