#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "heapseg/errors.hpp"
#include "support/numerics/values.hpp"
#include "support/system/files.hpp"
#include "support/system/process.hpp"
#include "support/system/progress.hpp"
#include "support/text/number.hpp"
#include "tools/cli/input/page_flags.hpp"
#include "tools/cli/input/samples.hpp"
#include "tools/cli/input/user_table.hpp"
#include "tools/cli/output/work_precision.hpp"
#include "tools/import/tables/text_file.hpp"
#include "tools/scoring/gate.hpp"
#include "verification/report/junit.hpp"

namespace heapseg::cli {
namespace {

struct VerifyFlags {
  std::vector<std::string> program;
  std::string cells = "32,64,128";
  double expected_order = 1;
  /// Right solvers come within 0.1 of their order on the default grids, and wrong ones lose most of
  /// it.
  double order_tolerance = 0.2;
  double timeout = 60;
  std::optional<std::string> out;
  PageFlags page;
  SampleFlags samples;
};

struct GateCase {
  std::string name;
  Groups groups;
  std::string profile = "exponential";
  double inlet = 0.5;

  [[nodiscard]] Case problem() const {
    return {groups,
            profile == "linear" ? VelocityProfile::linear() : VelocityProfile::exponential(),
            Inlet::uniform(inlet)};
  }
};

struct CaseResult {
  std::vector<scoring::GridRun> runs;
  std::string fault;
  std::string last_output;
};

bool has_placeholder(const VerifyFlags& flags, std::string_view name) {
  return std::ranges::any_of(
      flags.program, [&](const std::string& word) { return word.find(name) != std::string::npos; });
}

/// The two heaps of figure 5, and cases of figures 8 and 9 in which segregation and diffusion rule.
std::vector<GateCase> gate_cases(const VerifyFlags& flags) {
  std::vector<GateCase> cases{{"low_feed", {0.78, 19}},
                              {"high_feed", {0.4, 28}},
                              {"segregation", {3, 6}},
                              {"diffusion", {0.25, 2}}};
  if (has_placeholder(flags, "{profile}"))
    cases.push_back({"linear_profile", {0.78, 19}, "linear"});
  if (has_placeholder(flags, "{inlet}"))
    cases.push_back({"lean_feed", {0.78, 19}, "exponential", 0.3});
  return cases;
}

std::vector<int> checked_grids(const VerifyFlags& flags) {
  for (const char* needed : {"{lambda}", "{pe}", "{n}", "{out}"}) {
    if (!has_placeholder(flags, needed))
      throw InputError(
          fmt::format("the solver's command lacks {}; write, say: heapseg verify -- ./solver "
                      "{{lambda}} {{pe}} {{n}} {{out}}",
                      needed));
  }
  require_within("--expect-order", flags.expected_order, 0.5, 10);
  require_within("--order-tolerance", flags.order_tolerance, 0, 0.5);
  require_within("--timeout in seconds", flags.timeout, 0.01, 1e6);
  std::vector<int> grids;
  for (const std::string_view count : split_list(flags.cells))
    require_within("each of --cells", grids.emplace_back(typed_integer(count)), 4, 1e6);
  std::ranges::sort(grids);
  if (grids.size() < 3 || std::ranges::adjacent_find(grids) != grids.end())
    throw InputError("--cells needs three different grids or more, such as 32,64,128");
  return grids;
}

/// Runs the solver once, and reads what it wrote. Throws InputError, in words for the verdict, if
/// that fails.
std::vector<scoring::Sample> run_solver(const VerifyFlags& flags, const GateCase& one,
                                        CaseResult& result, scoring::GridRun& run) {
  const system::ScratchFolder scratch;
  std::filesystem::path file = scratch.path() / "result.csv";
  std::vector<std::string> command = flags.program;
  const std::vector<std::pair<std::string, std::string>> values{
      {"{lambda}", fmt::to_string(one.groups.lambda)},
      {"{pe}", fmt::to_string(one.groups.peclet)},
      {"{n}", fmt::to_string(run.cells)},
      {"{profile}", one.profile},
      {"{inlet}", fmt::to_string(one.inlet)},
      {"{out}", file}};
  for (std::string& word : command) {
    for (const auto& [placeholder, value] : values) replace_all(word, placeholder, value);
  }
  const system::WatchedResult done = system::run_watched(command, flags.timeout);
  result.last_output = done.last_output;
  run.seconds = done.seconds;
  if (done.timed_out)
    throw InputError(
        fmt::format("it timed out after {:g} s, and was stopped (see --timeout)", flags.timeout));
  if (done.status != 0)
    throw InputError(done.status > 128 ? fmt::format("it crashed with signal {}", done.status - 128)
                                       : fmt::format("it exited with status {}", done.status));
  if (is_directory(file)) file /= "deposit.csv";  // as `heapseg solve --out` writes it
  if (!is_regular_file(file) || file_size(file) == 0) throw InputError("it wrote nothing to {out}");
  roles::Reading reading{.file = "its result", .strict = is_strict()};
  try {
    return roles::solver_samples(
        tables::parse_table_file(tables::read_bytes(file, tables::most_table_megabytes),
                                 "its result", {is_strict()})
            .sets,
        flags.samples, {}, {}, reading);
  } catch (const roles::NoFraction& error) {
    throw InputError(error.finding +
                     ". Check the scheme's stability, and that percolation and diffusion cancel at "
                     "the surface and the bottom");
  }
}

CaseResult verify_case(const VerifyFlags& flags, const GateCase& one,
                       const std::vector<int>& grids) {
  CaseResult result;
  std::vector<scoring::Sample> samples;
  for (const int cells : grids) {
    try {
      scoring::GridRun run{cells};
      samples = run_solver(flags, one, result, run);
      const scoring::Score score = scoring::score_samples(one.problem(), samples);
      if (!score.uncovered.empty())
        throw InputError("it covers only part of the heap: " + score.uncovered);
      run.error = score.weighted_l1;
      run.mass_gain = score.mass_gain;
      run.moments = score.moments;
      result.runs.push_back(run);
    } catch (const InputError& error) {
      result.fault = fmt::format("on {} cells, {}", cells, error.what());
      return result;
    }
  }
  result.fault = scoring::find_fault(result.runs, flags.expected_order - flags.order_tolerance);
  if (result.fault.empty()) return result;
  if (const auto misreading = scoring::find_misreading(one.problem(), samples))
    result.fault = "the result fits far better " + misreading->in_words();
  return result;
}

std::string failure_text(const CaseResult& result) {
  std::string output(trimmed(result.last_output));
  std::ranges::replace_if(
      output, [](unsigned char byte) { return byte < ' ' && byte != '\n'; }, ' ');
  replace_all(output, "\n", "\n    | ");
  return result.fault + (output.empty() ? "" : "\n    Its last output:\n    | " + output);
}

Outcome verify_solver(const VerifyFlags& flags) {
  const plot::Page page = flags.page.page();
  const std::vector<int> grids = checked_grids(flags);
  const std::vector<GateCase> cases = gate_cases(flags);
  if (flags.out) system::make_folder(*flags.out);
  Outcome outcome{
      .text = fmt::format("The L1 error on {} cells must fall at an order of {:g} or more.\n\n",
                          fmt::join(grids, ", "), flags.expected_order - flags.order_tolerance),
      .json = {{"expected_order", flags.expected_order}, {"cells", grids}}};
  using enum verification::TestOutcome::Result;
  std::vector<verification::TestOutcome> tests;
  std::vector<scoring::GridRun> plotted;
  system::Progress progress("Verifying", static_cast<double>(cases.size()));
  for (const GateCase& one : cases) {
    const CaseResult result = verify_case(flags, one, grids);
    const bool ok = result.fault.empty();
    const auto listed = [&](double scoring::GridRun::*member) {
      return numerics::each(result.runs, [&](const scoring::GridRun& run) { return run.*member; });
    };
    const numerics::Values errors = listed(&scoring::GridRun::error);
    const double order = errors.size() == grids.size() && errors.back() > scoring::negligible_error
                             ? scoring::observed_order(result.runs)
                             : unknown;
    const std::string numbers =
        fmt::format("{:.1e}{}", fmt::join(errors, "  "),
                    std::isnan(order) ? "" : fmt::format("  order {:.2f}", order));
    outcome.text += fmt::format("{}  {:<15}Λ = {:<5} Pe = {:<4}{}\n{}", ok ? "passed" : "FAILED",
                                one.name, one.groups.lambda, one.groups.peclet, numbers,
                                ok ? "" : "    " + failure_text(result) + "\n");
    outcome.json["cases"].push_back({{"name", one.name},
                                     {"lambda", one.groups.lambda},
                                     {"pe", one.groups.peclet},
                                     {"profile", one.profile},
                                     {"inlet", one.inlet},
                                     {"passed", ok},
                                     {"order", order},
                                     {"weighted_l1", errors},
                                     {"mass_gain", listed(&scoring::GridRun::mass_gain)},
                                     {"seconds", listed(&scoring::GridRun::seconds)},
                                     {"fault", result.fault},
                                     {"last_output", result.last_output}});
    tests.push_back(
        {"verify", one.name, ok ? passed : failure, ok ? numbers : failure_text(result)});
    if (&one == cases.data()) plotted = result.runs;
    progress.advance();
  }
  const auto failures = std::ranges::count(tests, failure, &verification::TestOutcome::result);
  outcome.passed = failures == 0;
  outcome.json["passed"] = outcome.passed;
  if (flags.out) {
    system::write_file(std::filesystem::path(*flags.out) / "junit.xml", junit_xml(tests));
    draw_work_precision(cases.front().problem(), grids, plotted, *flags.out, page);
    outcome.text += fmt::format("\nWrote junit.xml and work_precision.pdf in {}", *flags.out);
  }
  outcome.text +=
      outcome.passed ? fmt::format("\nThe solver passed all {} cases.\n", cases.size())
                     : fmt::format("\nThe solver failed {} of {} cases.\n", failures, cases.size());
  return outcome;
}

}  // namespace

Command verify_command() {
  const auto flags = std::make_shared<VerifyFlags>();
  return {.name = "verify",
          .summary = "Run your own solver through the paper's cases, and judge it by its order",
          .example =
              "heapseg verify --expect-order 2 --out gate -- ./solver {lambda} {pe} {n} {out}\n\n"
              "All after -- is your solver's command. It runs once for each case and grid, with "
              "{lambda}, {pe}\n"
              "and the number of cells {n} filled in, and writes a table of x and c (or x, z and "
              "c) to {out}.\n"
              "With {profile} or {inlet}, cases of the linear profile or another feed are run too.",
          .flags = flags->samples.declare_for_solver(flags->page.declare(
              {{"--cells", &flags->cells, "The values of {n}: three or more (default: 32,64,128)"},
               {"--expect-order", &flags->expected_order,
                "The least order of the L1 error (default: 1)"},
               {"--order-tolerance", &flags->order_tolerance,
                "How far it may fall short (default: 0.2)"},
               {"--timeout", &flags->timeout, "Seconds allowed for each run (default: 60)"},
               {"--out", &flags->out,
                "A folder for junit.xml and a diagram of work against precision"}})),
          .run = [flags] { return verify_solver(*flags); },
          .after_dashes = &flags->program};
}

}  // namespace heapseg::cli
