#pragma once

#include <filesystem>
#include <optional>

#include "figures/plot/figure.hpp"

namespace heapseg::plot {

/// How a figure goes on the page.
struct Page {
  std::optional<double> width;      ///< in cm, from 8 to 40; by default the figure's own
  std::optional<double> text_size;  ///< in pt; by default 9, or less on a narrow page
  bool eps = false;                 ///< adds NAME.eps
  bool latex = false;  ///< adds NAME-latex.tex, which sets its text over NAME-latex.pdf
  int dpi = 216;       ///< of the PNG
};

/// Writes NAME.pdf, .svg and .png into `folder`, with NAME.gp and the data that it reads, so that
/// `gnuplot NAME.gp` there redraws them. The same figure always gives the same bytes. If gnuplot is
/// missing or fails, throws ToolError and leaves the folder as it was.
void draw(const Figure& figure, const std::filesystem::path& folder, const Page& page = {});

}  // namespace heapseg::plot
