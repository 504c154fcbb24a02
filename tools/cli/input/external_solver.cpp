#include "tools/cli/input/external_solver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "heapseg/errors.hpp"
#include "support/system/files.hpp"
#include "support/system/process.hpp"
#include "tools/cli/input/user_table.hpp"

namespace heapseg::cli {
namespace {

/// Rows at even intervals and at the inlet's own depths. A jump has two.
std::string inlet_csv(const Inlet& inlet) {
  const std::vector<double> kinks = inlet.kinks();
  const std::vector<double> jumps = inlet.jumps();
  std::set<double> depths(kinks.begin(), kinks.end());
  for (int i = 0; i <= scoring::inlet_table_intervals; ++i) {
    const double z = 1.0 * i / scoring::inlet_table_intervals - 1;
    const auto near = depths.lower_bound(z - 1e-9);
    if (near == depths.end() || *near > z + 1e-9) depths.insert(z);
  }
  std::string csv = "z,c\n";
  for (const double z : depths) {
    if (std::ranges::binary_search(jumps, z))
      csv += fmt::format("{:.12g},{:.12g}\n", z, inlet.at(std::nextafter(z, -1)));
    csv += fmt::format("{:.12g},{:.12g}\n", z, inlet.at(std::nextafter(z, 0)));
  }
  return csv;
}

void require_clean_exit(const system::WatchedResult& done, double timeout) {
  if (done.timed_out) {
    throw InputError(
        fmt::format("it timed out after {:g} s, and was stopped (see --timeout)", timeout));
  }
  if (done.signal != 0) throw InputError(fmt::format("it crashed with signal {}", done.signal));
  if (done.status != 0) throw InputError(fmt::format("it exited with status {}", done.status));
}

}  // namespace

double feed_fraction(const Case& problem) {
  const Inlet& inlet = problem.inlet;
  return inlet.is_uniform() ? inlet.at(0) : std::round(inlet.mean(problem.profile) * 1e6) / 1e6;
}

ExternalSolver::ExternalSolver(Settings settings) : settings_(std::move(settings)) {
  settings_.samples.any_value = true;
  for (const char* needed : {"{lambda}", "{pe}", "{n}", "{out}"}) {
    if (has(needed)) continue;
    throw InputError(
        fmt::format("the solver's command lacks {}; write, say: heapseg verify -- ./solver "
                    "{{lambda}} {{pe}} {{n}} {{out}}",
                    needed));
  }
}

bool ExternalSolver::has(std::string_view placeholder) const {
  return std::ranges::any_of(settings_.command, [&](const std::string& word) {
    return word.find(placeholder) != std::string::npos;
  });
}

scoring::SolverInputs ExternalSolver::inputs() const {
  return {.profile = has("{profile}"),
          .inlet = has("{inlet}"),
          .inlet_table = has("{inlet_table}"),
          .steps = has("{nx}")};
}

scoring::SolverOutput ExternalSolver::run(const scoring::GateCase& one, Grid grid) {
  const system::ScratchFolder scratch;
  std::filesystem::path file = scratch.path() / "result.csv";
  const std::filesystem::path table = scratch.path() / "inlet.csv";
  if (has("{inlet_table}")) {
    system::write_file(table, inlet_csv(one.problem.inlet));
    keep(table, one.name + "_inlet.csv");
  }
  const std::vector<std::pair<std::string, std::string>> values{
      {"{lambda}", fmt::to_string(one.problem.groups.lambda)},
      {"{pe}", fmt::to_string(one.problem.groups.peclet)},
      {"{n}", fmt::to_string(grid.nz)},
      {"{nx}", fmt::to_string(grid.nx)},
      {"{profile}", one.problem.profile.name()},
      {"{inlet}", fmt::to_string(feed_fraction(one.problem))},
      {"{inlet_table}", table},
      {"{out}", file}};
  std::vector<std::string> command = settings_.command;
  for (std::string& word : command) {
    for (const auto& [placeholder, value] : values) replace_all(word, placeholder, value);
  }
  const system::WatchedResult done = system::run_watched(command, settings_.timeout);
  const bool counts = grid.nx == scoring::gate_grid(grid.nz).nx;
  if (counts) last_outputs_[one.name] = done.last_output;
  if (is_directory(file)) file /= "deposit.csv";  // as `heapseg solve --out` writes it
  keep(file, counts ? fmt::format("{}_{}.csv", one.name, grid.nz)
                    : fmt::format("{}_{}x{}.csv", one.name, grid.nx, grid.nz));
  require_clean_exit(done, settings_.timeout);
  if (!is_regular_file(file) || file_size(file) == 0) throw InputError("it wrote nothing to {out}");
  return {read_result(file), done.seconds};
}

std::string ExternalSolver::last_output(const scoring::GateCase& one) const {
  const auto found = last_outputs_.find(one.name);
  return found == last_outputs_.end() ? "" : found->second;
}

void ExternalSolver::keep(const std::filesystem::path& file, const std::string& name) const {
  if (!settings_.keep_in || !is_regular_file(file) || file_size(file) == 0 ||
      file_size(file) > tables::most_table_megabytes << 20)
    return;
  try {
    system::write_file(*settings_.keep_in / name, [&](std::ostream& stream) {
      stream << std::ifstream(file, std::ios::binary).rdbuf();
    });
  } catch (const InputError& error) {
    warn(error.what());  // It is no fault of the solver's.
  }
}

std::vector<scoring::Sample> ExternalSolver::read_result(const std::filesystem::path& file) {
  constexpr std::size_t most_warnings = 5;
  roles::Reading reading{.file = "its result", .strict = is_strict()};
  std::vector<scoring::Sample> samples = roles::solver_samples(
      reading.take(
          tables::parse_table_file(tables::read_table_bytes(file), reading.file, {reading.strict})),
      settings_.samples, settings_.heap.length, settings_.heap.depth, reading);
  for (const std::string& warning : reading.warnings) {
    if (warnings_.size() < most_warnings && warnings_.insert(warning).second) warn(warning);
  }
  return samples;
}

}  // namespace heapseg::cli
