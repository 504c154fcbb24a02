// heapseg._core: the library's calls, on lists of numbers. heapseg/__init__.py gives them arrays.
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <variant>

#include "heapseg/errors.hpp"
#include "heapseg/transient.hpp"
#include "support/numerics/values.hpp"
#include "tools/fitting/fit.hpp"
#include "tools/sweep/sweep.hpp"
#include "verification/convergence/grid_study.hpp"
#include "verification/prediction/calibration_file.hpp"

namespace heapseg::python {
namespace {

namespace py = pybind11;
using namespace py::literals;
using numerics::each;
using numerics::errors_of;
using numerics::Values;
using numerics::values_of;

/// Lets other Python threads run meanwhile.
template <class Work>
auto unlocked(const Work& work) {
  const py::gil_scoped_release release;
  return work();
}

template <class Choice>
Choice choose(const char* what, const std::string& word,
              const std::map<std::string, Choice>& choices) {
  if (choices.contains(word)) return choices.at(word);
  std::string message = std::string(what) + " is '" + word + "'; it must be one of:";
  for (const auto& choice : choices) message += " " + choice.first;
  throw InputError(message);
}

Case make_case(const std::string& profile, double k, const std::variant<double, std::string>& inlet,
               const std::string& diffusion, const std::string& percolation, double asymmetry,
               double size_ratio, const Law& flux, const Law& diffusivity) {
  return {.profile = choose<VelocityProfile>("profile", profile,
                                             {{"exponential", VelocityProfile::exponential(k)},
                                              {"linear", VelocityProfile::linear()}}),
          .inlet = inlet.index() == 0 ? Inlet::uniform(std::get<0>(inlet))
                                      : choose<Inlet>("inlet", std::get<1>(inlet),
                                                      {{"inverted", Inlet::inverted()}}),
          .diffusion = choose<Diffusion>("diffusion", diffusion,
                                         {{"constant", Diffusion::constant},
                                          {"shear", Diffusion::shear},
                                          {"grain", Diffusion::grain}}),
          .percolation = choose<Percolation>(
              "percolation", percolation,
              {{"shear", Percolation::shear}, {"uniform", Percolation::uniform}}),
          .asymmetry = asymmetry,
          .size_ratio = size_ratio,
          .flux_function = flux,
          .diffusion_function = diffusivity};
}

py::dict solve_case(Case problem, double lambda, double peclet, const Values& at, const Values& x,
                    const Values& z, double tolerance) {
  problem.groups = {lambda, peclet};
  Options options{
      .tolerance = tolerance, .stations = at, .probe_tolerance = x.empty() ? 1 : tolerance};
  for (std::size_t i = 0; i < x.size(); ++i) options.probes.push_back({x[i], z.at(i)});
  const Solution found = unlocked([&] { return solve(problem, options); });
  return py::dict(
      "intensity"_a = found.intensity, "mean"_a = found.mean,
      "error_estimate"_a = found.error_estimate, "converged"_a = found.status == Status::converged,
      "deposit"_a = values_of(found.deposit), "deposit_error"_a = errors_of(found.deposit),
      "field"_a = values_of(found.probes), "field_error"_a = errors_of(found.probes));
}

py::dict sweep_cases(const Case& problem, const Values& lambdas, const Values& peclets,
                     double tolerance, int threads) {
  std::vector<sweep::SweepPoint> points = sweep::sweep_lattice(lambdas, peclets);
  unlocked([&] { sweep::run_sweep(problem, {.tolerance = tolerance}, points, threads); });
  return py::dict(
      "intensity"_a = each(points, [](const auto& point) { return point.intensity; }),
      "error_estimate"_a = each(points, [](const auto& point) { return point.error_estimate; }),
      "converged"_a = each(points, [](const auto& point) { return point.converged ? 1 : 0; }));
}

/// Each row of the feed is t, and then the fractions.
Schedule make_schedule(double time, const std::vector<Values>& feed, const Values& initial,
                       bool starts_steady) {
  Schedule schedule{.time = time, .initial = initial, .starts_steady = starts_steady};
  for (const Values& row : feed) schedule.feed.push_back({row.at(0), {row.begin() + 1, row.end()}});
  return schedule;
}

py::dict solve_other_flow(const Case& like, const std::array<double, 5>& numbers,
                          const std::string& geometry, const Values& diameters,
                          const Values& fractions, const Values& at,
                          const std::optional<Schedule>& schedule) {
  const auto [lambda, peclet, feed_radius, depth_exponent, tolerance] = numbers;
  const FlowCase flow{.groups = {lambda, peclet},
                      .geometry = choose<Geometry>("geometry", geometry,
                                                   {{"heap", Geometry::heap},
                                                    {"cone", Geometry::cone},
                                                    {"chute", Geometry::chute},
                                                    {"drum", Geometry::drum}}),
                      .diameters = diameters,
                      .fractions = fractions,
                      .profile = like.profile,
                      .diffusion = like.diffusion,
                      .feed_radius = feed_radius,
                      .depth_exponent = depth_exponent,
                      .flux_function = like.flux_function,
                      .diffusion_function = like.diffusion_function};
  const auto let_user_interrupt = [](Grid, double) {
    const py::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  };
  const TransientSolution in_time = unlocked([&, tolerance = tolerance]() -> TransientSolution {
    if (!schedule) return {solve_flow(flow, {.tolerance = tolerance, .stations = at})};
    return solve_transient(
        flow, *schedule, {.tolerance = tolerance, .stations = at, .progress = let_user_interrupt});
  });
  const FlowSolution& found = in_time.last;
  std::vector<std::array<double, 5>> history;
  history.reserve(in_time.history.size());
  for (const auto& [t, intensity, mean] : in_time.history)
    history.push_back({t, intensity.value, mean.value, intensity.error, mean.error});
  std::vector<Values> deposit, errors, field;
  for (const SizeSolution& size : found.sizes) {
    deposit.push_back(values_of(size.deposit));
    errors.push_back(errors_of(size.deposit));
    field.push_back(size.field.c);
  }
  return py::dict("intensity"_a = found.intensity.value, "error_estimate"_a = found.error_estimate,
                  "converged"_a = found.status == Status::converged, "deposit"_a = deposit,
                  "deposit_error"_a = errors, "x"_a = found.sizes[0].field.x,
                  "z"_a = found.sizes[0].field.z, "field"_a = field, "history"_a = history);
}

py::dict predict_heap(const std::array<double, 8>& sizes, const Values& diameters,
                      const Values& fractions, const Values& at) {
  const auto [small, large, rate, width, gap, feed_width, inlet, density_ratio] = sizes;
  prediction::Pour pour{small, large, rate, width, gap, feed_width, inlet, density_ratio};
  if (!diameters.empty()) {
    FlowCase{.diameters = diameters, .fractions = fractions}.validate();
    pour.set_mixture({diameters, fractions});
  }
  for (const double x : at) require_within("a position", x, 0, 1);
  const auto found =
      unlocked([&] { return prediction::predict(pour, prediction::stored_calibration()); });
  const auto sampled = [&](const Values& curve) {
    return each(at, [&](double x) { return numerics::interpolate(found.x, curve, x); });
  };
  std::vector<Values> species;
  for (const prediction::PredictedSize& size : found.sizes) species.push_back(sampled(size.c));
  return py::dict("intensity"_a = found.intensity, "size_intensity"_a = found.size_intensity,
                  "wall_band"_a = found.wall_band, "warnings"_a = found.warnings,
                  "deposit"_a = species.front(), "low"_a = sampled(found.sizes.front().low),
                  "high"_a = sampled(found.sizes.front().high), "species"_a = species,
                  "median_diameter"_a = sampled(found.median), "tested"_a = found.tested);
}

py::dict fit_case(Case problem, const std::vector<std::array<double, 3>>& points,
                  std::optional<double> lambda, std::optional<double> peclet, bool free_inlet) {
  problem.groups = {lambda.value_or(1), peclet.value_or(1)};
  std::vector<fitting::Measurement> data;
  data.reserve(points.size());
  for (const auto& [x, c, error] : points) {
    require_within("x", x, 0, 1);
    require_within("c", c, -0.5, 1.5);
    require_within("an error bar", error, 0, 1);
    data.push_back({x, c, error});
  }
  const fitting::Fit found = unlocked([&] {
    return fitting::fit_deposit(problem, data, {!lambda, !peclet, free_inlet});
  });
  const auto interval = [](const fitting::Fitted& one) {
    return py::make_tuple(one.value, one.low, one.high);
  };
  return py::dict("lambda_"_a = interval(found.lambda), "pe"_a = interval(found.peclet),
                  "product"_a = interval(found.product), "inlet"_a = interval(found.inlet),
                  "deposit"_a = found.deposit, "rms"_a = found.rms,
                  "only_product"_a = found.only_product(), "systematic"_a = found.systematic,
                  "unresolved"_a = found.unresolved);
}

py::dict study_grids(const std::vector<std::array<double, 2>>& pairs, bool errors,
                     std::optional<double> formal_order) {
  std::vector<convergence::GridValue> grids;
  grids.reserve(pairs.size());
  for (const auto& [size, value] : pairs) grids.push_back({size, value});
  const convergence::GridStudy study = errors ? convergence::study_errors(grids, formal_order)
                                              : convergence::study_values(grids, formal_order);
  return py::dict("convergence"_a = convergence_name(study.finest.convergence),
                  "order"_a = study.finest.order, "extrapolated"_a = study.finest.extrapolated,
                  "uncertainty"_a = study.finest.uncertainty, "gci"_a = study.finest.gci,
                  "least_squares_uncertainty"_a =
                      study.least_squares ? study.least_squares->uncertainty : unknown,
                  "notes"_a = study.notes);
}

}  // namespace

// An InputError is a std::invalid_argument, which pybind11 raises as ValueError.
PYBIND11_MODULE(_core, core) {
  py::class_<Case>(core, "Case").def(py::init(&make_case));
  py::class_<Schedule>(core, "Schedule").def(py::init(&make_schedule));
  core.def("solve", solve_case).def("sweep", sweep_cases).def("predict", predict_heap);
  core.def("solve_flow", solve_other_flow).def("fit", fit_case).def("gci", study_grids);
}

}  // namespace heapseg::python
