#include "verification/cases/fig05/figures.hpp"

#include <fmt/core.h>

#include "figures/common/model_series.hpp"
#include "verification/cases/common/model_error.hpp"
#include "verification_resources.hpp"

namespace heapseg::verification {

Figure comparisons_figure() {
  Figure figure{
      .name = "comparisons",
      .script = resource("verification/cases/fig05/comparisons.gp"),
      .caption =
          "The fraction of small grains from the feed to the wall, in our simulation of the faster "
          "heap of figure 5 and in the model. (a) The paper's definitions of the layer's depth and "
          "of the deposit. (b) Ours, chosen afterwards. Bars are one standard error.",
      .height = 6.5,
      .stacked_height = 12,
      .deposit_panels = "ab"};
  const Summary& heap = figures::row_for(figure, figures::high_feed_row);
  figures::add_own_heap(figure, "high", heap);
  Series at_cut_off{"simulation_at_cut_off", {"x", "c", "error"}};
  for (const particles::Station& station : heap.stations) {
    if (!std::isnan(station.deposit))
      at_cut_off.rows.push_back({station.x / heap.measured.length.value, station.deposit,
                                 std::fmax(station.deposit_error, 0)});
  }
  figure.series.push_back(at_cut_off);
  figure.variables["error_a"] = fmt::format("{:.3f}", error_as_printed(heap));
  figure.variables["error_b"] = fmt::format("{:.3f}", error_on_flux_depth(heap));
  return figure;
}

Figure depths_figure() {
  Figure figure{.name = "depths",
                .script = resource("verification/cases/fig05/depths.gp"),
                .caption =
                    "The buried deposits of both heaps of figure 5, against the theory with their "
                    "own Λ and Pe, on the cut-off depth and on the flux depth.",
                .height = 7.5,
                .stacked_height = 13,
                .deposit_panels = "ab"};
  figures::add_own_heap(figure, "low", figures::row_for(figure, figures::low_feed_row));
  figures::add_own_heap(figure, "high", figures::row_for(figure, figures::high_feed_row));
  return figure;
}

}  // namespace heapseg::verification
