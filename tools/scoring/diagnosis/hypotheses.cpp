#include "tools/scoring/diagnosis/hypotheses.hpp"

#include <cmath>

namespace heapseg::scoring {
namespace {

using enum Hypothesis::Kind;
using enum Suspect;

// clang-format off

/// These are also tried with boundary conditions that do not share the fault, and those of the flow
/// in conservation form.
std::vector<Hypothesis> of_terms() {
  return {
    {advection, factor, "w", {w_factor}},
    {advection, factor, "u = (1-x) F", {u_log}},
    {advection, value, "Your u has an extra factor (1-x)^{:.2f}", {u_taper}},
    {advection, value, "Your w has an extra factor (1-x)^{:.2f}", {w_taper}},
    {advection, value, "Your w has {:+.3f} added to it", {w_offset}},
    {advection, shape, "Your u = (1-x) F has the wrong shape", {u_log, u_taper, u_tilt}},
    {advection, shape, "Your w has the wrong shape", {w_factor, w_taper, w_tilt}},
    {segregation, factor, "segregation", {s_factor}},
    {segregation, value, "Your segregation flux has an extra factor (1-x)^{:.2f}", {s_taper}},
    {segregation, value, "Your segregation flux has an extra factor exp({:.2f} z)", {s_tilt}},
    {segregation, value, "Your segregation flux has {:+.2f} c² added to its f(c)", {f_small}},
    {segregation, value, "Your segregation flux has {:+.2f} (1-c)² added to its f(c)", {f_large}},
    {segregation, value, "Your segregation flux has an asymmetry that is off by {:+.2f}", {f_skew}},
    {segregation, shape, "Your segregation flux depends wrongly on x or z", {s_factor, s_taper, s_tilt}},
    {segregation, shape, "Your segregation flux depends wrongly on c", {s_factor, f_small, f_large, f_skew}},
    {diffusion, factor, "diffusion", {d_log}},
    {diffusion, value, "Your diffusivity has an extra factor (1-x)^{:.2f}", {d_taper}},
    {diffusion, value, "Your diffusivity has an extra factor exp({:.2f} z)", {d_tilt}},
    {diffusion, shape, "Your diffusivity depends wrongly on x, z or c", {d_log, d_taper, d_tilt, d_by_c}},
  };
}

std::vector<Hypothesis> of_surface() {
  return {
    {surface, value, "At your BOUNDARY j is not 0 but {:.2f} times the segregation flux (∂c/∂z = 0 gives 1)", {top_share}},
    {surface, value, "At your BOUNDARY j is not 0 but {:.2f} x/(1-x) times the segregation flux", {top_late}},
    {surface, value, "At your BOUNDARY j is not 0 but {:.3g} c", {top_transfer}},
    {surface, value, "At your BOUNDARY j is not 0 but {:.3g}", {top_constant}},
    {surface, value, "At your BOUNDARY c is held at 0.5{:+.3f}, in place of j = 0", {top_constant}, {top_fixed_on}},
    {surface, shape, "At your BOUNDARY j is not 0", {top_share, top_late, top_constant, top_transfer, top_fading}},
  };
}

std::vector<Hypothesis> others() {
  return {
    {advection, factor, "advection (both u and w)", {flow_log}},
    {advection, value, "Your advection has an extra term {:.2f} F c, as when its conservative and advective forms are mixed", {dilation}},
    {advection, value, "Your velocity profile, in u, w and g alike, has its k off by {:+.3f}", {profile_tilt}},
    {advection, value, "Your velocity profile, in u and w but not g, has its k off by {:+.3f}", {flow_tilt}},
    {advection, value, "Your velocity profile is the other one of linear and exponential", {}, {other_profile_on}},
    {advection, shape, "Your velocity profile has the wrong shape", {flow_log, flow_tilt}},
    {segregation, value, "Your equation has an extra {:.2f} times the segregation flux, as when g is not differentiated", {s_source}},
    {segregation, by_case, "segregation", {s_factor}},
    {diffusion, by_case, "diffusion", {d_log}},
    {inlet, factor, "c at the inlet", {inlet_factor}},
    {inlet, value, "Your c at the inlet is off by {:+.4f}", {inlet_offset}},
    {inlet, value, "Your c at the inlet is 0.5{:+.3f}, whatever the case asks for", {inlet_offset}, {inlet_uniform_on}},
    {inlet, value, "Your inlet is upside down", {}, {inlet_flipped_on}},
    {inlet, by_case, "c at the inlet", {inlet_factor}},
    {inlet, shape, "Your c at the inlet depends wrongly on z", {inlet_factor, inlet_slope, inlet_curvature}},
    {deposit, value, "Your deposit is read {:.3f} above the bottom, z = -1", {read_height}},
    {deposit, value, "Your deposit is the mean over the depth, not c at z = -1", {}, {read_mean_on}},
    {deposit, value, "Your deposit is the mean of the flow, not c at z = -1", {}, {read_flow_mean_on}},
    {deposit, factor, "c as it is written", {read_factor}},
    {deposit, value, "Your file holds the large species (see --species)", {}, {read_large_on}},
    {deposit, value, "Your file has z upside down (see --z-axis; the deposit is c at z = -1)", {}, {read_z_flipped_on}},
    {deposit, value, "Your file counts x from the wall, not from the feed", {}, {read_x_flipped_on}},
    {deposit, value, "Your file gives a power of x, such as a grid coordinate, in place of x", {read_x_log}},
  };
}
// clang-format on

std::vector<Hypothesis> all_hypotheses() {
  std::vector<Hypothesis> all;
  for (Hypothesis& one : of_terms()) {
    all.push_back(one);
    if (one.suspect == advection) {
      one.switched_on = {conservative_on};
      all.push_back(one);
    }
    one.switched_on.push_back(boundaries_right_on);
    if (one.unknowns[0] != u_log && one.unknowns[0] != u_taper) all.push_back(one);
  }
  for (const Suspect boundary : {surface, bottom}) {
    for (Hypothesis& one : of_surface()) {
      one.suspect = boundary;
      one.words.replace(one.words.find("BOUNDARY"), 8, name_of(boundary));
      for (std::vector<Change>* changes : {&one.unknowns, &one.switched_on}) {
        for (Change& change : *changes)
          change = boundary == bottom ? Change(change - top_share + bottom_share) : change;
      }
      all.push_back(one);
    }
  }
  for (const Hypothesis& one : others()) all.push_back(one);
  return all;
}

}  // namespace

const std::vector<Hypothesis>& hypotheses() {
  static const std::vector<Hypothesis> all = all_hypotheses();
  return all;
}

double factor_of(Change change, double value) {
  return change == u_log || change == flow_log || change == d_log ? std::exp(value) : 1 + value;
}

}  // namespace heapseg::scoring
