// Faults planted in three solvers, and the leads that they get. The manual's table is this test's.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/system/files.hpp"
#include "support/system/parallel.hpp"
#include "support/testing/checks.hpp"
#include "tools/scoring/tests/solvers/planted_faults.hpp"

namespace heapseg::scoring {
namespace {

using enum Suspect;

struct PlantedFault {
  const char* words;
  Mistakes mistakes;
  Suspect suspect;
  double factor = unknown;
};

const std::vector<PlantedFault> planted_faults{
    {"Sign of w", {.w = -1}, advection, -1},
    {"u 10 % low", {.u = 0.9}, advection, 0.9},
    {"u without (1-x)", {.u_lacks_taper = true}, advection},
    {"k = 2", {.decay = 2}, advection},
    {"Λ 2 % high", {.lambda = 1.02}, segregation, 1.02},
    {"Sign of Λ", {.lambda = -1}, segregation, -1},
    {"Segregation without (1-x)", {.segregation_lacks_taper = true}, segregation},
    {"g(-1) for g(z)", {.shear_of_bottom = true}, segregation},
    {"Pe halved", {.peclet = 0.5}, diffusion, 2},
    {"Diffusivity bulging mid-layer", {.diffusion_bulge = 0.5}, diffusion},
    {"Inlet 0.49", {.inlet = 0.98}, inlet, 0.98},
    {"∂c/∂z = 0 at the surface", {.surface_share = 1}, surface},
    {"∂c/∂z = 0 at the bottom", {.bottom_share = 1}, bottom},
    {"Outflow 1 % high", {.bottom_leak = 0.005}, bottom},
    {"Deposit at z = -0.9", {.read_height = 0.1}, deposit},
    {"Deposit half a cell up", {.read_cells = 0.5}, deposit},
    {"Backward Euler", {.backward_euler = true}, order_x},
    {"Even steps", {.even_steps = true}, order_x},
    {"Upwind w", {.upwind = true}, order_z},
};

struct Subject {
  Scheme scheme;
  bool writes_field;
  SolverInputs inputs;
  std::array<int, 3> cells;

