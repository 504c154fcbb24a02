#include <fmt/core.h>

#include <numeric>

#include "reference_data/read/settings.hpp"
#include "reference_data/read/table1.hpp"
#include "verification/cases/fig02/history.hpp"
#include "verification_resources.hpp"

namespace heapseg::figures {
namespace {

void add_history_column(Figure& figure, int column, const std::string& heading,
                        const particles::Summary& heap) {
  figure.variables["columns"] = static_cast<double>(column);
  figure.variables[fmt::format("heading_{}", column)] = heading;
  const double width = particles::settings_of_run(heap.run).width;
  Series history{fmt::format("history_{}", column), {"time", "angle", "upstream", "downstream"}};
  for (const particles::HeapSample& sample : heap.history) {
    history.rows.push_back(
        {sample.time, sample.angle(width), sample.upstream_fraction, sample.downstream_fraction});
  }
  figure.series.push_back(history);
  const double middle =
      std::midpoint(heap.block_surfaces.front().time, heap.block_surfaces.back().time);
  figure.variables[fmt::format("from_{}", column)] = middle - heap.duration / 2;
  figure.variables[fmt::format("to_{}", column)] = middle + heap.duration / 2;
}

}  // namespace

bool has_history(const particles::Summary& heap) {
  return heap.history.size() > 1 && !heap.block_surfaces.empty();
}

Figure history_figure(const particles::Summary& heap) {
  Figure figure{.name = "history",
                .script = verification::resource("verification/cases/fig02/history.gp")};
  add_history_column(figure, 1, "The shaded stretch was analysed", heap);
  return figure;
}

Figure avalanches_figure() {
  Figure figure{.name = "avalanches",
                .script = verification::resource("verification/cases/fig02/history.gp"),
                .caption =
                    "Our two simulated heaps that avalanche, each headed by its two diameters and "
                    "its feed rate. Above is the angle of the surface from end to end. Below is "
                    "the fraction of small grains in each half of the flowing layer. Our means "
                    "span the shaded cycles. This figure is not in the paper."};
  int column = 0;
  for (const int number : {low_feed_row, wide_ratio_row}) {
    const reference::TableRow& row = reference::table1_row(number);
    add_history_column(figure, ++column, row.heading(), reference::stored_row(number));
  }
  return figure;
}

}  // namespace heapseg::figures
