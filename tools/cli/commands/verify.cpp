#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "heapseg/errors.hpp"
#include "support/numerics/values.hpp"
#include "support/system/files.hpp"
#include "support/system/process.hpp"
#include "support/text/number.hpp"
#include "tools/cli/input/case_flags.hpp"
#include "tools/cli/input/external_solver.hpp"
#include "tools/cli/input/page_flags.hpp"
#include "tools/cli/output/case_summary.hpp"
#include "tools/cli/output/diagnosis_report.hpp"
#include "tools/cli/output/work_precision.hpp"
#include "verification/report/junit.hpp"

namespace heapseg::cli {
namespace {

using verification::TestOutcome;

struct VerifyFlags {
  ExternalSolver::Settings solver;
  std::string cells = "32,64,128";
  double expected_order = 1;
  /// Right solvers come within 0.1 of their order on the default grids, and wrong ones lose most of
  /// it.
  double order_tolerance = 0.2;
  std::optional<std::string> out;
  PageFlags page;
  CaseFlags case_flags;
};

std::vector<int> checked_grids(const VerifyFlags& flags) {
  require_within("--expect-order", flags.expected_order, 0.5, 10);
  require_within("--order-tolerance", flags.order_tolerance, 0, 0.5);
  require_within("--timeout in seconds", flags.solver.timeout, 0.01, 1e6);
  std::vector<int> grids;
  for (const std::string_view count : split_list(flags.cells))
    require_within("each of --cells", grids.emplace_back(typed_integer(count)), 4, 1e6);
  std::ranges::sort(grids);
  if (grids.size() < 3 || std::ranges::adjacent_find(grids) != grids.end())
    throw InputError("--cells needs three different grids or more, such as 32,64,128");
  return grids;
}

std::vector<scoring::GateCase> cases_for(const CaseDescription& described,
                                         const scoring::SolverInputs& inputs) {
  const bool at_own_groups = described.has_lambda || described.has_peclet;
  if (at_own_groups) described.require_groups();
  if (inputs.inlet && !inputs.inlet_table && !described.problem.inlet.is_uniform())
    throw InputError(
        "{inlet} is one fraction, but this inlet varies with depth; use {inlet_table}");
  std::vector<scoring::GateCase> cases =
      scoring::gate_cases(described.problem, at_own_groups, inputs);
  if (inputs.inlet_table && !cases.back().exact) {
    warn(
        "the case with a closed form is left out; it needs the paper's laws, the exponential "
        "profile, and kΛPe above 0 and at most 50");
  }
  return cases;
}

/// Nothing of an earlier run may pass for a result of this one, however this one ends.
void remove_earlier_results(const std::filesystem::path& out) {
  remove_earlier_files(out, {"junit.xml"});
  remove_earlier_files(out, figure_patterns("work_precision"));
  for (const std::string name : scoring::gate_case_names) {
    remove_earlier_files(out, figure_patterns(name + "_difference"));
    remove_earlier_files(out, figure_patterns(name + "_terms"));
    remove_earlier_files(out / "runs", {name + "_[0-9]*.csv", name + "_inlet.csv"});
  }
}

void write_junit(const std::filesystem::path& out, const std::vector<TestOutcome>& tests) {
  system::write_file(out / "junit.xml", junit_xml(tests));
}

std::string quoted_output(std::string_view last_output) {
  std::string output(trimmed(last_output));
  std::ranges::replace_if(
      output, [](unsigned char byte) { return byte < ' ' && byte != '\n'; }, ' ');
  replace_all(output, "\n", "\n    | ");
  return output.empty() ? "" : "\n    Its last output:\n    | " + output;
}

/// Adds a case to the text and the JSON, and gives its JUnit test.
TestOutcome report_case(const scoring::GateCase& one, const scoring::CaseVerdict& result,
                        std::size_t grids, const std::string& last_output, Outcome& outcome) {
  const bool ok = result.fault.empty();
  const auto listed = [&](double scoring::GridRun::*member) {
    return numerics::each(result.runs, [&](const scoring::GridRun& run) { return run.*member; });
  };
  const numerics::Values errors = listed(&scoring::GridRun::error);
  const numerics::Values seconds = listed(&scoring::GridRun::seconds);
  const double order = errors.size() == grids && errors.back() > scoring::negligible_error
                           ? scoring::observed_order(result.runs)
                           : unknown;
  const std::string numbers =
      fmt::format("{:.1e}{}", fmt::join(errors, "  "),
                  std::isnan(order) ? "" : fmt::format("  order {:.2f}", order));
  const std::string failure = result.fault + quoted_output(last_output);
  const Groups& groups = one.problem.groups;
  outcome.text +=
      fmt::format("{}  {:<15}Λ = {:<5.4g} Pe = {:<3.4g} {}\n{}", ok ? "passed" : "FAILED", one.name,
                  groups.lambda, groups.peclet, numbers, ok ? "" : "    " + failure + "\n");
  Json& fields = outcome.json["cases"].emplace_back(Json{{"name", one.name}});
  fields.update(case_fields(one.problem));
  fields.update({{"inlet", feed_fraction(one.problem)},
                 {"passed", ok},
                 {"order", order},
                 {"weighted_l1", errors},
                 {"mass_gain", listed(&scoring::GridRun::mass_gain)},
                 {"seconds", seconds},
                 {"fault", result.fault},
                 {"last_output", last_output}});
  return {"verify", one.name, ok ? TestOutcome::Result::passed : TestOutcome::Result::failure,
          ok ? numbers : failure, std::accumulate(seconds.begin(), seconds.end(), 0.0)};
}

void draw_results(std::span<const scoring::GateCase> cases, const scoring::SolverVerdict& verdict,
                  const std::vector<int>& grids, const std::filesystem::path& out,
                  const plot::Page& page) {
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const scoring::CaseVerdict& result = verdict.cases[i];
    const std::string& name = cases[i].name;
    if (!result.samples.empty())
      plot::draw(difference_figure(name + "_difference", name, result.samples, result.score), out,
                 page);
    if (const auto terms = terms_figure(name + "_terms", verdict.diagnosis, i))
      plot::draw(*terms, out, page);
  }
  draw_work_precision(cases[0].problem, grids, verdict.cases[0].runs, out, page);
}

Outcome verify_solver(const VerifyFlags& flags) {
  if (flags.out) remove_earlier_results(*flags.out);
  const plot::Page page = flags.page.page();
  const CaseDescription described = flags.case_flags.describe();
  ExternalSolver::Settings settings = flags.solver;
  settings.heap = described.heap;
  if (flags.out) settings.keep_in = std::filesystem::path(*flags.out) / "runs";
  ExternalSolver solver(settings);
  const std::vector<int> grids = checked_grids(flags);
  const std::vector<scoring::GateCase> cases = cases_for(described, solver.inputs());
  const double least_order = flags.expected_order - flags.order_tolerance;
  if (flags.out) system::make_folder(*flags.out);
  scoring::SolverVerdict verdict;
  try {
    verdict = scoring::verify_solver(std::bind_front(&ExternalSolver::run, &solver),
                                     solver.inputs(), cases, grids, least_order);
  } catch (const system::ToolError& error) {
    if (flags.out)
      write_junit(*flags.out, {{"verify", "start", TestOutcome::Result::failure, error.what()}});
    throw;
  }

  Outcome outcome{
      .text = fmt::format("The L1 error on {} cells must fall at an order of {:g} or more.\n",
                          fmt::join(grids, ", "), least_order),
      .json = {{"expected_order", flags.expected_order}, {"cells", grids}}};
  const std::string model = departure_from_paper(described.problem);
  outcome.text +=
      model.empty() ? "\n" : fmt::format("The model is not the paper's: {}.\n\n", model);
  std::vector<TestOutcome> tests;
  int failures = 0;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    TestOutcome& test = tests.emplace_back(report_case(cases[i], verdict.cases[i], grids.size(),
                                                       solver.last_output(cases[i]), outcome));
    if (test.result == TestOutcome::Result::passed) continue;
    test.message.insert(0, diagnosis_text(verdict.diagnosis));
    ++failures;
  }
  outcome.json["passed"] = outcome.passed = failures == 0;
  if (flags.out) {
    write_junit(*flags.out, tests);
    draw_if_possible(outcome, [&] { draw_results(cases, verdict, grids, *flags.out, page); });
    outcome.text += fmt::format("\nWrote junit.xml{} and the solver's files in {}",
                                outcome.tool_failure.empty() ? ", the plots" : "", *flags.out);
  }
  const std::string counted = !outcome.passed     ? fmt::format("failed {} of", failures)
                              : cases.size() == 1 ? "passed 1 of"
                                                  : "passed all";
  outcome.text += fmt::format("\nThe solver {} {} cases.\n", counted, cases.size());
  show_diagnosis(outcome, verdict.diagnosis);
  return outcome;
}

}  // namespace

