#include <memory>

#include "march/moving_mesh.hpp"
#include "march/step_map.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/cases/grid_convergence/studies.hpp"
#include "verification/independent/spectral.hpp"

namespace heapseg::verification {
namespace {

struct Scheme {
  OrderStudy study;
  int coarsest;
  ErrorOnGrid (*prepare)();
};

const ReferenceSolution& low_feed() { return benchmark_solutions().front(); }

const std::vector<Scheme>& schemes() {
  static const std::vector<Scheme> all{
      {{"paper_flux", "the paper's flux", 2},
       32,
       [] { return on_default_grids(model_case(low_feed().problem), low_feed().intensity); }},
      {{"general_flux", "general flux", 2},
       32,
       [] {
         const independent::Problem& wider = general_law_solutions().front().problem;
         return on_default_grids(model_case(wider),
                                 independent::solve_spectral(wider, {}, {}).intensity);
       }},
      {{"uneven_nodes", "uneven nodes", 2},
       32,
       [] {
         Case problem = model_case(low_feed().problem);
         problem.inlet = Inlet::tabulated({{-1, 0.5}, {-0.9, 0.5}, {-0.35, 0.5}, {0, 0.5}});
         return on_default_grids(problem, low_feed().intensity);
       }},
      {{"adapted_steps", "adapted steps", 2},
       32,
       [] { return on_adapted_grids(low_feed(), false); }},
      {{"moving_mesh", "moving mesh", 2},
       128,
       [] { return on_adapted_grids(steep_solutions().front(), true); }},
      {{"compact", "compact model", 2},
       32,
       [] {
         return on_default_grids(model_case(low_feed().problem), low_feed().intensity,
                                 Method::compact);
       }},
      {{"splitting", "operator splitting", 1}, 32, [] {
         return on_default_grids(model_case(low_feed().problem), low_feed().intensity,
                                 Method::splitting);
       }}};
  return all;
}

}  // namespace

const std::vector<OrderStudy>& order_studies() {
  static const std::vector<OrderStudy> all = [] {
    std::vector<OrderStudy> studies;
    for (const Scheme& scheme : schemes()) studies.push_back(scheme.study);
    return studies;
  }();
  return all;
}

ErrorOnGrid on_default_grids(const Case& problem, double exact, Method method) {
  return [=](int nz) {
    const Grid grid{method == Method::splitting ? nz : 2 * nz, nz};
    return solve(problem, {.method = method, .grid = grid}).intensity - exact;
  };
}

ErrorOnGrid on_adapted_grids(const ReferenceSolution& reference, bool moving) {
  const auto problem = std::make_shared<const Case>(model_case(reference.problem));
  const auto mesh = std::make_shared<MovingMesh>(
      *problem, problem->groups, FrontThickness(*problem).at_bottom(problem->groups));
  const auto solve_on = [=](const StepMap& map, int nz, bool keep_field) {
    const MarchSettings settings{
        .x = map.lines(map.aspect() * nz), .nz = nz, .keep_field = keep_field};
    return moving ? mesh->march(settings)
                  : march(*problem, {&problem->groups, 1}, settings).front();
  };
  StepMap map(!moving);
  for (const int nz : {16, 32, 64}) {
    const GridSolution coarse = solve_on(map, nz, moving);
    if (moving) mesh->track_front(coarse.field);
    map = StepMap(map, coarse, nz, {.steps_per_change = 3, .never_longer = false});
  }
  return [=](int nz) {
    return intensity_of(solve_on(map, nz, false), map.lines(map.aspect() * nz)) -
           reference.intensity;
  };
}

Figure order_study() {
  std::vector<StudyPanel> panels(3, {"1/$n_z$", "error of $I_d$"});
  for (const auto& [study, coarsest, prepare] : schemes()) {
    panels[study.order == 1 ? 2 : (panels[0].curves.size() < 4 ? 0 : 1)].curves.push_back(
        {study.name, study.scheme, halving_sizes(coarsest, 4),
         [error = prepare()](double size) { return std::abs(error(intervals_of(size))); }});
  }
  return study_figure(
      "orders",
      "The error of I_d against the spectral solver: (a) the space-marching solver on fixed nodes, "
      "(b) on moving nodes, beside the compact model, and (c) the paper's operator splitting. Λ = "
      "0.78 and Pe = 19; for the moving mesh, 1 and 1000.",
      panels);
}

}  // namespace heapseg::verification
