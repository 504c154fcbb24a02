// A grid study as a journal prints it.
#pragma once

#include "figures/plot/gnuplot.hpp"
#include "support/text/text_table.hpp"
#include "tools/import/roles/grid_table.hpp"

namespace heapseg::cli {

using roles::GridMeasure;
using roles::NamedStudy;

/// A row for each grid, from the coarsest: N, φ, and the p, φ_ext and GCI from it and the two
/// before.
records::TextTable short_table(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                               std::optional<double> formal_order);

/// Log-log plots of the errors, six series to a plot: convergence.pdf, convergence_2.pdf ... Each
/// has reference slopes: the formal order, or the whole numbers nearest to the observed orders.
void draw_studies(const std::vector<NamedStudy>& studies, const GridMeasure& measure,
                  const std::string& folder, const plot::Page& page = {},
                  std::optional<double> formal_order = {});

}  // namespace heapseg::cli
