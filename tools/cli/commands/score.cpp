#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "heapseg/errors.hpp"
#include "support/text/number.hpp"
#include "support/text/text_table.hpp"
#include "tools/cli/input/case_flags.hpp"
#include "tools/cli/input/page_flags.hpp"
#include "tools/cli/input/samples.hpp"
#include "tools/cli/output/case_summary.hpp"
#include "tools/cli/output/diagnosis_report.hpp"
#include "tools/cli/output/study_for_print.hpp"

namespace heapseg::cli {
namespace {

struct ScoreFlags {
  std::vector<std::string> files;
  CaseFlags case_flags;
  SampleFlags samples;
  std::optional<double> max_error;
  std::string norm = "max";
  std::optional<std::string> sizes;
  bool whole = false;
  std::optional<double> expected_order;
  double order_tolerance = 0.1;
  std::optional<std::string> out;
};

struct ScoredFile {
  std::string name;
  std::size_t points;
  double size;
  scoring::Score score;
  std::optional<scoring::Misreading> misreading;
  scoring::Digest digest;
};

double norm_named(const scoring::Score& score, std::string_view name) {
  if (name == "weighted_l1") return score.weighted_l1;
  return name == "l1" ? score.error.l1 : name == "l2" ? score.error.l2 : score.error.max;
}

ScoredFile score_file(const ScoreFlags& flags, std::size_t index, const CaseDescription& described,
                      Outcome& outcome) {
  const std::string& name = flags.files[index];
  std::vector<scoring::Sample> samples = read_solver_samples(name, flags.samples, described.heap);
  ScoredFile file{name, samples.size(), scoring::sample_spacing(samples),
                  scoring::score_samples(described.problem, samples),
                  scoring::find_misreading(described.problem, samples)};
  if (flags.out) {
    const std::string stem =
        flags.files.size() > 1 ? fmt::format("difference_{}", index + 1) : "difference";
    const std::string heading = std::filesystem::path(name).filename();
    draw_if_possible(outcome, [&] {
      plot::draw(difference_figure(stem, heading, samples, file.score), *flags.out);
    });
  }
  file.score.reference = std::vector<double>();
  file.digest = scoring::digest_of(std::move(samples), file.size);
  return file;
}

/// From the finest file that covers the heap, and those that are clearly coarser.
scoring::Diagnosis diagnose_files(const Case& problem, std::vector<ScoredFile> files,
                                  const scoring::Suspicion& suspicion) {
  std::erase_if(files, [](const ScoredFile& file) { return !file.score.uncovered.empty(); });
  std::ranges::sort(files, {}, &ScoredFile::size);
  files.erase(
      std::unique(files.begin(), files.end(),
                  [](const auto& fine, const auto& next) { return next.size < 1.2 * fine.size; }),
      files.end());
  scoring::Trial trial{problem};
  for (ScoredFile& file : files) {
    file.digest.size = files[0].digest.size * file.size / files[0].size;  // --sizes has any unit
    trial.runs.insert(trial.runs.begin(), file.digest);
  }
  if (!files.empty()) trial.error = files[0].score.weighted_l1;
  if (files.size() > 1) {
    trial.order = std::log(files[1].score.weighted_l1 / trial.error) /
                  std::log(files[1].size / files[0].size);
  }
  return scoring::diagnose({&trial, 1}, suspicion);
}

/// Empty if the file's error is surely within the limit.
std::string excess_of(const ScoredFile& file, std::string_view norm, double most) {
  const double error = norm_named(file.score, norm);
  const scoring::Norms& own = file.score.reference_error;
  if (!(error <= most)) {
    return fmt::format("{}: the {} error is {:.3g}, above the {:g} allowed", file.name, norm, error,
                       most);
  }
  const double doubt = norm == "max" ? own.max : norm == "l2" ? own.l2 : own.l1;
  if (file.score.resolved || error + doubt <= most) return "";
  return fmt::format("{}: the reference is known only to {:.1e}, so the {} error may be above {:g}",
                     file.name, doubt, norm, most);
}

std::vector<std::string> doubts_about(const ScoredFile& file) {
  std::vector<std::string> doubts;
  if (const std::optional<scoring::Misreading>& found = file.misreading) {
    doubts.push_back(fmt::format("{} fits far better {}: L1 would be about {:.1g}", file.name,
                                 found->in_words(), found->l1));
  }
  if (!file.score.uncovered.empty())
    doubts.push_back(
        fmt::format("{} covers only part of the heap: {}", file.name, file.score.uncovered));
  if (const scoring::Norms& own = file.score.reference_error; !file.score.resolved) {
    doubts.push_back(
        fmt::format("{}: the reference is known only to {:.1e} in L1 and {:.1e} at its "
                    "worst point, which is not well below these errors",
                    file.name, own.l1, own.max));
  }
  return doubts;
}

Json file_fields(const ScoredFile& file) {
  const scoring::Score& score = file.score;
  const scoring::Misreading misreading = file.misreading.value_or(scoring::Misreading{});
  return {
      {"file", file.name},
      {"points", file.points},
      {"size", file.size},
      {"l1", score.error.l1},
      {"weighted_l1", score.weighted_l1},
      {"covers_heap", score.uncovered.empty()},
      {"l2", score.error.l2},
      {"max", score.error.max},
      {"mass_error", score.mass_error},
      {"worst", {{"x", score.worst.x}, {"z", score.worst.z}}},
      {"reference_error", {{"l1", score.reference_error.l1}, {"max", score.reference_error.max}}},
      {"resolved", score.resolved},
      {"fits_other_species", misreading.other_species},
      {"fits_z_flipped", misreading.z_flipped},
      {"fits_x_flipped", misreading.x_flipped},
      {"notes", doubts_about(file)}};
}

/// In each norm, from the two finest files. `order` is that in L2. Gives the study in weighted_l1.
std::optional<convergence::GridStudy> add_orders(Outcome& outcome,
                                                 const std::vector<ScoredFile>& files,
                                                 const std::optional<std::string>& out) {
  std::vector<NamedStudy> studies;
  try {
    for (const char* norm : {"l1", "l2", "max", "weighted_l1"}) {
      std::vector<convergence::GridValue> errors;
      errors.reserve(files.size());
      for (const ScoredFile& file : files)
        errors.push_back({file.size, norm_named(file.score, norm)});
      studies.push_back({"", norm, convergence::study_errors(errors)});
    }
  } catch (const InputError& error) {
    warn(fmt::format("there is no order, since {}; --sizes gives each file's cell size",
                     error.what()));
    return {};
  }
  outcome.text += "\nObserved order, from the two finest:";
  for (const auto& [zone, norm, study] : studies) {
    outcome.json["orders"][norm] = study.finest.order;
    outcome.text +=
        std::isnan(study.finest.order)
            ? fmt::format("  {} {}", norm, convergence::convergence_name(study.finest.convergence))
            : fmt::format("  {} {:.2f}", norm, study.finest.order);
  }
  outcome.text += "\n";
  for (const std::string& note : studies[1].study.notes) outcome.text += "l2: " + note + "\n";
  outcome.json["order"] = studies[1].study.finest.order;
  if (out) draw_if_possible(outcome, [&] { draw_studies(studies, {}, *out); });
  return studies.back().study;
}

Outcome score_files(const ScoreFlags& flags) {
  const CaseDescription described = flags.case_flags.describe();
  described.require_groups();
  const std::string_view norm = choose("a norm", flags.norm, {"max", "l1", "l2", "weighted_l1"});
  if (flags.expected_order) require_within("--expect-order", *flags.expected_order, 0, 100);
  require_within("--order-tolerance", flags.order_tolerance, 0, 100);
  if (flags.expected_order && flags.files.size() < 2)
    throw InputError("--expect-order needs the files of two grids or more");
  if (flags.max_error) require_within("--max-error", *flags.max_error, 0, 1e3);
  const Words sizes = flags.sizes ? split_list(*flags.sizes) : Words{};
  if (flags.sizes && sizes.size() != flags.files.size()) {
    throw InputError(
        fmt::format("--sizes lists {} sizes for {} files", sizes.size(), flags.files.size()));
  }

  Outcome outcome{.json = case_fields(described.problem)};
  records::TextTable table{{"file", "points", "L1", "L2", "max", "at x", "z", "mass error",
                            "reference's L1", "weighted L1", "h"}};
  std::vector<std::string> failures;
  std::vector<ScoredFile> files;
  for (std::size_t i = 0; i < flags.files.size(); ++i) {
    ScoredFile& file = files.emplace_back(score_file(flags, i, described, outcome));
    if (flags.sizes) file.size = typed_number(sizes[i]);
    const scoring::Score& score = file.score;
    outcome.json["files"].push_back(file_fields(file));
    table.rows.push_back({file.name, records::Figures{static_cast<double>(file.points), 9},
                          records::Figures{score.error.l1, 3}, records::Figures{score.error.l2, 3},
                          records::Figures{score.error.max, 3}, records::Figures{score.worst.x, 3},
                          records::Figures{score.worst.z, 3}, records::Figures{score.mass_error, 2},
                          records::Figures{score.reference_error.l1, 1},
                          records::Figures{score.weighted_l1, 3}, records::Figures{file.size, 4}});
    for (const std::string& doubt : doubts_about(file)) warn(doubt);
    if (const std::string excess = flags.max_error ? excess_of(file, norm, *flags.max_error) : "";
        !excess.empty())
      failures.push_back(excess);
    if (flags.whole && !score.uncovered.empty())
      failures.push_back(file.name + " does not cover the heap");
  }
  outcome.text = case_sentence(described.problem) + "\n\n" + table.aligned();
  outcome.json["order"] = nullptr;
  const std::optional<convergence::GridStudy> study =
      files.size() > 1 ? add_orders(outcome, files, flags.out) : std::nullopt;
  if (flags.expected_order &&
      !(study && study->has_order(*flags.expected_order, flags.order_tolerance))) {
    failures.push_back(fmt::format("weighted_l1 {}, but an order of {:g} ± {:g} is expected",
                                   study ? study->verdict() : "has no order", *flags.expected_order,
                                   flags.order_tolerance));
  }
  scoring::Diagnosis diagnosis;
  if (!failures.empty() || !(flags.max_error || flags.expected_order)) {
    diagnosis =
        diagnose_files(described.problem, std::move(files),
                       {.has_failed = !failures.empty(),
                        .least_order = flags.expected_order.value_or(0) - flags.order_tolerance});
  }
  if (flags.out) {
    warn_of_latex(table.latex());
    table.write(*flags.out, "errors");
    remove_earlier_files(*flags.out, figure_patterns("terms"));
    if (const auto terms = terms_figure("terms", diagnosis, 0))
      draw_if_possible(outcome, [&] { plot::draw(*terms, *flags.out); });
    outcome.text += fmt::format("\nWrote errors.*{} in {}\n",
                                outcome.tool_failure.empty() ? " and the plots" : "", *flags.out);
  }
  if (flags.max_error || flags.whole || flags.expected_order) conclude(outcome, failures);
  show_diagnosis(outcome, diagnosis);
  return outcome;
}

}  // namespace

Command score_command() {
  const auto flags = std::make_shared<ScoreFlags>();
  return {
      .name = "score",
      .summary = "Errors of another solver's deposit or field; several files give its order",
      .example = "heapseg score coarse.csv fine.csv --lambda 0.78 --pe 19 --whole --expect-order 2",
      .flags = flags->case_flags.declare(
          flags->samples.declare_for_solver(
              {{"FILE", &flags->files, "Tables of x and c, or of x, z and c", true},
               {"--max-error", &flags->max_error, "Exit with 1 if any file's error is above this"},
               {"--norm", &flags->norm,
                "Which error that is: max (default), l1, l2 or weighted_l1"},
               {"--whole", &flags->whole, "Exit with 1 unless each file's points cover the heap"},
               {"--expect-order", &flags->expected_order,
                "Exit with 1 unless weighted_l1 falls at this order"},
               {"--order-tolerance", &flags->order_tolerance,
                "How far it may be from that (default: 0.1)"},
               {"--sizes", &flags->sizes,
                "Each file's cell size, such as 1/32,1/64 (default: its points' spacing)"},
               {"--out", &flags->out, "A folder for the table and plots of the differences"}}),
          {"method", "tol", "nx", "nz"}),
      .run = [flags] { return score_files(*flags); }};
}

}  // namespace heapseg::cli
