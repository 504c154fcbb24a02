#include <fmt/core.h>

#include <cmath>

#include "figures/common/heap_figures.hpp"
#include "figures/common/model_series.hpp"
#include "reference_data/read/table1.hpp"
#include "reference_data/read/uncertainty.hpp"

namespace heapseg::figures {
namespace {

void add_heap_panel(Figure& figure, int panel, const std::string& heading,
                    const particles::Summary& heap) {
  figure.variables["panels"] = static_cast<double>(panel);
  figure.variables[fmt::format("heading_{}", panel)] = heading;
  figure.series.push_back(simulated_deposit(fmt::format("simulation_{}", panel), heap));
  if (heap.has_model(particles::Depth::flux)) {
    add_deposit(figure, fmt::format("model_{}", panel), heap.model(particles::Depth::flux));
  }
}

}  // namespace

Figure deposit_figure(const particles::Summary& heap) {
  Figure figure{.name = "deposit", .script = resource("figures/table1.gp"), .height = 8};
  add_heap_panel(figure, 1,
                 groups_text(heap.model(particles::Depth::flux).groups) + ", on the flux depth",
                 heap);
  return figure;
}

Figure table1_figure() {
  Figure figure{.name = "table1",
                .script = resource("figures/table1.gp"),
                .caption =
                    "The buried deposits of our nine heaps, each headed by its diameters and feed "
                    "rate. The lines are the model, with parameters from the flowing layer of the "
                    "same heap, on each of the two depths.",
                .height = 13.5,
                .stacked_height = 17,
                .deposit_panels = "abcdefghi"};
  Series table{"table", {"row", "paper_S", "S", "error"}};
  for (const reference::TableRow& row : reference::table1()) {
    const particles::Summary& heap = row_for(figure, row.number);
    table.rows.push_back({static_cast<double>(row.number), row.percolation_length,
                          heap.measured.percolation_length.value,
                          reference::percolation_uncertainty(heap)});
    add_heap_panel(figure, row.number, row.heading(), heap);
    add_deposit(figure, fmt::format("cut_off_{}", row.number),
                heap.model(particles::Depth::cut_off));
  }
  figure.series.push_back(table);
  return figure;
}

}  // namespace heapseg::figures
