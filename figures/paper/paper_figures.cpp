#include "paper/paper_figures.hpp"

namespace heapseg {

// Each is defined in the file of its number.
Figure figure_01(const FigureInputs& inputs);
Figure figure_02(const FigureInputs& inputs);
Figure figure_03(const FigureInputs& inputs);
Figure figure_04(const FigureInputs& inputs);
Figure figure_05(const FigureInputs& inputs);
Figure figure_06(const FigureInputs& inputs);
Figure figure_07(const FigureInputs& inputs);
Figure figure_08(const FigureInputs& inputs);
Figure figure_09(const FigureInputs& inputs);
Figure figure_10(const FigureInputs& inputs);
Figure figure_11(const FigureInputs& inputs);
Figure figure_12(const FigureInputs& inputs);

std::span<const PaperFigure> paper_figures() {
  static const std::vector<PaperFigure> all{
      {1, figure_01}, {2, figure_02},  {3, figure_03},  {4, figure_04},
      {5, figure_05}, {6, figure_06},  {7, figure_07},  {8, figure_08},
      {9, figure_09}, {10, figure_10}, {11, figure_11}, {12, figure_12},
  };
  return all;
}

}  // namespace heapseg
