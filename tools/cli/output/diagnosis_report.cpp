#include "tools/cli/output/diagnosis_report.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "cli_resources.hpp"
#include "support/numerics/fits.hpp"
#include "support/system/process.hpp"
#include "tools/cli/input/user_table.hpp"

namespace heapseg::cli {

std::string diagnosis_text(const scoring::Diagnosis& diagnosis) {
  std::string text;
  for (const scoring::Lead& lead : diagnosis.leads) {
    const bool is_known = lead.suspect != scoring::Suspect::undecided;
    text += fmt::format("{}{}\n", is_known ? "" : "The cause is unknown. ", lead.evidence);
  }
  return text;
}

void show_diagnosis(Outcome& outcome, const scoring::Diagnosis& diagnosis) {
  show_readings(outcome);
  Json& leads = outcome.json["diagnosis"] = Json::array();
  for (const auto& [suspect, factor, evidence] : diagnosis.leads)
    leads.push_back({{"suspect", name_of(suspect)}, {"factor", factor}, {"evidence", evidence}});
  if (!leads.empty()) outcome.text.insert(0, diagnosis_text(diagnosis) + "\n");
}

plot::Figure difference_figure(const std::string& name, const std::string& heading,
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
              {"heading", plot::literal_text(heading)},
              {"largest", std::max(score.error.max, 1e-16)},
              {"typical", std::clamp(3 * score.error.l2, 1e-16, std::max(score.error.max, 1e-16))},
              {"dot", dot}}};
}

std::optional<plot::Figure> terms_figure(const std::string& name,
                                         const scoring::Diagnosis& diagnosis, std::size_t trial) {
  if (diagnosis.residuals.empty() || !diagnosis.residuals[0].trials.contains(trial)) return {};
  plot::Figure figure{.name = name,
                      .script = resource("tools/cli/output/term_residuals.gp"),
                      .height = diagnosis.residuals.size() > 4 ? 9.0 : 5.5};
  double largest = 1e-16;
  std::map<double, std::string> depths;
  for (const scoring::TermResidual& term : diagnosis.residuals) {
    std::vector<scoring::Sample> points = term.trials.at(trial);
    std::ranges::stable_sort(points, {}, &scoring::Sample::z);
    plot::Series& series = figure.series.emplace_back(plot::Series{term.name, {"x", "z", "left"}});
    numerics::RootMeanSquare size;
    for (const auto& [x, z, left] : points) {
      series.rows.push_back({x, z, left});
      size.add(left);
      depths[z] = fmt::format("{:.4g} ", z);
      if (figure.series.size() == 1) largest = std::max(largest, std::abs(left));
    }
    figure.variables["rms_" + term.name] = size.value();
  }
  std::string listed;
  for (const auto& [z, text] : depths) listed += text;
  figure.variables["depths"] = listed;
  figure.variables["largest"] = largest;
  return figure;
}

void draw_if_possible(Outcome& outcome, const std::function<void()>& draw) try {
  if (outcome.tool_failure.empty()) draw();
} catch (const system::ToolError& error) {
  outcome.tool_failure = fmt::format("the plots are missing: {}", error.what());
}

void remove_earlier_files(const std::filesystem::path& folder,
                          const std::vector<std::string>& patterns) {
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    const auto matches = [&](const std::string& pattern) {
      return fnmatch(pattern.c_str(), entry.path().filename().c_str(), 0) == 0;
    };
    if (!entry.is_directory() && std::ranges::any_of(patterns, matches)) remove(entry.path());
  }
}

std::vector<std::string> figure_patterns(const std::string& name) {
  return {name + ".pdf", name + ".svg", name + ".png", name + ".gp", name + "_*.dat"};
}

}  // namespace heapseg::cli
