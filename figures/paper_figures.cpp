#include "figures/paper_figures.hpp"

namespace heapseg::figures {

void mark_own_model(Figure& figure, const FigureInputs& inputs) {
  if (inputs.departure.empty()) return;
  constexpr double banner_height = 0.9;  // cm
  constexpr std::size_t most_letters = 150;
  figure.caption = "Not the paper's model: " + inputs.departure + ". " + figure.caption;
  figure.variables["own_model"] = plot::literal_text(
      inputs.departure.size() > most_letters ? inputs.departure.substr(0, most_letters) + "..."
                                             : inputs.departure);
  figure.height += banner_height;
  if (figure.stacked_height > 0) figure.stacked_height += banner_height;
  figure.notes.clear();
}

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
