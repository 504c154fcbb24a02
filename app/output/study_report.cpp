#include "app/output/study_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "app/input/user_table.hpp"
#include "app_resources.hpp"
#include "heapseg/errors.hpp"
#include "plot/gnuplot.hpp"
#include "tables/text_table.hpp"
#include "tables/words.hpp"

namespace heapseg::app {
namespace {

constexpr std::size_t series_in_a_plot = 6;
constexpr std::size_t most_plots = 20;

std::string_view chosen_format(const StudyReportFlags& flags) {
  return tables::choose("a format", flags.format, {"text", "csv", "markdown", "latex"});
}

std::string full_name(const NamedStudy& named) {
  return named.zone.empty() ? named.name : named.zone + ": " + named.name;
}

/// The measure of the grid that would bring the error down to the target; a count is rounded up.
double needed_grid(const convergence::GridStudy& study, const GridMeasure& measure,
                   const StudyReportFlags& flags) {
  if (!flags.target_error) return unknown;
  const double needed = measure.of(study.size_for(*flags.target_error));
  return measure.dimensions > 0 ? std::ceil(needed) : needed;
}

tables::TextTable summary_table(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                                const StudyReportFlags& flags) {
  tables::TextTable table{{"zone", "quantity", "convergence", "order", "extrapolated", "GCI (%)",
                           "asymptotic", "fitted order", "fitted limit",
                           "least-squares uncertainty", "apparent order", "apparent GCI (%)",
                           measure.name + " needed"}};
  for (const auto& [zone, name, study] : studies) {
    const convergence::PowerFit fit = study.fit.value_or(convergence::PowerFit{});
    const convergence::Extrapolation apparent =
        study.oscillation.value_or(convergence::Extrapolation{});
    table.rows.push_back(
        {zone, name, std::string(convergence::convergence_name(study.finest.convergence)),
         tables::Figures{study.finest.order}, tables::Figures{study.finest.extrapolated, 8},
         tables::Figures{100 * study.finest.gci, 3},
         study.asymptotic ? (*study.asymptotic ? "yes" : "no") : "", tables::Figures{fit.order},
         tables::Figures{fit.extrapolated, 8},
         tables::Figures{study.least_squares ? study.least_squares->uncertainty : unknown, 3},
         tables::Figures{apparent.order}, tables::Figures{100 * apparent.gci, 3},
         tables::Figures{needed_grid(study, measure, flags), measure.dimensions > 0 ? 7 : 3}});
  }
  return table;
}

tables::TextTable refinement_table(const std::vector<NamedStudy>& studies,
                                   const GridMeasure& measure) {
  tables::TextTable table{{"zone", "quantity", "grid", measure.name, "value", "change", "order"}};
  for (const auto& [zone, name, study] : studies) {
    const std::vector<convergence::GridValue>& grids = study.grids;
    for (std::size_t i = grids.size(); i-- > 0;) {
      table.rows.push_back(
          {zone, name, tables::Figures{static_cast<double>(i + 1)},
           tables::Figures{measure.of(grids[i].size), 9}, tables::Figures{grids[i].value, 10},
           tables::Figures{i + 1 < grids.size() ? grids[i].value - grids[i + 1].value : unknown, 3},
           tables::Figures{study.orders[i]}});
    }
  }
  return table;
}

Json study_fields(const NamedStudy& named, double needed, const GridMeasure& measure) {
  const convergence::GridStudy& study = named.study;
  Json fields{{"zone", named.zone},
              {"name", named.name},
              {"kind", study.of_errors ? "errors" : "values"},
              {"convergence", convergence::convergence_name(study.finest.convergence)},
              {"order", study.finest.order},
              {"extrapolated", study.finest.extrapolated},
              {"gci", study.finest.gci},
              {"uncertainty", study.finest.uncertainty},
              {"safety_factor", study.finest.safety_factor},
              {"asymptotic", study.asymptotic ? Json(*study.asymptotic) : Json()},
              {"least_squares", nullptr},
              {"oscillation", nullptr},
              {"needed_grid", needed},
              {"notes", study.notes}};
  if (const auto& found = study.least_squares) {
    const convergence::PowerFit fit = study.fit.value_or(convergence::PowerFit{});
    fields["least_squares"] = {{"order", fit.order},
                               {"extrapolated", fit.extrapolated},
                               {"rms", fit.rms},
                               {"uncertainty", found->uncertainty},
                               {"expansion", found->expansion},
                               {"weighted", found->weighted},
                               {"limit", found->limit},
                               {"standard_deviation", found->standard_deviation},
                               {"safety_factor", found->safety_factor}};
  }
  if (const auto& found = study.oscillation) {
    fields["oscillation"] = {{"apparent_order", found->order},
                             {"extrapolated", found->extrapolated},
                             {"gci", found->gci},
                             {"uncertainty", found->uncertainty}};
  }
  for (std::size_t i = 0; i < study.grids.size(); ++i) {
    const auto [size, value] = study.grids[i];
    fields["grids"].push_back({{"size", size},
                               {"cells", measure.dimensions > 0 ? measure.of(size) : unknown},
                               {"value", value},
                               {"order", study.orders[i]}});
  }
  return fields;
}

/// A series without an order fails.
bool meets_order(const NamedStudy& named, double expected, double tolerance) {
  if (named.study.has_order(expected, tolerance)) return true;
  warn(fmt::format("{} {}, but an order of {:g} ± {:g} is expected", full_name(named),
                   named.study.verdict(), expected, tolerance));
  return false;
}

/// The distance of each value from the extrapolated one or, failing that, from the finest.
void add_error_curve(plot::Figure& figure, const NamedStudy& named, const GridMeasure& measure) {
  const convergence::GridStudy& study = named.study;
  const bool monotone = study.finest.convergence == convergence::Convergence::monotone;
  const double limit = study.of_errors ? 0
                       : monotone      ? study.finest.extrapolated
                                       : study.grids[0].value;
  plot::Series curve{fmt::format("curve{}", figure.series.size() + 1), {"grid", "error"}};
  for (const auto [size, value] : study.grids) {
    const double error = std::abs(value - limit);
    if (std::isnormal(error)) curve.rows.push_back({measure.of(size), error});
  }
  if (curve.rows.empty()) return;
  const std::string verdict =
      monotone ? fmt::format("order {:.2f}", study.finest.order)
               : std::string(convergence::convergence_name(study.finest.convergence));
  figure.variables["title_" + curve.name] = plot::literal_text(full_name(named)) + ", " + verdict;
  figure.series.push_back(std::move(curve));
}

}  // namespace

std::vector<Flag> StudyReportFlags::declare(std::vector<Flag> own) {
  own.insert(own.end(),
             {{"--formal-order", &formal_order,
               "The scheme's order; an observed order far from it widens the GCI"},
              {"--expect-order", &expected_order, "Exit with 1 unless every series has this order"},
              {"--order-tolerance", &order_tolerance, "How far it may be from that (default: 0.1)"},
              {"--target-error", &target_error, "Give the grid needed for this absolute error"},
              {"--format", &format, "Print the summary as text (default), csv, markdown or latex"},
              {"--out", &out, "A folder for the tables in every format, and the plot"}});
  return own;
}

void StudyReportFlags::validate() const {
  chosen_format(*this);
  if (formal_order) require_within("--formal-order", *formal_order, 0.1, 100);
  if (expected_order) require_within("--expect-order", *expected_order, 0, 100);
  require_within("--order-tolerance", order_tolerance, 0, 100);
  if (target_error) require_within("--target-error", *target_error, 1e-300, 1e300);
}

void draw_studies(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                  const std::string& folder) {
  auto next = studies.begin();
  for (std::size_t plot = 1; plot <= most_plots && next != studies.end(); ++plot) {
    plot::Figure figure{.name = plot == 1 ? "convergence" : fmt::format("convergence_{}", plot),
                        .script = resource("app/output/convergence.gp")};
    while (next != studies.end() && figure.series.size() < series_in_a_plot) {
      add_error_curve(figure, *next++, measure);
    }
    if (figure.series.empty()) return warn("the values that are left have no error to plot");
    figure.height = 8 + 0.45 * static_cast<double>(figure.series.size());
    figure.variables["error_label"] = std::string(
        std::ranges::all_of(studies, [](const NamedStudy& named) { return named.study.of_errors; })
            ? "error"
            : "estimated error");
    figure.variables["curves"] = static_cast<double>(figure.series.size());
    figure.variables["grid_label"] = plot::literal_text(measure.name);
    plot::draw(figure, folder);
  }
  if (next != studies.end()) warn(fmt::format("only the first {} plots are drawn", most_plots));
}

Outcome report_studies(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                       const StudyReportFlags& flags, const std::string& heading) {
  Outcome outcome;
  std::string notes;
  for (const NamedStudy& named : studies) {
    outcome.json["series"].push_back(
        study_fields(named, needed_grid(named.study, measure, flags), measure));
    for (const std::string& note : named.study.notes)
      notes += fmt::format("{}: {}\n", full_name(named), note);
    if (flags.expected_order)
      outcome.passed &= meets_order(named, *flags.expected_order, flags.order_tolerance);
  }
  const tables::TextTable summary = summary_table(studies, measure, flags);
  const tables::TextTable refinement = refinement_table(studies, measure);
  if (flags.out) {
    summary.write(*flags.out, "summary");
    refinement.write(*flags.out, "refinement");
    draw_studies(studies, measure, *flags.out);
  }
  const std::string_view format = chosen_format(flags);
  if (format != "text") {
    outcome.text = format == "csv"     ? summary.csv()
                   : format == "latex" ? summary.latex()
                                       : summary.markdown();
    show_readings(outcome, true);
    return outcome;
  }
  constexpr std::size_t most_rows_shown = 30;
  outcome.text = heading +
                 (refinement.rows.size() <= most_rows_shown ? refinement.aligned() + "\n" : "") +
                 summary.aligned() + (notes.empty() ? "" : "\n" + notes);
  if (flags.out)
    outcome.text += fmt::format("\nWrote summary.*, refinement.* and the plot in {}\n", *flags.out);
  return outcome;
}

}  // namespace heapseg::app
