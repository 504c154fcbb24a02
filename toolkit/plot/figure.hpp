// A figure is numbers and the gnuplot script that draws them. Claims read the same numbers.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "heapseg/solve.hpp"

namespace heapseg::plot {

/// Numbers in named columns, written as FIGURE_NAME.dat. A script reads them with
/// `plot data("NAME") using "x":"c"`.
struct Series {
  std::string name;                  ///< letters, digits and underscores
  std::vector<std::string> columns;  ///< no spaces or quotes
  std::vector<std::vector<double>> rows;
  /// The error estimate of each column that has one: the largest, or for a field the mean. Above 1
  /// it is relative. A regression baseline lets the column drift by that much.
  std::map<std::string, double> errors;

  [[nodiscard]] std::vector<double> column(std::string_view heading) const;
};

struct Figure {
  std::string name;                ///< the stem of its files, such as "fig07"
  std::string_view script;         ///< the text of its gnuplot script
  std::string caption;             ///< what it shows
  std::vector<std::string> notes;  ///< what was chosen or is missing
  double width = 13.5;             ///< cm; the journal's text width
  double height = 9;               ///< cm
  bool is_sketch =
      false;  ///< a sketch keeps its shape at any width; a plot keeps room for its text
  std::vector<Series> series;  ///< has("NAME") tells the script whether one is there, with rows
  /// Set at the top of the script. Text is quoted, so it never runs; pass users' text through
  /// literal_text() as well if it is shown in a label.
  std::map<std::string, std::variant<double, std::string>> variables;
  /// The largest error estimate of the model's values; a field counts with its mean over the
  /// pixels.
  double discretisation_error = unknown;

  [[nodiscard]] const Series& find(std::string_view series_name) const;
};

/// Escapes the characters that gnuplot's enhanced text takes as markup.
std::string literal_text(std::string_view text);

}  // namespace heapseg::plot