Command verify_command() {
  const auto flags = std::make_shared<VerifyFlags>();
  return {
      .name = "verify",
      .summary = "Run your own solver through the paper's cases, and find the term that is wrong",
      .example =
          "heapseg verify --expect-order 2 --out gate -- ./solver {lambda} {pe} {n} {out}\n\n"
          "All after -- is your solver's command. It runs once for each case and grid, with "
          "{lambda}, {pe}\n"
          "and the number of cells {n} filled in, and writes a table of x and c (or x, z and "
          "c) to {out}.\n"
          "{profile}, {inlet} and {inlet_table} add cases: the linear profile, another feed and a "
          "closed form.\n"
          "With {nx}, the steps in x, a solver of too low an order is refined in x and z "
          "separately.\n"
          "The flags of a case say which model your solver solves; --lambda and --pe replace the "
          "paper's cases.",
      .flags = flags->case_flags.declare(
          flags->solver.samples.declare_for_solver(flags->page.declare(
              {{"--cells", &flags->cells, "The values of {n}: three or more (default: 32,64,128)"},
               {"--expect-order", &flags->expected_order,
                "The least order of the L1 error (default: 1)"},
               {"--order-tolerance", &flags->order_tolerance,
                "How far it may fall short (default: 0.2)"},
               {"--timeout", &flags->solver.timeout, "Seconds allowed for each run (default: 60)"},
               {"--out", &flags->out,
                "A folder for junit.xml, the solver's files and the plots"}})),
          {"method", "tol", "nx", "nz"}),
      .run = [flags] { return verify_solver(*flags); },
      .after_dashes = &flags->solver.command};
}

}  // namespace heapseg::cli
