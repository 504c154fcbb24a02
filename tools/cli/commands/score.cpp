#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "cli_resources.hpp"
#include "figures/plot/gnuplot.hpp"
#include "heapseg/errors.hpp"
#include "support/text/number.hpp"
#include "support/text/text_table.hpp"
#include "tools/cli/input/case_flags.hpp"
#include "tools/cli/input/page_flags.hpp"
#include "tools/cli/input/samples.hpp"
#include "tools/cli/output/case_summary.hpp"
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
};

double norm_named(const scoring::Score& score, std::string_view name) {
  if (name == "weighted_l1") return score.weighted_l1;
  return name == "l1" ? score.error.l1 : name == "l2" ? score.error.l2 : score.error.max;
}

plot::Figure difference_figure(const std::string& name, const std::string& file,
                               std::span<const scoring::Sample> samples,
                               const scoring::Score& score) {
  constexpr std::size_t most_drawn = 10'000;
  const auto [lowest, highest] = std::ranges::minmax(samples, {}, &scoring::Sample::z);
  plot::Series points{"points", {"x", "z", "c", "reference", "difference"}};
  // Too many points would make the plot slow and huge. The layer is then cut into 10 000 patches,
  // `across` of them in depth, and each shows its worst point.
  std::map<std::size_t, std::size_t> drawn;
  const auto error = [&](std::size_t i) { return samples[i].c - score.reference[i]; };
  const double across = highest.z > lowest.z ? 60 : 1;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const auto patch = static_cast<std::size_t>(
        std::round(samples[i].x * most_drawn / across) * 100 - std::round(samples[i].z * across));
    std::size_t& worst =
        drawn.try_emplace(samples.size() > most_drawn ? patch : i, i).first->second;
    if (std::abs(error(i)) > std::abs(error(worst))) worst = i;
  }
  for (const auto& [patch, i] : drawn) {
    points.rows.push_back({samples[i].x, samples[i].z, samples[i].c, score.reference[i], error(i)});
  }
  std::ranges::sort(points.rows);
  const double room = 1 / std::sqrt(static_cast<double>(points.rows.size()));
  const double dot = across > 1 ? std::clamp(100 * room, 1.1, 2.5) : std::clamp(7 * room, 0.1, 1.0);
  return {.name = name,
          .script = resource(across > 1 ? "tools/cli/output/field_difference.gp"
                                        : "tools/cli/output/deposit_difference.gp"),
          .series = {std::move(points)},
          .variables = {
              {"heading", plot::literal_text(std::filesystem::path(file).filename().string())},
              {"largest", std::max(score.error.max, 1e-16)},
              {"typical", std::clamp(3 * score.error.l2, 1e-16, std::max(score.error.max, 1e-16))},
              {"dot", dot}}};
}

ScoredFile score_file(const ScoreFlags& flags, std::size_t index,
                      const CaseDescription& described) {
  const std::string& name = flags.files[index];
  const std::vector<scoring::Sample> samples =
      read_solver_samples(name, flags.samples, described.heap);
  scoring::Score score = scoring::score_samples(described.problem, samples);
  if (flags.out) {
    const std::string stem =
        flags.files.size() > 1 ? fmt::format("difference_{}", index + 1) : "difference";
    plot::draw(difference_figure(stem, name, samples, score), *flags.out);
  }
  score.reference = std::vector<double>();
  return {name, samples.size(), scoring::sample_spacing(samples), score,
          scoring::find_misreading(described.problem, samples)};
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
  if (out) draw_studies(studies, {}, *out);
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
    ScoredFile& file = files.emplace_back(score_file(flags, i, described));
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
    if (const double error = norm_named(score, norm);
        flags.max_error && !(error <= *flags.max_error))
      failures.push_back(fmt::format("{}: the {} error is {:.3g}, above the {:g} allowed",
                                     file.name, norm, error, *flags.max_error));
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
  if (flags.out) {
    warn_of_latex(table.latex());
    table.write(*flags.out, "errors");
    outcome.text += fmt::format("\nWrote errors.* and the plots in {}\n", *flags.out);
  }
  if (flags.max_error || flags.whole || flags.expected_order) conclude(outcome, failures);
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
