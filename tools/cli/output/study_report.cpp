#include "tools/cli/output/study_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "heapseg/errors.hpp"
#include "support/text/text_table.hpp"
#include "support/text/words.hpp"
#include "tools/cli/input/user_table.hpp"

namespace heapseg::cli {
namespace {

const Words table_formats{"text", "csv", "markdown"};

/// The measure of the grid that would bring the error down to the target; a count is rounded up.
double needed_grid(const convergence::GridStudy& study, const GridMeasure& measure,
                   const StudyReportFlags& flags) {
  if (!flags.target_error) return unknown;
  const double needed = measure.of(study.size_for(*flags.target_error));
  return measure.dimensions > 0 ? std::ceil(needed) : needed;
}

records::TextTable summary_table(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                                 const StudyReportFlags& flags) {
  records::TextTable table{{"zone", "quantity", "convergence", "order", "extrapolated", "GCI (%)",
                            "asymptotic", "fitted order", "fitted limit",
                            "least-squares uncertainty", "apparent order", "apparent GCI (%)",
                            measure.name + " needed"}};
  for (const auto& [zone, name, study] : studies) {
    const convergence::PowerFit fit = study.fit.value_or(convergence::PowerFit{});
    const convergence::Extrapolation apparent =
        study.oscillation.value_or(convergence::Extrapolation{});
    table.rows.push_back(
        {zone, name, std::string(convergence::convergence_name(study.finest.convergence)),
         records::Figures{study.finest.order}, records::Figures{study.finest.extrapolated, 8},
         records::Figures{100 * study.finest.gci, 3},
         study.asymptotic ? (*study.asymptotic ? "yes" : "no") : "", records::Figures{fit.order},
         records::Figures{fit.extrapolated, 8},
         records::Figures{study.least_squares ? study.least_squares->uncertainty : unknown, 3},
         records::Figures{apparent.order}, records::Figures{100 * apparent.gci, 3},
         records::Figures{needed_grid(study, measure, flags), measure.dimensions > 0 ? 7 : 3}});
  }
  return table;
}

records::TextTable refinement_table(const std::vector<NamedStudy>& studies,
                                    const GridMeasure& measure) {
  records::TextTable table{{"zone", "quantity", "grid", measure.name, "value", "change", "order"}};
  for (const auto& [zone, name, study] : studies) {
    const std::vector<convergence::GridValue>& grids = study.grids;
    for (std::size_t i = grids.size(); i-- > 0;) {
      table.rows.push_back(
          {zone, name, records::Figures{static_cast<double>(i + 1)},
           records::Figures{measure.of(grids[i].size), 9}, records::Figures{grids[i].value, 10},
           records::Figures{i + 1 < grids.size() ? grids[i].value - grids[i + 1].value : unknown,
                            3},
           records::Figures{study.orders[i]}});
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

/// A series without an order fails, unless it is `excused` for changes that are too small.
std::vector<std::string> order_failures(const std::vector<NamedStudy>& studies, double expected,
                                        double tolerance, bool excused) {
  const auto has_order = [&](const NamedStudy& named) {
    return named.study.has_order(expected, tolerance);
  };
  excused = excused && std::ranges::any_of(studies, has_order);
  std::vector<std::string> failures;
  for (const NamedStudy& named : studies) {
    if (has_order(named) ||
        (excused && named.study.finest.convergence == convergence::Convergence::too_small))
      continue;
    failures.push_back(fmt::format("{} {}, but an order of {:g} ± {:g} is expected",
                                   named.full_name(), named.study.verdict(), expected, tolerance));
  }
  return failures;
}

}  // namespace

std::vector<Flag> StudyReportFlags::declare(std::vector<Flag> own) {
  own.insert(own.end(),
             {{"--formal-order", &formal_order,
               "The scheme's order; an observed order far from it widens the GCI"},
              {"--expect-order", &expected_order, "Exit with 1 unless every series has this order"},
              {"--order-tolerance", &order_tolerance, "How far it may be from that (default: 0.1)"},
              {"--target-error", &target_error, "Give the grid needed for this absolute error"},
              {"--format", &page.formats,
               "Print the summary as text (default), csv, markdown or latex; eps and latex also "
               "add to the plot's PDF, SVG and PNG"},
              {"--out", &out, "A folder for the tables in every format, and the plot"}});
  return page.declare(own);
}

void StudyReportFlags::validate() const {
  static_cast<void>(page.page(table_formats));
  if (!out &&
      (page.width || page.text_size || page.has_format("eps") || page.dpi != plot::Page().dpi))
    throw InputError(
        "--width, --text-size, --dpi and --format eps are for the plot, which needs --out");
  if (formal_order) require_within("--formal-order", *formal_order, 0.1, 100);
  if (expected_order) require_within("--expect-order", *expected_order, 0, 100);
  require_within("--order-tolerance", order_tolerance, 0, 100);
  if (target_error) require_within("--target-error", *target_error, 1e-300, 1e300);
}

Outcome report_studies(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                       const StudyReportFlags& flags, const std::string& heading,
                       const std::vector<std::string>& missing) {
  Outcome outcome;
  std::string notes;
  for (const NamedStudy& named : studies) {
    outcome.json["series"].push_back(
        study_fields(named, needed_grid(named.study, measure, flags), measure));
    for (const std::string& note : named.study.notes)
      notes += fmt::format("{}: {}\n", named.full_name(), note);
  }
  const records::TextTable summary = summary_table(studies, measure, flags);
  const records::TextTable refinement = refinement_table(studies, measure);
  if (flags.out || flags.page.has_format("latex")) warn_of_latex(refinement.latex());
  if (flags.out) {
    summary.write(*flags.out, "summary");
    refinement.write(*flags.out, "refinement");
    short_table(studies, measure, flags.formal_order).write(*flags.out, "short");
    draw_studies(studies, measure, *flags.out, flags.page.page(table_formats), flags.formal_order);
  }
  constexpr std::size_t most_rows_shown = 30;
  outcome.text = heading +
                 (refinement.rows.size() <= most_rows_shown ? refinement.aligned() + "\n" : "") +
                 summary.aligned() + (notes.empty() ? "" : "\n" + notes);
  if (flags.out)
    outcome.text +=
        fmt::format("\nWrote short.*, summary.*, refinement.* and the plots convergence*.* in {}\n",
                    *flags.out);
  if (flags.expected_order) {
    std::vector<std::string> failures = order_failures(
        studies, *flags.expected_order, flags.order_tolerance, flags.excuses_small_changes);
    if (!missing.empty())
      failures.push_back(
          missing[0] +
          ", so the order is not shown to hold; --grids and --columns choose what to test");
    conclude(outcome, failures);
  }
  const PageFlags& page = flags.page;
  if (page.has_format("csv") || page.has_format("markdown") || page.has_format("latex")) {
    outcome.text = page.has_format("csv")        ? summary.csv()
                   : page.has_format("markdown") ? summary.markdown()
                                                 : summary.latex();
    show_readings(outcome, true);
  }
  return outcome;
}

}  // namespace heapseg::cli
