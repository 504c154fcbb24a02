// The paper's figures. Each is one function in figNN.cpp, drawn by figNN.gp.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "figures/common/series.hpp"

namespace heapseg::figures {

/// A deposit that the user measured, for the left (q = 360 mm²/s) or right (1200 mm²/s) column of
/// figure 5. The first also goes into figures 6 and 12. Rows are x/L, c and c's error bar (or 0).
struct Experiment {
  std::vector<std::vector<double>> low_feed;
  std::vector<std::vector<double>> high_feed;
};

struct FigureInputs {
  Experiment experiment;
  /// The values of figures 7, 8 and 10; ours if empty.
  std::vector<double> lambdas, peclets;
  /// The fields of figures 5, 6 and 9 have this many times field_pixels each way.
  int fineness = 2;
  /// What figures 7 to 10 solve, at their own groups. Its inlet stands for the mixed one.
  Case model;
  /// How that differs from the paper's model; empty if it does not.
  std::string departure;
};

/// If the model is a user's own, says so in the caption and across the top of the figure. The
/// script must leave the height `banner` free there. Call it before any solution is added.
void mark_own_model(Figure& figure, const FigureInputs& inputs);

struct PaperFigure {
  int number;
  Figure (*compute)(const FigureInputs&);
};

/// In the paper's order.
std::span<const PaperFigure> paper_figures();

}  // namespace heapseg::figures
