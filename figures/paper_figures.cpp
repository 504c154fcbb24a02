#include "figures/paper_figures.hpp"

namespace heapseg::figures {

// Declares the function figure_NN of the file figNN.cpp, and lists it.
#define FIGURE(NN)                                    \
  PaperFigure {                                       \
    std::stoi(#NN), [](const FigureInputs& inputs) {  \
      extern Figure figure_##NN(const FigureInputs&); \
      return figure_##NN(inputs);                     \
    }                                                 \
  }

std::span<const PaperFigure> paper_figures() {
  static const std::vector<PaperFigure> all{
      FIGURE(01), FIGURE(02), FIGURE(03), FIGURE(04), FIGURE(05), FIGURE(06),
      FIGURE(07), FIGURE(08), FIGURE(09), FIGURE(10), FIGURE(11), FIGURE(12),
  };
  return all;
}

}  // namespace heapseg::figures