  [[nodiscard]] SolverVerdict verify(const Mistakes& mistakes, double least_order = 1.8,
                                     const Case& model = {}) const {
    return verify_solver(test_solver(scheme, mistakes, writes_field), inputs,
                         gate_cases(model, false, inputs), cells, least_order);
  }
};

const std::array<Subject, 3> subjects{{{Scheme::nodes, false, {}, {32, 64, 128}},
                                       {Scheme::cells, false, {.steps = true}, {32, 64, 128}},
                                       {Scheme::stretched, true, {}, {16, 32, 64}}}};

/// The first lead, as a cell of the manual's table. It must be right, or else undecided.
std::string checked_lead(const Diagnosis& diagnosis, const PlantedFault& fault) {
  if (diagnosis.leads.empty()) return "passes";
  const Lead& lead = diagnosis.leads[0];
  BOOST_TEST((lead.suspect == fault.suspect || lead.suspect == undecided), lead.evidence);
  if (std::isnan(lead.factor)) return name_of(lead.suspect);
  CHECK_NEAR(lead.factor / fault.factor, 1, 0.015);  // as the manual promises
  return fmt::format("{} {:.2f}", name_of(lead.suspect), lead.factor);
}

/// As `score` would, from the files of one case.
Diagnosis diagnose_files(const Subject& subject, const Mistakes& mistakes, Groups groups,
                         const std::vector<int>& grids) {
  Trial trial{{groups}};
  for (const int cells : grids) {
    const std::vector<Sample> samples = test_solver(subject.scheme, mistakes, subject.writes_field)(
                                            {"", trial.problem}, gate_grid(cells))
                                            .samples;
    trial.runs.push_back(digest_of(samples, sample_spacing(samples)));
  }
  return diagnose({&trial, 1}, {.has_failed = false});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diagnosis)

BOOST_AUTO_TEST_CASE(each_planted_fault_gets_the_lead_that_the_manual_lists) {
  std::string table = "| Fault | Nodes | Cells | Stretched |\n|---|---|---|---|\n";
  std::vector<Diagnosis> found(planted_faults.size() * subjects.size());
  system::parallel_for(found.size(), 0, [&](std::size_t i) {
    found[i] = subjects[i % 3].verify(planted_faults[i / 3].mistakes).diagnosis;
  });
  auto next = found.begin();
  for (const PlantedFault& fault : planted_faults) {
    table += fmt::format("| {} |", fault.words);
    BOOST_TEST_CONTEXT(fault.words) {
      for (std::size_t k = 0; k < subjects.size(); ++k)
        table += fmt::format(" {} |", checked_lead(*next++, fault));
    }
    table += "\n";
  }
  BOOST_TEST(mentions(system::read_file(HEAPSEG_SOURCE_DIR "/docs/tools/your-solver.md"), table),
             "docs/tools/your-solver.md should have this table:\n"
                 << table);
}

BOOST_AUTO_TEST_CASE(a_right_solver_gets_no_diagnosis_and_no_further_runs) {
  const SolverInputs all{true, true, true, true};
  const std::vector<GateCase> cases = gate_cases({}, false, all);
  for (const GateCase& one : cases) BOOST_TEST(std::ranges::count(gate_case_names, one.name) == 1);
  for (const Subject& subject : subjects) {
    int runs = 0;
    const Solver counted = [&](const GateCase& one, Grid grid) {
      ++runs;
      return test_solver(subject.scheme, {}, subject.writes_field)(one, grid);
    };
    BOOST_TEST(verify_solver(counted, all, cases, subject.cells, 1.8).diagnosis.leads.empty());
    BOOST_TEST(runs == 7 * 3);
  }
}

BOOST_AUTO_TEST_CASE(even_steps_show_their_true_order_on_the_closed_form) {
  Subject subject = subjects[0];
  subject.inputs.inlet_table = true;
  const SolverVerdict verdict = subject.verify({.even_steps = true});
  BOOST_TEST(!verdict.diagnosis.leads.empty());
  BOOST_TEST(verdict.cases.back().fault.empty());
  CHECK_NEAR(observed_order(verdict.cases.back().runs), 2, 0.1);  // as for any right solver
}

BOOST_AUTO_TEST_CASE(a_first_order_scheme_does_not_hide_a_factor) {
  const PlantedFault fault{
      "", {.peclet = 1.1, .backward_euler = true, .upwind = true}, diffusion, 1 / 1.1};
  BOOST_TEST(checked_lead(subjects[1].verify(fault.mistakes, 0.8).diagnosis, fault) ==
             "diffusion 0.91");
}

BOOST_AUTO_TEST_CASE(two_wrong_numbers_are_both_named_and_other_pairs_of_faults_are_not_guessed) {
  const std::vector<Lead> leads = subjects[0].verify({.lambda = 1.1, .peclet = 2}).diagnosis.leads;
  BOOST_TEST_REQUIRE(leads.size() == 2);
  BOOST_TEST((leads[0].suspect == diffusion && leads[1].suspect == segregation));
  CHECK_NEAR(leads[0].factor, 0.5, 0.0075);
  CHECK_NEAR(leads[1].factor, 1.1, 0.0165);
  const Lead lead = subjects[0].verify({.peclet = 0.5, .bottom_share = 1}).diagnosis.leads.at(0);
  BOOST_TEST((lead.suspect == undecided && mentions(lead.evidence, "whole field")), lead.evidence);
}

BOOST_AUTO_TEST_CASE(the_terms_are_those_of_the_users_model) {
  const Case lopsided{.asymmetry = 0.6};
  BOOST_TEST(subjects[1].verify({}, 1.8, lopsided).diagnosis.leads.empty());
  const Lead lead = subjects[1].verify({.lambda = 0.9}, 1.8, lopsided).diagnosis.leads.at(0);
  BOOST_TEST((lead.suspect == segregation), lead.evidence);
  CHECK_NEAR(lead.factor, 0.9, 0.0135);
}

BOOST_AUTO_TEST_CASE(fewer_files_show_a_fault_but_never_accuse_a_right_solver) {
  const PlantedFault fault{"", {.peclet = 0.5}, diffusion, 2};
  for (const auto& grids : std::vector<std::vector<int>>{{128}, {32, 64}}) {
    BOOST_TEST(checked_lead(diagnose_files(subjects[1], fault.mistakes, {0.78, 19}, grids),
                            fault) == "diffusion 2.00");
    for (const Mistakes& scheme : {Mistakes{}, {.upwind = true}, {.backward_euler = true}}) {
      for (const Groups groups : {Groups{0.78, 19}, {0.25, 2}})
        BOOST_TEST(diagnose_files(subjects[1], scheme, groups, grids).leads.empty());
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace heapseg::scoring
