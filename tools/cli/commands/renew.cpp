#include <fmt/ranges.h>

#include <memory>

#include "support/system/files.hpp"
#include "tools/cli/command.hpp"
#include "tools/fitting/calibration.hpp"
#include "verification/cases/common/solutions.hpp"
#include "verification/claims/baselines.hpp"
#include "verification/prediction/calibration_file.hpp"

namespace heapseg::cli {
namespace {

/// A claim that fails on its own merits must not become a baseline.
Outcome renew_baselines(const std::string& path) {
  verification::Results results = verification::check_all(verification::all_claims(), 0);
  std::vector<std::string> failures;
  for (verification::ClaimResult& result : results) {
    verification::Baselines::stored().enforce_verdict(result);
    if (!result.regression.empty())
      failures.push_back(fmt::format("FAILED {}: {}", result.claim.id, result.regression));
  }
  if (!failures.empty()) {
    return {fmt::format("{}\nNothing was renewed. To record a new verdict, write it into "
                        "reference_data/baselines.csv.\n",
                        fmt::join(failures, "\n")),
            {{"failures", failures}},
            false};
  }
  verification::Baselines renewed = verification::Baselines::stored();
  const std::vector<std::string> changes = renewed.renew(results);
  system::write_file(path, renewed.text());
  return {fmt::format("{}{}{} changes; wrote {}\n", fmt::join(changes, "\n"),
                      changes.empty() ? "" : "\n", changes.size(), path),
          {{"out", path}, {"changes", changes}}};
}

Outcome renew_solutions(const std::string& path) {
  system::write_file(path, verification::remake_benchmark_solutions(0));
  return {fmt::format("Wrote {}\n", path), {{"out", path}}};
}

Outcome renew_prediction(const std::string& path) {
  system::write_file(path,
                     prediction::to_json_text(prediction::calibrate(prediction::observe_all())));
  return {fmt::format("Wrote {}\n", path), {{"out", path}}};
}

Command renew_command(const std::string& what, std::string summary, const std::string& file,
                      Outcome (*renew)(const std::string&)) {
  const auto path = std::make_shared<std::string>();
  return {.name = "renew " + what,
          .summary = std::move(summary),
          .example = fmt::format("heapseg renew {} --out reference_data/{}", what, file),
          .flags = {{"--out", path.get(), "The file to write", true}},
          .run = [path, renew] { return renew(*path); }};
}

}  // namespace

Command renew_baselines_command() {
  return renew_command("baselines", "Remake the regression baselines, and show what changed",
                       "baselines.csv", renew_baselines);
}

Command renew_solutions_command() {
  return renew_command("solutions", "Remake the benchmark solutions with the spectral solver",
                       "benchmark_solutions.csv", renew_solutions);
}

Command renew_prediction_command() {
  return renew_command("prediction", "Fit the constants of `predict` to the stored heaps",
                       "prediction.json", renew_prediction);
}

}  // namespace heapseg::cli
