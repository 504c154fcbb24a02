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
  bool is_derived = false;  ///< from another series, for the eye alone; it then has no baseline

  [[nodiscard]] std::vector<double> column(std::string_view heading) const;
};

/// A label, in gnuplot's enhanced text and in LaTeX.
struct Label {
  std::string enhanced, latex;
};

/// Text that is shown as it is, whatever it holds. Users' text must pass through here.
Label literal_text(std::string_view text);
/// The same for the name of a quantity, in which a word such as I_d is set as a symbol.
Label quantity_name(std::string_view text);
/// Our own text, in which $n_z$ is a symbol: italic, with a subscript.
Label with_symbols(std::string_view text);

struct Figure {
  std::string name;                ///< the stem of its files, such as "fig07"
  std::string_view script;         ///< the text of its gnuplot script
  std::string caption;             ///< what it shows
  std::vector<std::string> notes;  ///< what was chosen or is missing
  double width = 13.5;             ///< cm; the journal's text width
  double height = 9;               ///< cm
  /// If it is above 0, the script stacks its panels on a narrow page, and the figure is this high,
  /// in cm.
  double stacked_height = 0;
  bool is_sketch =
      false;  ///< a sketch keeps its shape at any width; a plot keeps room for its text
  bool is_animation = false;   ///< It is drawn as NAME.gif alone, with a frame for each plot.
  std::vector<Series> series;  ///< has("NAME") tells the script whether one is there, with rows
  /// Set at the top of the script. Text is quoted, so it never runs.
  std::map<std::string, std::variant<double, std::string, Label>> variables;
  /// The letters of the panels that show a deposit. Their plots end in @user_data, which stands for
  /// user_data.gp: the series curve_X or points_X, named by the variable label_X. X is the letter
  /// `here`, and then 2, 3 or 4 for further ones.
  std::string deposit_panels;
  int overlay_rows = 0;  ///< the most overlays in one panel
  /// The largest error estimate of the model's values; a field counts with its mean over the
  /// pixels.
  double discretisation_error = unknown;

  [[nodiscard]] const Series& find(std::string_view series_name) const;
};

}  // namespace heapseg::plot
