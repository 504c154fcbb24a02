// How a plot goes on the page, for every command that draws for print.
#pragma once

#include "figures/plot/gnuplot.hpp"
#include "support/text/words.hpp"
#include "tools/cli/command.hpp"

namespace heapseg::cli {

struct PageFlags {
  std::optional<std::string> width, text_size;
  std::string formats;  ///< a list, for which each command declares --format itself
  int dpi = plot::Page().dpi;

  /// The command's `own` flags, and then --width, --text-size and --dpi.
  std::vector<Flag> declare(std::vector<Flag> own);
  /// `other_formats` are further words that the list may hold.
  [[nodiscard]] plot::Page page(Words other_formats = {}) const;
  [[nodiscard]] bool has_format(std::string_view format) const;
};

/// Warns if the LaTeX, which holds a user's text, has a letter that pdfLaTeX may lack.
void warn_of_latex(std::string_view latex);

}  // namespace heapseg::cli
