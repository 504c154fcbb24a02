#include "tools/cli/output/study_for_print.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "cli_resources.hpp"
#include "tools/cli/command.hpp"

namespace heapseg::cli {
namespace {

constexpr std::size_t series_in_a_plot = 6;
constexpr std::size_t most_plots = 20;

/// One format for a whole column, so that its decimal points line up. It shows two digits of
/// `detail`.
records::Figures column_format(double size, double detail) {
  const auto decade = [](double value) {
    return std::isnormal(value) ? static_cast<int>(std::floor(std::log10(std::abs(value)))) : 0;
  };
  const int digits = std::clamp(decade(size) - decade(detail) + 1, 1, 9);
  if (decade(size) < -4 || decade(size) > 6) return {unknown, digits, 'e'};
  return {unknown, std::max(digits - decade(size), 0), 'f'};
}

records::Figures in_format(records::Figures format, double value) {
  return {value, format.digits, format.style};
}

void add_short_rows(records::TextTable& table, const NamedStudy& named, const std::string& name,
                    const GridMeasure& measure, std::optional<double> formal_order) {
  const convergence::GridStudy& study = named.study;
  const std::vector<convergence::GridValue>& grids = study.grids;
  const double change = grids[0].value - grids[1].value;
  const records::Figures value =
      study.of_errors ? records::Figures{unknown, 2, 'e'}
                      : column_format(grids[0].value, change != 0 ? change : 1e-4 * grids[0].value);
  std::vector<convergence::Extrapolation> found(grids.size());
  double least_gci = unknown;
  for (std::size_t i = 0; !study.of_errors && i + 2 < grids.size(); ++i) {
    found[i] = convergence::extrapolate(grids[i], grids[i + 1], grids[i + 2], formal_order);
    if (found[i].gci > 0) least_gci = std::fmin(least_gci, 100 * found[i].gci);
  }
  for (std::size_t i = grids.size(); i-- > 0;) {
    table.rows.push_back(
        {name,
         measure.dimensions > 0
             ? records::Figures{measure.of(grids[i].size), 0, 'f'}
             : in_format(column_format(grids[0].size, grids[0].size / 10), grids[i].size),
         in_format(value, grids[i].value), records::Figures{study.orders[i], 2, 'f'},
         in_format(value, found[i].extrapolated),
         in_format(column_format(least_gci, least_gci), 100 * found[i].gci)});
  }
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
  const plot::Label name = plot::quantity_name(named.full_name());
  const plot::Label order = plot::with_symbols(
      monotone ? fmt::format(", $p$ = {:.2f}", study.finest.order) : ", no order");
  figure.variables["title_" + curve.name] =
      plot::Label{name.enhanced + order.enhanced, name.latex + order.latex};
  figure.series.push_back(std::move(curve));
}

}  // namespace

records::TextTable short_table(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                               std::optional<double> formal_order) {
  const bool of_errors =
      std::ranges::all_of(studies, [](const NamedStudy& named) { return named.study.of_errors; });
  records::TextTable table{.headings = {"quantity", measure.dimensions > 0 ? "N" : "h",
                                        of_errors ? "error" : "φ", "p", "φ_ext", "GCI (%)"},
                           .latex_headings = {{"N", "$N$"},
                                              {"h", "$h$"},
                                              {"φ", "$\\phi$"},
                                              {"p", "$p$"},
                                              {"φ_ext", "$\\phi_\\mathrm{ext}$"}}};
  for (const NamedStudy& named : studies)
    add_short_rows(table, named,
                   studies.front().zone == studies.back().zone ? named.name : named.full_name(),
                   measure, formal_order);
  if (studies.size() == 1) {
    table.headings.erase(table.headings.begin());
    for (std::vector<records::Cell>& row : table.rows) row.erase(row.begin());
  }
  return table;
}

void draw_studies(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                  const std::string& folder, const plot::Page& page,
                  std::optional<double> formal_order) {
  const bool of_errors =
      std::ranges::all_of(studies, [](const NamedStudy& named) { return named.study.of_errors; });
  auto next = studies.begin();
  for (std::size_t plot = 1; plot <= most_plots && next != studies.end(); ++plot) {
    plot::Figure figure{.name = plot == 1 ? "convergence" : fmt::format("convergence_{}", plot),
                        .script = resource("tools/cli/output/convergence.gp")};
    std::set<double> slopes;
    for (; next != studies.end() && figure.series.size() < series_in_a_plot; ++next) {
      add_error_curve(figure, *next, measure);
      const double order = formal_order.value_or(std::round(next->study.finest.order));
      if (order > 0 && order < 10 && slopes.size() < 3) slopes.insert(order);
    }
    if (figure.series.empty()) return warn("the values that are left have no error to plot");
    if (slopes.empty()) slopes = {1, 2};
    const auto curves = static_cast<double>(figure.series.size());
    figure.height = 8 + 0.4 * curves;
    figure.variables.insert(
        {{"error_label", of_errors ? "error" : "estimated error"},
         {"curves", curves},
         {"grid_label", measure.name.size() == 1 && std::isalpha(measure.name[0]) != 0
                            ? plot::with_symbols("$" + measure.name + "$")
                            : plot::quantity_name(measure.name)},
         {"slopes", fmt::format("{:g}", fmt::join(slopes, " "))},
         {"power", measure.dimensions > 0 ? -1.0 / measure.dimensions : 1}});
    plot::draw(figure, folder, page);
  }
  if (next != studies.end()) warn(fmt::format("only the first {} plots are drawn", most_plots));
}

}  // namespace heapseg::cli
